package dev.lundberg.internal.law;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Conditions;
import dev.lundberg.symbolic.internal.MatrixNotation;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** A phase-type law whose row α and generator B are names, of any size. Its density is α e^{Bx} (−B 1). */
public record MatrixLaw(Expr start, Expr generator) implements OpenLaw {
    /** The law of {@code ph(alpha, B)}, if both of a text's arguments are names. */
    static Optional<Distribution> of(LawText law, Map<String, Rational> values) {
        List<Expr> names = law.arguments().stream()
                .flatMap(each -> each.keyword().isEmpty()
                                && each.value() instanceof LawText.Scalar scalar
                                && scalar.expr() instanceof Expr.Name
                        ? Stream.of(scalar.expr())
                        : Stream.empty())
                .toList();
        if (!law.family().equals("ph") || names.size() != 2 || law.arguments().size() != 2) {
            return Optional.empty();
        } else if (names.get(0).equals(names.get(1))
                || names.contains(MatrixNotation.IDENTITY)
                || names.contains(MatrixNotation.ONES)) {
            throw new InvalidInputException("ph: the row and the generator need two names other than I and ones");
        } else if (names.stream().map(Expr::toString).anyMatch(values::containsKey)) {
            throw new InvalidInputException(
                    "ph: the row and the generator are lists, as in --set '" + names.get(1) + "=[[-2,2],[0,-2]]'");
        }
        return Optional.of(new MatrixLaw(names.get(0), names.get(1)));
    }

    @Override
    public Signature signature() {
        String text = "ph(" + start + ", " + generator + ")";
        return new Signature(
                text,
                text,
                new LinkedHashSet<>(List.of(start.toString(), generator.toString())),
                List.of(Conditions.phaseType(start, generator)));
    }

    @Override
    public RationalFunction mean() {
        return RationalFunction.from(RealParameters.standInFor(MatrixNotation.dot(
                start, Expr.function(MatrixNotation.INVERSE, generator.negate()), MatrixNotation.ONES)));
    }

    @Override
    public Formula density(String x) {
        return Formula.of(
                MatrixNotation.dot(start, generator.times(Expr.name(x)).exp(), generator, MatrixNotation.ONES)
                        .negate());
    }

    @Override
    public String advice() {
        return "give " + start + " and " + generator + " values, as with --set '" + start + "=[1,0]' --set '"
                + generator + "=[[-2,2],[0,-2]]'";
    }
}
