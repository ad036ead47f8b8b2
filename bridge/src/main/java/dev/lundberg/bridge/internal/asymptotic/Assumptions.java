package dev.lundberg.bridge.internal.asymptotic;

import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Names;
import dev.lundberg.symbolic.internal.Relations;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * What a derivation knows of the signs of its names, and what it has had to assume. A step that needs a sign asks for
 * it here, and each one that does not follow from the formula's conditions becomes a condition of the result. So no
 * name is taken to be positive in silence. Not thread-safe.
 */
public final class Assumptions {
    private final List<Definition> definitions;
    private final List<Expr> relations;
    private final List<SignProof.Fact> given;

    /** Shared with all the hypotheses that are made from these. */
    private final List<SignProof.Fact> assumed;

    private Map.Entry<List<SignProof.Fact>, SignProof> proof;

    /** Thrown where a step needs a sign that the hypotheses rule out. */
    public static final class Contradiction extends RuntimeException {
        private static final long serialVersionUID = 1;
    }

    private Assumptions(List<Definition> definitions, List<Expr> relations, List<SignProof.Fact> assumed) {
        this.definitions = definitions;
        this.relations = relations;
        this.assumed = assumed;
        given = relations.stream().flatMap(Assumptions::facts).toList();
        proof = Map.entry(List.of(), new SignProof(given, definitions));
    }

    /** Those of a formula's conditions and clauses. */
    public static Assumptions of(Formula context) {
        return new Assumptions(context.definitions(), context.conditions(), new ArrayList<>());
    }

    /** These and further relations, which hold in one case or within one interval, and are no conditions. */
    public Assumptions given(List<Expr> more) {
        return new Assumptions(
                definitions, Stream.concat(relations.stream(), more.stream()).toList(), assumed);
    }

    /** These, with each name of an expression positive that may be. What is assumed under them is forgotten. */
    public Assumptions withPositiveNames(Expr expr) {
        List<Expr> all = new ArrayList<>(all());
        expr.names().stream()
                .map(Expr::name)
                .filter(name -> signs(name).positive())
                .forEach(name -> all.add(Builtin.GREATER.of(name, Expr.ZERO)));
        return new Assumptions(definitions, all, new ArrayList<>());
    }

    private static Stream<SignProof.Fact> facts(Expr relation) {
        List<Expr> sides = Trees.children(relation);
        boolean strict = Trees.isCall(relation, Builtin.GREATER);
        if (relation instanceof Expr.Product) {
            return sides.stream().flatMap(Assumptions::facts);
        } else if (!(strict || Trees.isCall(relation, Builtin.AT_LEAST)) || Trees.mentions(relation, Names.INFINITY)) {
            return Stream.empty();
        }
        Expr gap = Trees.replaceAll(
                gap(relation),
                node -> Trees.isCall(node, Builtin.RE) ? Trees.children(node).get(0) : node);
        RationalFunction value = RationalFunction.from(gap);
        return value.isZero() ? Stream.empty() : Stream.of(new SignProof.Fact(value, strict));
    }

    /** The left side of a relation less its right side. */
    public static Expr gap(Expr relation) {
        return Trees.children(relation).get(0).minus(Trees.children(relation).get(1));
    }

    private SignProof proof() {
        if (!proof.getKey().equals(assumed)) {
            proof = Map.entry(
                    List.copyOf(assumed),
                    new SignProof(
                            Stream.concat(given.stream(), assumed.stream()).toList(), definitions));
        }
        return proof.getValue();
    }

    /** The signs that are not ruled out. */
    public Signs signs(RationalFunction value) {
        return proof().of(value);
    }

    public Signs signs(Expr value) {
        return signs(RationalFunction.from(value));
    }

    /** Whether a coefficient is 0, though its form may not show it, as that of log 4 − 2 log 2 does not. */
    boolean isZero(RationalFunction value) {
        return value.isZero()
                || (!value.isPlain()
                        && value.names().isEmpty()
                        && proof().constant(value.toExpr())
                                .filter(Ball::containsZero)
                                .isPresent());
    }

    /** The sign of a value. One that is not known is assumed factor by factor, as positive names would give it. */
    public int sign(RationalFunction value) {
        for (RationalFunction factor : open(value)) {
            Signs usual = withPositiveNames(factor.toSum()).signs(factor);
            assume(usual.positive() ? factor : factor.negate(), true);
        }
        return signs(value).only().orElseThrow(Contradiction::new);
    }

    /** The factors without a known sign; last those whose sign positive names leave open. */
    private List<RationalFunction> open(RationalFunction value) {
        return signs(value).only().isPresent()
                ? List.of()
                : Stream.concat(value.denominator().factors().stream(), value.numerator().factors().stream())
                        .map(RationalFunction.Factor::base)
                        .filter(factor -> signs(factor).only().isEmpty())
                        .sorted(Comparator.comparing(factor -> withPositiveNames(factor.toSum())
                                .signs(factor)
                                .only()
                                .isEmpty()))
                        .toList();
    }

