package dev.lundberg.internal.route.simulation;

import dev.lundberg.bridge.Evaluator;
import dev.lundberg.bridge.Formulas;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * Negative probabilities, by rejection: a step drawn from the positive ones stands with the share that the negative
 * ones leave.
 */
final class SignedSteps {
    private final int[][] groups;
    private final double[] probabilities;
    private final List<Lazy<Evaluator>> waits = new ArrayList<>();
    private final List<Lazy<Evaluator>> claims = new ArrayList<>();

    SignedSteps(RiskProcess model) {
        List<Step> steps = model.steps();
        probabilities = steps.stream().mapToDouble(SignedSteps::probability).toArray();
        groups = new int[steps.size()][];
        for (int b = 0; b < groups.length; b++) {
            Step step = steps.get(b);
            int[] same = IntStream.range(0, groups.length)
                    .filter(i -> step.hasOutcomeOf(steps.get(i)))
                    .toArray();
            groups[b] = Arrays.stream(same).anyMatch(i -> probabilities[i] < 0) ? same : new int[0];
            waits.add(Lazy.of(() -> Formulas.compile(step.waiting().density("x"), "x")));
            claims.add(Lazy.of(() -> Formulas.compile(step.claim().orElseThrow().density("x"), "x")));
        }
    }

    static double probability(Step step) {
        return step.probability().asNumber().orElseThrow().doubleValue();
    }

    boolean isShared(int index) {
        return groups[index].length > 0;
    }

    boolean accepts(Stepper.Draw step, SplittableRandom random) {
        double all = 0;
        double positive = 0;
        for (int b : groups[step.index]) {
            double density = probabilities[b]
                    * waits.get(b).get().applyAsDouble(step.waiting)
                    * (step.claimed ? claims.get(b).get().applyAsDouble(step.claim) : 1);
            all += density;
            positive += Math.max(0, density);
        }
        return positive == 0 || random.nextDouble() * positive < all;
    }
}
