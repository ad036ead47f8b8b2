package dev.lundberg.internal.route.simulation;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.internal.law.Choice;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.law.RationalVariates;
import dev.lundberg.internal.law.Variates;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Start;
import dev.lundberg.internal.process.StateChain;
import dev.lundberg.internal.process.Step;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import java.util.function.BiConsumer;

/** Draws the step that is under way at time 0, with the wait that is left of it. */
final class FirstStep {
    private static final int MAX_TRIES = 100_000;

    private final Stepper plain;
    private final Stepper stepper;
    private final RiskProcess model;
    private final Lazy<Choice> states;
    private final Lazy<Double> meanWait;
    private final Lazy<BiConsumer<SplittableRandom, Stepper.Draw>> inPhase = Lazy.of(this::inPhase);

    FirstStep(Stepper plain, Stepper stepper) {
        this.plain = plain;
        this.stepper = stepper;
        model = plain.model;
        states = Lazy.of(() -> new Choice(StateChain.stationaryStates(model.steps()).stream()
                .mapToDouble(BallEvaluation::doubleValue)
                .toArray()));
        meanWait = Lazy.of(() -> model.steps().stream()
                .mapToDouble(step -> BallEvaluation.doubleValue(StateChain.stationaryStates(model.steps())
                        .get(step.from())
                        .times(step.probability())
                        .times(step.waiting().mean())))
                .sum());
    }

    void draw(SplittableRandom random, Stepper.Draw step) {
        OptionalInt fresh = model.start().freshState();
        if (fresh.isPresent()) {
            stepper.draw(fresh.getAsInt(), random, step);
            return;
        }
        double logWeight = 0;
        if (model.start() instanceof Start.InState in) {
            afterElapsed(in.state(), in.elapsed().asNumber().orElseThrow().doubleValue(), random, step);
        } else if (model.start() instanceof Start.InPhase) {
            inPhase.get().accept(random, step);
        } else {
            // A step covers time 0 in proportion to its length, and 0 falls uniformly within it.
            plain.draw(states.get().next(random), random, step);
            logWeight = Math.log(step.waiting / meanWait.get());
            step.waiting *= random.nextDouble();
        }
        step.logWeight = logWeight + plain.logDiscount(step);
        stepper.tiltClaim(step, random);
    }

    private void afterElapsed(int state, double elapsed, SplittableRandom random, Stepper.Draw step) {
        for (int attempt = 0; attempt < MAX_TRIES; attempt++) {
            double time = 0;
            step.to = state;
            do {
                plain.draw(step.to, random, step);
                time += step.waiting;
            } while (time <= elapsed && model.steps().get(step.index).jump().isEmpty());
            if (time > elapsed) {
                step.waiting = time - elapsed;
                return;
            }
        }
        throw new AccuracyException("so long a time without a claim is too rare to simulate");
    }

    private BiConsumer<SplittableRandom, Stepper.Draw> inPhase() {
        int phase = ((Start.InPhase) model.start()).phase();
        int index = 0;
        while (phase >= RationalLaw.require(model.steps().get(index).waiting()).phases()) {
            phase -= RationalLaw.require(model.steps().get(index++).waiting()).phases();
        }
        Step own = model.steps().get(index);
        int chosen = index;
        Variates rest = RationalVariates.fromPhase(RationalLaw.require(own.waiting()), phase);
        Optional<Variates> claim = own.claim().flatMap(law -> law.variates(0));
        return (random, step) -> {
            step.index = chosen;
            step.to = own.to();
            step.waiting = rest.next(random);
            step.claimed = claim.isPresent();
            step.claim = claim.isPresent() ? claim.get().next(random) : 0;
        };
    }
}
