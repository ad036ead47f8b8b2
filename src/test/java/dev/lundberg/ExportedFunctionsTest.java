package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lundberg.ExportedCode.Call;
import dev.lundberg.ExportedCode.Outcome;
import dev.lundberg.bridge.Formulas;
import dev.lundberg.core.LundbergException;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.Language;
import dev.lundberg.symbolic.internal.Trees;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Holds every function and power of exported code against the evaluation in balls, at the edges of each. */
@Tag("thorough")
class ExportedFunctionsTest {
    /** Here the code must have a value if the formula has one. */
    private static final List<String> ORDINARY = List.of("0", "1", "-1", "2", "-3", "0.5", "-0.5", "0.3", "-2.7", "17");

    /** Here it may fail instead, since a double may not hold a step. */
    private static final List<String> EXTREME =
            List.of("1e-9", "1e-300", "-1e-20", "172", "-171.5", "709", "-745", "900", "1e10", "1e300", "-1e300");

    private static final List<String> ORDERS = List.of("0", "1", "-2", "0.5", "-2.5", "5", "172");

    private static final Set<Builtin> NO_FUNCTIONS = EnumSet.of(
            Builtin.PI, Builtin.IF, Builtin.DETERMINANT, Builtin.LIST, Builtin.DERIVATIVE, Builtin.CONVOLUTION);

    private static final Map<Call, Optional<Double>> EVALUATED = new ConcurrentHashMap<>();

    private static List<Formula> formulas() {
        List<String> texts = new ArrayList<>(List.of("x^n", "re(x^n)", "sqrt(x)", "x^(1/3)", "x^(-3/2)", "x^3", "1/x"));
        for (Builtin function : Builtin.values()) {
            if (function.isRelation()) {
                texts.add("(n " + function.text() + " x)");
            } else if (!NO_FUNCTIONS.contains(function) && function.arity() <= 2) {
                texts.add(function.text() + (function.arity() == 1 ? "(x)" : "(n, x)"));
            }
            if (function.arity() == 1 && function.compareTo(Builtin.ABS) <= 0) {
                // On the cuts along the real and the imaginary axis, and off them.
                for (String z : List.of("x", "sqrt(-1)*x", "x*(3 + 4*sqrt(-1))/5")) {
                    texts.add("re(w) + im(w)/7 where w = " + function.text() + "(" + z + ")");
                }
            }
        }
        return texts.stream().map(Formula::parse).toList();
    }

    private static List<Call> calls(Formula formula) {
        List<Call> calls = new ArrayList<>();
        for (List<String> points : List.of(ORDINARY, EXTREME)) {
            for (String x : points) {
                if (formula.names().size() == 1) {
                    calls.add(new Call(formula, List.of(x)));
                } else {
                    ORDERS.forEach(n -> calls.add(new Call(formula, List.of(n, x))));
                }
            }
        }
        return calls;
    }

    private static Optional<Double> evaluated(Call call) {
        Map<String, Rational> values = new HashMap<>();
        values.put("n", Rational.parse(call.point().get(0)));
        values.put("x", Rational.parse(call.point().get(call.point().size() - 1)));
        try {
            return Optional.of(
                    Formulas.evaluate(call.formula(), values, 15).decimalValue().doubleValue());
        } catch (LundbergException refused) {
            return Optional.empty();
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"JAVA", "PYTHON", "R"})
    void theCodeAgreesOrFails(Language language, @TempDir Path folder) {
        List<Call> calls = formulas().stream()
                .filter(formula -> ExportedCode.exists(formula, language))
                .flatMap(formula -> calls(formula).stream())
                .toList();
        List<Outcome> outcomes = ExportedCode.run(language, calls, folder);
        List<String> faults = new ArrayList<>();
        for (int i = 0; i < calls.size(); i++) {
            Call call = calls.get(i);
            Optional<Double> value = outcomes.get(i).value();
            boolean ordinary = call.point().stream().noneMatch(EXTREME::contains);
            if (value.isPresent() || ordinary) {
                Optional<Double> known = EVALUATED.computeIfAbsent(call, ExportedFunctionsTest::evaluated);
                boolean agree = value.isPresent() && known.isPresent()
                        ? Math.abs(value.get() - known.get()) <= tolerance(call, known.get(), ordinary)
                        : value.isEmpty() && known.isEmpty();
                if (!agree) {
                    faults.add(call + ": " + outcomes.get(i).text() + ", not " + known);
                }
            }
        }
        assertThat(calls).hasSizeGreaterThan(3000);
        assertThat(faults).isEmpty();
    }

    /**
     * Only a value that is a difference of larger terms needs the 1e-12 that the code allows itself beside six digits.
     */
    private static double tolerance(Call call, double known, boolean ordinary) {
        boolean cancels = !call.formula().definitions().isEmpty()
                || Trees.isCall(call.formula().body(), Builtin.BINOMIAL);
        double size = Double.isInfinite(known) ? 0 : Math.abs(known);
        return ordinary ? 1e-12 * size : 1e-6 * size + (cancels ? 1e-12 : 1e-300);
    }
}
