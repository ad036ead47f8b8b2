package dev.lundberg.internal.route.exact;

import dev.lundberg.bridge.internal.PreciseFormula;
import dev.lundberg.bridge.internal.TrialPoints;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.question.Question;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Request;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.numeric.internal.Rounding;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Trees;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * Holds a formula against the matrix route at one valid point. A formula that is built from eigenvectors misses a term
 * in a degenerate model, such as one whose roots fall on its poles; this catches it.
 */
public final class Confirmation {
    private static final int MOST_HALVINGS = 20;

    private Confirmation() {}

    /** Returns the formula of a plan's question, once it agrees. */
    public static Formula of(Plan plan, ProcessQuestion question, Formula formula) {
        Map<String, Rational> values =
                completed(question, question.process().samples().get(0));
        Plan numbers = plan.of(question.with(values));
        List<Rational> at = point(question, question.process().substitute(values));
        IntStream.range(0, at.size())
                .forEach(i -> values.put(question.arguments().get(i), at.get(i)));
        try {
            boolean limits = Scope.anyMatch(formula, Trees::isLimit);
            PreciseFormula precise = PreciseFormula.withLimits(formula);
            Ball exact = (limits ? precise.roughly(values, 24) : precise.value(values, 40)).real();
            // The value of an integral comes from a quadrature of the matrix route's values.
            Request request = limits ? Request.of(Method.AUTO, 7) : Request.of(Method.MATRIX, 10);
            if (exact.overlaps(Rounding.ball(numbers.at(at, request), 64))) {
                return formula;
            }
        } catch (AccuracyException | InvalidInputException | PrecisionLoss e) {
            Interruption.check();
            throw new UnsupportedQuestionException(
                    "the formula that Lundberg derived could not be confirmed for this model: " + e.getMessage(), e);
        }
        throw new UnsupportedQuestionException(
                "this model is degenerate, and its closed form has terms that are not derived here; give"
                        + " every name and argument a value");
    }

    /** Adds values for the names that are not the model's. They shrink until a penalty that grows has a finite mean. */
    private static Map<String, Rational> completed(Question question, Map<String, Rational> ofModel) {
        List<Expr> validity = question.validity().stream()
                .filter(condition -> !condition.equals(Expr.ZERO))
                .toList();
        IntFunction<Map<String, Rational>> halved = times -> {
            Map<String, Rational> values = new HashMap<>(ofModel);
            question.parameters()
                    .forEach(name -> values.putIfAbsent(name, Rational.of(37 + values.size(), 101L << times)));
            return values;
        };
        return IntStream.range(0, MOST_HALVINGS)
                .mapToObj(halved)
                .filter(values -> TrialPoints.holds(validity, values))
                .findFirst()
                .orElseGet(() -> halved.apply(0));
    }

    /**
     * Rising multiples of a typical claim, so that u is below a barrier, and so is every threshold. Only v, which is at
     * most x, is small.
     */
    private static List<Rational> point(Question question, RiskProcess numbers) {
        Rational unit = Rational.from(new BigDecimal(numbers.claimScale(), new MathContext(2)));
        Rational last = numbers.dynamics().thresholds().stream()
                .map(each -> each.level().asNumber().orElseThrow())
                .reduce(Rational.ZERO, (lower, higher) -> higher);
        return IntStream.range(0, question.letters().size())
                .mapToObj(i -> unit.times(Rational.of(question.letters().get(i).equals("v") ? 2 : 3 + 5L * i, 7))
                        .plus(question.letters().get(i).equals("b") ? last : Rational.ZERO))
                .toList();
    }
}
