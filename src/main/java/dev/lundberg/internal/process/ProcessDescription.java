package dev.lundberg.internal.process;

import dev.lundberg.internal.law.RealParameters;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;

/** A model in words, for a reader. */
public final class ProcessDescription {
    private ProcessDescription() {}

    /** The premium rate, each branch, and any start but the usual one, each on a line. */
    public static String of(RiskProcess model) {
        List<String> lines = new ArrayList<>(List.of("premium " + premium(model)));
        for (Step step : model.steps()) {
            lines.add((model.steps().size() == 1
                            ? ""
                            : "from " + (step.from() + 1) + " to " + (step.to() + 1) + " with probability "
                                    + step.probability() + ": ")
                    + "wait " + step.waiting().text()
                    + step.claim().map(law -> ", claims " + law.text()).orElse(", no claim"));
        }
        if (!model.start().equals(Start.usual())) {
            lines.add("start " + start(model.start()));
        }
        return RealParameters.revealed(String.join("\n", lines));
    }

    /** A premium that was given by a loading is a long expression in the means, so the loading stands in for it. */
    private static String premium(RiskProcess model) {
        String exact = model.premium().toExpr().toString();
        if (exact.length() <= 12
                || !model.names().isEmpty()
                || model.steps().stream()
                        .flatMap(Step::laws)
                        .anyMatch(law -> law.numeric().tailIndex() <= 1)) {
            return exact;
        }
        String loading = model.loading().toSum().toString();
        return loading.length() < exact.length()
                ? "about "
                        + new BigDecimal(model.premiumRate())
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
