package dev.lundberg.internal.route.layered;

import dev.lundberg.core.Rational;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.LevyProcess;
import dev.lundberg.internal.process.LundbergPolynomial;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.route.exact.SidedRoots;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Symbols;
import dev.lundberg.symbolic.internal.Trees;
import dev.lundberg.symbolic.internal.simplify.Length;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Names the roots of one derivation, so that two layers with a factor in common share them. A factor that is Lundberg's
 * equation of a layer is printed as that, with nothing multiplied out. Not thread-safe.
 */
final class RootNames {
    /** A weight recurs in each condition, so one of more nodes than this is shorter with a name. */
    private static final int LONGEST_UNNAMED = 20;

    /** Lundberg's equation is looked for at the multiples of δ up to this. */
    private static final int MULTIPLES = 3;

    final Symbols symbols;
    final String variable;
    final List<Definition> definitions = new ArrayList<>();

    private final RiskProcess process;
    private final Discount discount;
    private final List<Map<String, Rational>> samples;
    private final Map<List<Object>, SidedRoots> families = new HashMap<>();
    private final Map<RationalFunction, Expr> equations = new HashMap<>();
    private final Map<RationalFunction, String> weights = new HashMap<>();

    RootNames(ProcessQuestion question, Discount discount) {
        this.discount = discount;
        process = question.process();
        symbols = question.symbols();
        Trees.symbol(question.label()).ifPresent(symbols::exactly);
        discount.names().stream()
                .filter(name -> !question.parameters().contains(name))
                .forEach(symbols::exactly);
        variable = symbols.fresh("s", "z", "w");
        samples = LundbergPolynomial.samples(
                process,
                Stream.of(question.parameters(), discount.names(), question.arguments())
                        .flatMap(Collection::stream)
                        .toList());
    }

    SidedRoots of(RationalFunction factor, Definition.Side side) {
        return families.computeIfAbsent(List.of(factor, side), key -> {
            SidedRoots family = SidedRoots.of(
                    factor,
                    variable,
                    side,
                    samples,
                    () -> equations.computeIfAbsent(factor, this::equation),
                    () -> side == Definition.Side.LEFT
                            ? symbols.fresh("R", "S", "Q", "r")
                            : symbols.fresh("rho", "nu", "eta", "xi"));
            definitions.addAll(family.definitions());
            return family;
        });
    }

    private Expr equation(RationalFunction factor) {
        Expr written = candidates()
                .filter(each -> each.polynomial().gcd(factor).degree(variable) > 0)
                .filter(each -> each.polynomial().degree(variable)
                        == factor.degree(variable) + (each.discount().isNone() ? 1 : 0))
                .findFirst()
                .map(LundbergPolynomial::display)
                .filter(display -> Length.of(display) < Length.of(factor.toExpr(variable)))
                .orElseGet(() -> factor.toExpr(variable));
        return Expr.function(define(written, "L", "P", "M", "N"), Expr.name(variable));
    }

    private Stream<LundbergPolynomial> candidates() {
        List<RationalFunction> killing = Stream.concat(
                        Stream.of(RationalFunction.ZERO),
                        process.dynamics().late().flatMap(rule -> LevyProcess.rate(rule.clock())).stream())
                .toList();
        return IntStream.rangeClosed(1, MULTIPLES + 1)
                .mapToObj(k -> discount.delta().times(RationalFunction.of(k % (MULTIPLES + 1))))
                .flatMap(delta -> killing.stream().map(delta::plus))
                .distinct()
                .flatMap(delta -> IntStream.rangeClosed(0, process.dynamics().top())
                        .mapToObj(layer -> new LundbergPolynomial(
                                process.inLayer(layer), new Discount(delta, discount.factor()), variable)));
    }

    private String define(Expr body, String... wishes) {
        String name = symbols.fresh(wishes);
        definitions.add(new Definition.Value(Expr.function(name, Expr.name(variable)), body));
        return name;
    }

    /** A function of the variable at a root. A long one gets a name. */
    Expr at(RationalFunction function, Expr root) {
        Expr plain = function.toExpr(variable);
        return Trees.size(plain) > LONGEST_UNNAMED && plain.names().contains(variable)
                ? Expr.function(weights.computeIfAbsent(function, key -> define(plain, "v", "w", "g", "h")), root)
                : plain.substitute(variable, root);
    }
}