    /**
     * Makes sure that a value is positive, or at least 0.
     *
     * @throws Contradiction if it is known not to be
     */
    public void require(RationalFunction value, boolean strict) {
        if (holds(value, strict)) {
            return;
        } else if (holds(value.negate(), !strict)) {
            throw new Contradiction();
        }
        List<RationalFunction> open = open(value);
        open.subList(0, Math.max(0, open.size() - 1)).forEach(this::sign);
        for (int sign : open.isEmpty() || holds(value, strict) ? new int[0] : new int[] {1, -1}) {
            RationalFunction last = open.get(open.size() - 1).times(RationalFunction.of(sign));
            boolean divides = !value.denominator().gcd(last).asNumber().isPresent();
            if (attempt(() -> {
                assume(last, strict || divides);
                return holds(value, strict);
            })) {
                return;
            }
        }
        if (!holds(value, strict)) {
            throw new Contradiction();
        }
    }

    public void require(Expr value, boolean strict) {
        require(RationalFunction.from(value), strict);
    }

    private boolean holds(RationalFunction value, boolean strict) {
        Signs signs = signs(value);
        return !signs.negative() && !(strict && signs.zero());
    }

    private void assume(RationalFunction polynomial, boolean strict) {
        if (holds(polynomial.negate(), !strict)) {
            throw new Contradiction();
        } else if (!holds(polynomial, strict)) {
            assumed.add(new SignProof.Fact(polynomial, strict));
        }
    }

    /** Takes a step, and forgets what it assumed unless it succeeds. */
    public boolean attempt(BooleanSupplier step) {
        List<SignProof.Fact> before = List.copyOf(assumed);
        boolean done = false;
        try {
            done = step.getAsBoolean();
            return done;
        } catch (Contradiction ruledOut) {
            return false;
        } finally {
            if (!done) {
                assumed.clear();
                assumed.addAll(before);
            }
        }
    }

    /** Takes out the assumptions on a bound name, which the caller must secure for all its values. */
    public List<Expr> release(String name) {
        Predicate<SignProof.Fact> bound = fact -> fact.value().toSum().names().contains(name);
        List<Expr> released =
                assumed.stream().filter(bound).map(Assumptions::relation).toList();
        assumed.removeIf(bound);
        return released;
    }

    private static Expr relation(SignProof.Fact fact) {
        Expr plain = Relations.between(fact.strict() ? Builtin.GREATER : Builtin.AT_LEAST, fact.value());
        return Trees.mapChanged(plain, side -> SignProof.isComplex(side) ? Builtin.RE.of(side) : side);
    }

    /** What was assumed, without what follows from the rest. */
    public List<Expr> conditions() {
        List<SignProof.Fact> kept = new ArrayList<>(assumed);
        for (SignProof.Fact fact : assumed) {
            kept.remove(fact);
            if (!new Assumptions(definitions, relations, kept).holds(fact.value(), fact.strict())) {
                kept.add(fact);
            }
        }
        return kept.stream().map(Assumptions::relation).toList();
    }

    /** Every relation that holds here. */
    public List<Expr> all() {
        return Stream.concat(relations.stream(), assumed.stream().map(Assumptions::relation))
                .toList();
    }

    /** An expression with the clauses, and with every relation that holds here as a condition. */
    public Formula formula(Expr body) {
        return Formula.of(body).provided(all()).where(definitions);
    }

    /** The formula with the condition that its denominators are not 0, for those that could be. */
    public Formula withDenominators(Formula formula) {
        List<Expr> apart = new ArrayList<>();
        denominators(formula.body())
                .flatMap(base -> RationalFunction.from(base).numerator().factors().stream())
                .map(RationalFunction.Factor::base)
                .filter(factor -> factor.isPlain()
                        && formula.names().containsAll(Trees.symbols(factor.toSum()))
                        && signs(factor).zero())
                .filter(factor ->
                        !formula.conditions().contains(Builtin.GREATER.of(Builtin.ABS.of(factor.toSum()), Expr.ZERO)))
                .forEach(factor -> apart.add(Relations.between(Builtin.UNEQUAL, factor)));
        return formula.provided(apart);
    }

    private static Stream<Expr> denominators(Expr expr) {
        return Trees.isReciprocal(expr)
                ? Stream.of(Trees.children(expr).get(0))
                : expr instanceof Expr.Sum || expr instanceof Expr.Product
                        ? Trees.children(expr).stream().flatMap(Assumptions::denominators)
                        : Stream.empty();
    }
}
