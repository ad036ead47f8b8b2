package dev.lundberg.internal.process;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.internal.law.RealParameters;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** A model in words, for a reader. */
public final class ProcessDescription {
    private ProcessDescription() {}

    /** The premium rate, each branch, each threshold, and what else is unusual, each on a line. */
    public static String of(RiskProcess model) {
        List<String> lines = new ArrayList<>(List.of("premium " + premium(model)));
        Dynamics dynamics = model.dynamics();
        if (!dynamics.variance().isZero()) {
            lines.add("Brownian motion with variance " + dynamics.variance());
        }
        for (Step step : model.steps()) {
            lines.add((model.steps().size() == 1
                            ? ""
                            : "from " + (step.from() + 1) + " to " + (step.to() + 1) + " with probability "
                                    + step.probability() + ": ")
                    + "wait " + step.waiting().text()
                    + step.motion().premium().map(own -> " at premium " + own).orElse("")
                    + step.motion()
                            .variance()
                            .map(own -> " with variance " + own)
                            .orElse("")
                    + step.jump()
                            .map(law -> (step.claim().isPresent() ? ", claims " : ", gains ") + law.text())
                            .orElse(", no claim"));
        }
        dynamics.thresholds()
                .forEach(each -> lines.add("dividends at the rate " + each.rate() + " from the level " + each.level()));
        dynamics.late()
                .ifPresent(rule ->
                        lines.add((rule.isParisian() ? "ruin after a grace period " : "ruin at observations with gaps ")
                                + rule.clock().text()));
        if (!model.start().equals(Start.usual())) {
            lines.add("start " + start(model.start()));
        }
        return RealParameters.revealed(String.join("\n", lines));
    }

    /** A premium that was given by a loading is a long expression in the means, so the loading stands in for it. */
    private static String premium(RiskProcess model) {
        String exact = model.dynamics().premium().toExpr().toString();
        if (exact.length() <= 12
                || model.features().contains(Feature.GAINS)
                || model.features().contains(Feature.BRANCH_PREMIUMS)
                || !model.names().isEmpty()
                || model.steps().stream()
                        .flatMap(Step::laws)
                        .anyMatch(law -> law.numeric().tailIndex() <= 1)) {
            return exact;
        }
        String loading = model.loading().toSum().toString();
        return loading.length() < exact.length()
                ? "about "
                        + new BigDecimal(BallEvaluation.doubleValue(
                                        model.dynamics().premium()))
                                .round(new MathContext(7))
                                .stripTrailingZeros()
                                .toPlainString()
                        + ", at the loading " + loading
                : exact;
    }

    private static String start(Start start) {
        if (start instanceof Start.InState in) {
            return "in state " + (in.state() + 1)
                    + (in.elapsed().isZero() ? "" : ", with no claim in the last " + in.elapsed() + " units of time");
        }
        return start instanceof Start.InPhase in ? "in waiting phase " + (in.phase() + 1) : "stationary";
    }
}
