package dev.lundberg.internal.route.simulation;

import dev.lundberg.core.internal.Interruption;
import dev.lundberg.internal.law.Choice;
import dev.lundberg.internal.law.Variates;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.symbolic.RationalFunction;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Draws the steps of a model, perhaps under a change of measure that makes ruin certain. A step is then drawn in
 * proportion to r e^{−δW + θ(X − cW)} h(next state), and carries the factor that undoes this and applies the discount.
 * Any θ and h give unbiased results; those that make the factors least variable are found here by bisection.
 */
final class Stepper {
    final RiskProcess model;
    final double premium;
    final double delta;
    final double factor;
    final double tilt;

    /** Whether the surplus tends to infinity, and a surplus from which ruin has become much less likely. */
    final boolean drifts;

    final double reach;

    private final List<Step> steps;
    private final boolean tilted;
    private final @Nullable Variates[] waits;
    private final @Nullable Variates[] claims;
    private final double[] masses;
    private final double[] h;
    private final Choice[] choices;
    private final double[] logRatios;
    private final SignedSteps signs;

    /** One step that was drawn. The buffer is reused. */
    static final class Draw {
        int index;
        int to;
        boolean claimed;
        double waiting;
        double claim;
        double logWeight;
    }

    private Stepper(RiskProcess model, double delta, double factor, double tilt, boolean tilted, SignedSteps signs) {
        this.model = model;
        this.delta = delta;
        this.factor = factor;
        this.tilt = tilt;
        this.tilted = tilted;
        this.signs = signs;
        // A wider process is never tilted, and moves by its own dynamics.
        premium = model.isWider() ? 0 : model.premiumRate();
        drifts = model.loadingSign() > 0;
        reach = 100 * model.claimScale();
        steps = model.steps();
        waits = steps.stream()
                .map(step -> step.waiting()
                        .variates(tilted ? -delta - premium * tilt : 0)
                        .orElse(null))
                .toArray(Variates[]::new);
        claims = steps.stream()
                .map(step -> step.claim().flatMap(law -> law.variates(tilt)).orElse(null))
                .toArray(Variates[]::new);
        masses = new double[steps.size()];
        for (int b = 0; b < masses.length; b++) {
            Variates claim = claims[b];
            double claimMass = steps.get(b).claim().isEmpty()
                    ? 1
                    : claim == null ? Double.NaN : claim.mass() * (tilted ? factor : 1);
            Variates wait = waits[b];
            masses[b] = SignedSteps.probability(steps.get(b)) * (wait == null ? Double.NaN : wait.mass()) * claimMass;
        }
        h = new double[model.states()];
        Arrays.fill(h, 1);
        for (int round = 0; round < 500 && h.length > 1 && tilted; round++) {
            double[] next = IntStream.range(0, h.length)
                    .mapToDouble(i -> h[i] + total(i))
                    .toArray();
            Arrays.setAll(h, i -> next[i] / next[0]);
        }
        choices = new Choice[h.length];
        Arrays.setAll(
                choices,
                i -> new Choice(IntStream.range(0, masses.length)
                        .mapToDouble(b -> steps.get(b).from() == i
                                ? masses[b] * h[steps.get(b).to()]
                                : 0)
                        .toArray()));
        logRatios = steps.stream()
                .mapToDouble(step -> Math.log(total(step.from()) / h[step.to()]))
                .toArray();
    }

    /** The process as it is. */
    static Stepper plain(RiskProcess model, Discount discount) {
        return new Stepper(
                model, number(discount.delta()), number(discount.factor()), 0, false, new SignedSteps(model));
    }

    /**
     * The process tilted by the adjustment coefficient, or as far as the claims allow; as it is where no tilt is
     * possible.
     */
    Stepper towardsRuin() {
        if (delta == 0 && factor == 1 && model.loadingSign() <= 0) {
            return this;
        }
        double low = 0;
        double high = 1 / model.claimScale();
        for (int k = 0; k < 60 && growth(high) < 1; k++) {
            high *= 2;
        }
        for (int k = 0; k < 48; k++) {
            double middle = (low + high) / 2;
            if (growth(middle) < 1) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return growth(low) > 0.999999 && low > 0 ? new Stepper(model, delta, factor, low, true, signs) : this;
    }

    boolean isTilted() {
        return tilted;
    }

    /** By how much the mean of r^N e^{−δt − θU} grows in a step; NaN if it is infinite. */
    private double growth(double theta) {
        return new Stepper(model, delta, factor, theta, true, signs).total(0);
    }

    private double total(int state) {
        return IntStream.range(0, masses.length)
                .filter(b -> steps.get(b).from() == state)
                .mapToDouble(b -> masses[b] * h[steps.get(b).to()])
                .sum();
    }

    private static double number(RationalFunction value) {
        return value.asNumber().orElseThrow().doubleValue();
    }

    void draw(int state, SplittableRandom random, Draw step) {
        do {
            Interruption.check();
            step.index = choices[state].next(random);
            Variates claim = claims[step.index];
            step.waiting = Objects.requireNonNull(waits[step.index]).next(random);
            step.claimed = claim != null;
            step.claim = claim != null ? claim.next(random) : 0;
        } while (!signs.accepts(step, random));
        step.to = steps.get(step.index).to();
        step.logWeight =
                tilted ? logRatios[step.index] - tilt * (step.claim - premium * step.waiting) : logDiscount(step);
    }

    double logDiscount(Draw step) {
        return -delta * step.waiting + (step.claimed && factor != 1 ? Math.log(factor) : 0);
    }

    /**
     * Draws the claim of a plain step again under the tilt, where that step has a law of its own, and weights it for
     * that.
     */
    void tiltClaim(Draw step, SplittableRandom random) {
        Variates claim = claims[step.index];
        if (tilted && claim != null && !signs.isShared(step.index)) {
            step.claim = claim.next(random);
            step.logWeight += Math.log(claim.mass()) - tilt * step.claim;
        }
    }
}
