package dev.lundberg.cli;

import dev.lundberg.Derivation;
import dev.lundberg.bridge.Calculus;
import dev.lundberg.bridge.Formulas;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.numeric.LaplaceInversion;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.Laplace;
import dev.lundberg.symbolic.PartialFractions;
import dev.lundberg.symbolic.RationalFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "The inverse Laplace transform of a function of s.",
        footer = {"", "Example:", "  lundberg invert '1/(s^3 + 2*s^2 + 3*s + 1)' --t 0:5"})
final class InvertCommand extends AlgebraCommand {
    private static final int NUMERIC_DIGITS = 10;

    @Option(names = "--t", order = 20, paramLabel = "VALUES", description = "The time. Default: the name t.")
    String time = "t";

    @Option(
            names = "--method",
            order = 83,
            paramLabel = "METHOD",
            description = "auto, exact, or inversion for numbers only.")
    Method method = Method.AUTO;

    @Option(
            names = "--contour",
            order = 21,
            paramLabel = "bromwich|talbot",
            description = "The path of a numerical inversion.")
    LaplaceInversion.Contour contour = LaplaceInversion.Contour.BROMWICH;

    @Option(
            names = "--abscissa",
            order = 22,
            paramLabel = "SIGMA",
            description = "A number to the right of every singularity, if you know one.")
    double abscissa;

    private final Memo<Formula, Formula> rationalInverses =
            Memo.of(16, transform -> Laplace.invert(transform, source(), "t"));

    private final Memo<Formula, LaplaceInversion> inversions = Memo.of(
            16,
            formula -> Formulas.numericalInverse(formula, source())
                    .withContour(contour)
                    .withAbscissa(abscissa));

    /** Inverts by numbers where values are wanted of a transform that is not rational. */
    @Override
    void answer(Point point, Answer answer) {
        if (method != Method.AUTO && method != Method.EXACT && method != Method.INVERSION) {
            throw new UnsupportedQuestionException("invert has the methods exact and inversion");
        }
        if (method == Method.EXACT || (method == Method.AUTO && (!hasOnlyNumbers(point) || isRational(point)))) {
            super.answer(point, answer);
            return;
        }
        Formula transform = typed().substitute(values(point));
        Rational t = point.get("--t")
                .asNumber()
                .filter(time -> Set.of(source()).containsAll(transform.names()))
                .orElseThrow(() -> new UnsupportedQuestionException(
                        "the inversion method gives only numbers; give --t and every name a value"));
        advice = "ask for fewer --digits or an earlier --t";
        int wanted = digits == null ? NUMERIC_DIGITS : digits;
        answer.value(point, inversions.apply(transform).withDigits(wanted).at(t), wanted);
    }

    private boolean hasOnlyNumbers(Point point) {
        return point.get("--t") instanceof Expr.Num
                && Set.of(source())
                        .containsAll(typed().substitute(values(point)).names());
    }

    /** Values of other transforms come from the numerical inversion, which needs neither a table nor Symja. */
    private boolean isRational(Point point) {
        advice = adviceOnAlgebra(values(point));
        try {
            rationalInverses.apply(typed().substitute(values(point)));
            return true;
        } catch (UnsupportedQuestionException e) {
            return false;
        }
    }

    @Override
    List<String> usualVariables() {
        return List.of("s");
    }

    @Override
    String variable() {
        return "t";
    }

    @Override
    Set<String> declare(Sweep sweep) {
        Set<String> names = super.declare(sweep);
        sweep.option("--t", time);
        return names;
    }

    @Override
    Formula result(Formula input, Map<String, Expr> values) {
        Formula inverse;
        try {
            inverse = rationalInverses.apply(input);
        } catch (UnsupportedQuestionException notRational) {
            inverse = Calculus.invert(input, source(), "t");
        }
        return inverse.labelled(Expr.function("f", Expr.name("t")));
    }

    @Override
    List<Derivation.Step> steps(Formula input) {
        RationalFunction function = RationalFunction.from(input.body());
        List<Derivation.Step> steps = new ArrayList<>();
        if (function.isRationalIn(source())) {
            steps.add(step(
                    "In partial fractions the transform is",
                    PartialFractions.of(function, source()).real()));
        }
        steps.add(step(
                "A pole gives an exponential, a polynomial part Dirac terms, and an exponential factor a delay:",
                result(input, Map.of())));
        return steps;
    }
}
