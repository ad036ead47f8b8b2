package dev.lundberg.cli;

import dev.lundberg.Derivation;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.symbolic.DividedDifference;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
        description = "A divided difference of a function of s (or x), or the polynomial that interpolates it.",
        footer = {
            "",
            "Examples:",
            "  lundberg divided-difference 'exp(-s*t)' --points a,b,b",
            "  lundberg divided-difference 'f(x)' --points 0,1,1 --lagrange"
        })
final class DividedDifferenceCommand extends AlgebraCommand {
    @Option(
            names = "--points",
            order = 20,
            required = true,
            paramLabel = "LIST",
            description = "Numbers or names, with commas; they may repeat.")
    String points = "";

    @Option(names = "--newton", order = 22, description = "The interpolating polynomial in Newton's form.")
    boolean newton;

    @Option(names = "--lagrange", order = 23, description = "The same in the form of Lagrange and Hermite.")
    boolean lagrange;

    @Option(names = "--at", order = 24, paramLabel = "VALUES", description = "Where to evaluate that polynomial.")
    @Nullable
    String at;

    private List<Expr> points(Map<String, Expr> values) {
        try {
            return Values.split(points, ',').stream()
                    .map(point -> Expr.parse(point).substitute(values))
                    .toList();
        } catch (InvalidInputException e) {
            throw e.in("--points");
        }
    }

    @Override
    List<String> usualVariables() {
        return List.of("s", "x", "z", "t");
    }

    @Override
    Set<String> otherNames() {
        return points(Map.of()).stream()
                .flatMap(point -> point.names().stream())
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    @Override
    String variable() {
        return source();
    }

    @Override
    String option() {
        return "--at";
    }

    @Override
    Set<String> declare(Sweep sweep) {
        QuantityCommand.atMostOne(Map.of("--newton", newton, "--lagrange", lagrange));
        if (at != null && !newton && !lagrange) {
            throw new InvalidInputException(
                    "--at evaluates the polynomial of --newton or --lagrange; the points go in --points");
        }
        Set<String> names = super.declare(sweep);
        names.addAll(otherNames());
        return names;
    }

    @Override
    Formula result(Formula input, Map<String, Expr> values) {
        List<Expr> points = points(values);
        DividedDifference difference = DividedDifference.of(input.body(), source(), points);
        Formula result = newton
                ? difference.newtonPolynomial()
                : lagrange ? difference.lagrangePolynomial() : difference.value();
        return Formula.of(result.body())
                .provided(result.conditions())
                // The function is read at the points, so its conditions are those on them.
                .provided(points.stream()
                        .flatMap(point -> input.substitute(source(), point).conditions().stream())
                        .toList())
                .where(input.definitions());
    }

    @Override
    boolean hasVariable() {
        return newton || lagrange;
    }

    @Override
    List<Derivation.Step> steps(Formula input) {
        List<Expr> all = points(Map.of());
        return List.of(new Derivation.Step(
                "The divided differences at the first point, the first two, and so on, are",
                IntStream.rangeClosed(1, all.size())
                        .mapToObj(k -> DividedDifference.of(input.body(), source(), all.subList(0, k))
                                .value()
                                .labelled(new Expr.Applied("f_dd", 0, all.subList(0, k))))
                        .toList()));
    }
}
