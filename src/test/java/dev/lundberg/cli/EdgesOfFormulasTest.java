package dev.lundberg.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lundberg.bridge.CompiledFormula;
import dev.lundberg.bridge.Formulas;
import dev.lundberg.core.LundbergException;
import dev.lundberg.core.Rational;
import dev.lundberg.symbolic.Formula;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.DoubleSupplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Sets each name of a printed formula to its edges: 0, 1, a negative value, a large one, and that of another name.
 * There the formula must refuse, or give what the same question gives when it is asked with those numbers. That
 * question checks its model anew, and needs no formula in names.
 */
class EdgesOfFormulasTest {
    /** A point at which every model of the table is valid, and has a positive loading. */
    private static final Map<String, String> USUAL = Stream.of("""
                    lambda=1.3 beta=0.9 c=3.7 u=1.5 b=4 delta=0.07 sigma=0.8 a=0.6 q=0.3 r=0.7 mu=2.2
                    k=0.4 theta=0.25 x=2 y=0.7 z=2.5 t=1.2 p=0.05 tau=0.5 n=2 m=2""".split("\\s+"))
            .collect(Collectors.toMap(pair -> pair.split("=")[0], pair -> pair.split("=")[1]));

    static Stream<String> quick() throws IOException {
        return commands().stream().takeWhile(line -> !line.equals("# thorough")).filter(line -> !line.startsWith("#"));
    }

    static Stream<String> thorough() throws IOException {
        return commands().stream().dropWhile(line -> !line.equals("# thorough")).filter(line -> !line.startsWith("#"));
    }

    private static List<String> commands() throws IOException {
        return Files.readAllLines(Path.of("test/resources/edges/formulas.txt")).stream()
                .map(line -> line.replace("POISSON", "--wait 'exp(lambda)' --claims 'exp(beta)' --premium c"))
                .toList();
    }

    @ParameterizedTest
    @MethodSource("quick")
    void aFormulaIsRefusedOrRightAtEachEdge(String command) {
        Formula formula = Formula.parse(Run.output(command));
        assertThat(Formula.parse(formula.toString())).isEqualTo(formula);
        Map<String, Rational> usual = new TreeMap<>();
        USUAL.forEach((name, value) -> {
            if (formula.names().contains(name)
                    || Pattern.compile("(?<![\\w-])" + name + "\\b")
                            .matcher(command.replaceAll("--w '.*?'", ""))
                            .find()) {
                usual.put(name, Rational.parse(value));
            }
        });
        assertThat(value(() -> Formulas.evaluate(formula, usual, 10).value()))
                .as("%s at %s", formula, usual)
                .isPresent();
        List<String> variables = List.copyOf(formula.names());
        Optional<CompiledFormula> compiled = compiled(formula, variables);
        Random random = new Random(command.hashCode());
        List<String> faults = new ArrayList<>();
        for (Map<String, Rational> point : edges(usual, variables, random)) {
            double[] arguments = variables.stream()
                    .mapToDouble(name -> point.get(name).doubleValue())
                    .toArray();
            Stream.concat(
                            Stream.of(value(
                                    () -> Formulas.evaluate(formula, point, 10).value())),
                            compiled.stream().map(code -> value(() -> code.applyAsDouble(arguments))))
                    .flatMap(value -> value.stream().mapToObj(number -> (float) number))
                    .distinct()
                    .forEach(value -> fault(command, point, value).ifPresent(faults::add));
        }
        assertThat(faults).as("%s%n%s", command, formula).isEmpty();
    }

    @Tag("thorough")
    @ParameterizedTest
    @MethodSource("thorough")
    void soIsEachFurtherFormula(String command) {
        aFormulaIsRefusedOrRightAtEachEdge(command);
    }

    private static Optional<CompiledFormula> compiled(Formula formula, List<String> variables) {
        try {
            return Optional.of(Formulas.compile(formula, variables));
        } catch (LundbergException hasANamedOrderOrAnIntegral) {
            return Optional.empty();
        }
    }

    /** One name at a time goes to each edge, and then some pairs do. */
    private static Set<Map<String, Rational>> edges(Map<String, Rational> usual, List<String> names, Random random) {
        Set<Map<String, Rational>> points = new LinkedHashSet<>(List.of(usual));
        for (String name : names) {
            Rational other = usual.get(names.get(random.nextInt(names.size())));
            for (Rational edge :
                    List.of(Rational.ZERO, Rational.ONE, usual.get(name).negate(), Rational.of(9), other)) {
                Map<String, Rational> point = new TreeMap<>(usual);
                point.put(name, edge);
                points.add(point);
                if (edge.signum() <= 0) {
                    Map<String, Rational> pair = new TreeMap<>(point);
                    pair.compute(
                            names.get(random.nextInt(names.size())),
                            (key, old) -> edge.signum() < 0 ? old.negate() : Rational.of(random.nextInt(2) * 9));
                    points.add(pair);
                }
            }
        }
        return points;
    }

    private static OptionalDouble value(DoubleSupplier evaluation) {
        try {
            return OptionalDouble.of(evaluation.getAsDouble());
        } catch (LundbergException refusal) {
            return OptionalDouble.empty();
        }
    }

    private static Optional<String> fault(String command, Map<String, Rational> point, double value) {
        Run asked = Run.of(command + " --format csv"
                + point.entrySet().stream().map(each -> " --set " + each).collect(Collectors.joining()));
        if (asked.status() != 0) {
            // A surplus that cannot fall makes no model, but its probability of ruin is 0 all the same.
            return value == 0 && asked.err().contains("there is no risk")
                    ? Optional.empty()
                    : Optional.of("\n" + value + " at " + point + ", where "
                            + asked.err().strip());
        }
        double right = asked.column(command.contains("optimal") ? "barrier" : "value")
                .get(0)
                .doubleValue();
        return Math.abs(value - right) <= 1e-6 * Math.abs(right) + 1e-20
                ? Optional.empty()
                : Optional.of("\n" + value + " at " + point + ", for " + right);
    }
}
