package dev.lundberg.symbolic.internal;

import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BinaryOperator;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/**
 * Some of a polynomial's roots, ready to appear in a formula. Where that stays readable they are written out in place.
 * Otherwise they are a named family, such as R_1, …, R_m, whose "where" clause still writes out those that it can.
 */
public final class RootSet {
    /** With k different square roots a coefficient has up to 2^k terms, so past two, names are shorter. */
    private static final int MOST_SURDS_IN_PLACE = 2;

    /** Roots of one multiplicity. */
    public sealed interface Part {
        int multiplicity();
    }

    /** One root, which may hold a square root. */
    public record Written(RationalFunction value, int multiplicity) implements Part {}

    /** Both roots of a quadratic that has no real ones. */
    public record ComplexPair(QuadraticRoots roots, Expr polynomial, int multiplicity) implements Part {}

    /** So many roots of a polynomial, on the set's side. */
    public record Named(Expr polynomial, int count, int multiplicity) implements Part {}

    /** Of a complex pair that is written out, the upper root carries the pair, and the lower one adds no mode. */
    private record Root(Expr value, int multiplicity, Optional<QuadraticRoots> upperOf, boolean lower) {}

    private final List<Root> roots = new ArrayList<>();
    private final List<Definition> definitions = new ArrayList<>();
    private final Symbols symbols;
    private final String variable;
    private final boolean negated;
    private final boolean inPlace;
    private final String family;

    /** Takes the parts in order, the one nearest the imaginary axis first. Left roots are named with a minus sign. */
    public RootSet(List<Part> parts, String variable, Definition.Side side, Symbols symbols) {
        this.symbols = symbols;
        this.variable = variable;
        negated = side == Definition.Side.LEFT;
        family = negated ? symbols.fresh("R", "r", "kappa") : symbols.fresh("rho", "sigma", "nu");
        inPlace = readableInPlace(parts);
        for (Part part : parts) {
            if (inPlace && part instanceof Written written) {
                roots.add(new Root(written.value.toExpr(), part.multiplicity(), Optional.empty(), false));
            } else if (inPlace && part instanceof ComplexPair pair) {
                roots.add(new Root(pair.roots.root(1).toExpr(), part.multiplicity(), Optional.of(pair.roots), false));
                roots.add(new Root(pair.roots.root(-1).toExpr(), part.multiplicity(), Optional.empty(), true));
            } else {
                name(part, side, parts.size() == 1);
            }
        }
    }

    private static boolean readableInPlace(List<Part> parts) {
        Set<Expr> surds = new HashSet<>();
        for (Part part : parts) {
            if (part instanceof Named) {
                return false;
            }
            RationalFunction value =
                    part instanceof Written written ? written.value : ((ComplexPair) part).roots.spread();
            if (!value.isPlain() && !value.names().isEmpty()) {
                return false;
            }
            Trees.forEach(value.toSum(), node -> {
                if (node instanceof Expr.Power power && power.base() instanceof Expr.Num) {
                    surds.add(node);
                }
            });
        }
        return surds.size() <= MOST_SURDS_IN_PLACE;
    }

    private void name(Part part, Definition.Side side, boolean alone) {
        int first = roots.size() + 1;

        if (part instanceof Written written) {
            RationalFunction value = negated ? written.value.negate() : written.value;
            Expr name = alone ? Expr.name(family) : new Expr.Member(family, Expr.of(first));
            definitions.add(
                    new Definition.Value(name, value.isPlain() ? value.toSum() : QuadraticRoots.readable(value)));
            roots.add(new Root(negated ? name.negate() : name, part.multiplicity(), Optional.empty(), false));
            return;
        }
        Expr polynomial = part instanceof Named named ? named.polynomial : ((ComplexPair) part).polynomial;
        int count = part instanceof Named named ? named.count : 2;
        definitions.add(new Definition.Roots(family, first, first + count - 1, negated, side, polynomial, variable));
        for (int k = first; k < first + count; k++) {
            roots.add(new Root(root(Expr.of(k)), part.multiplicity(), Optional.empty(), false));
        }
    }

    /** The named root with that index, sign included. */
    public Expr root(Expr index) {
        Expr member = new Expr.Member(family, index);
        return negated ? member.negate() : member;
    }

    /** The distinct roots. */
    public List<Expr> values() {
        return roots.stream().map(Root::value).toList();
    }

    public List<Integer> multiplicities() {
        return roots.stream().map(Root::multiplicity).toList();
    }

    /** The roots, each as often as its multiplicity. */
    public List<Expr> repeated() {
        return roots.stream()
                .flatMap(root -> Collections.nCopies(root.multiplicity, root.value).stream())
                .toList();
    }

    /** The number of roots, with multiplicity. */
    public int size() {
        return roots.stream().mapToInt(Root::multiplicity).sum();
    }

    public List<Definition> definitions() {
        return List.copyOf(definitions);
    }

    /** Whether the roots are written out wherever they occur, and have no names. */
    public boolean isInPlace() {
        return inPlace;
    }

    public boolean isSimple() {
        return size() == roots.size();
    }

    /** The sum of a function of the index and the root over simple roots. */
    public Expr sum(BinaryOperator<Expr> function) {
        if (isFamily()) {
            Expr j = Expr.name(symbols.outerIndex());
            return Trees.over(
                    Expr.Over.Kind.SUM, j.toString(), Expr.ONE, Expr.of(size()), List.of(), function.apply(j, root(j)));
        }
        return Expr.sum(IntStream.range(0, roots.size())
                .mapToObj(i -> function.apply(Expr.of(i + 1), roots.get(i).value))
                .toList());
    }

    /** The modes c_j/(s − z_j) at simple roots, with c_j given by the index and the root. */
    public Expansion modes(BinaryOperator<Expr> coefficient) {
        Expr j = Expr.name(symbols.outerIndex());
        List<Mode> modes = isFamily()
                ? List.of(new Mode.Family(
                        j.toString(), 1, size(), new Mode.Single(root(j), List.of(coefficient.apply(j, root(j))))))
                : IntStream.range(0, roots.size())
                        .<Mode>mapToObj(i -> new Mode.Single(
                                roots.get(i).value, List.of(coefficient.apply(Expr.of(i + 1), roots.get(i).value))))
                        .toList();
        return new Expansion(modes, definitions, List.of());
    }

    /** Whether the roots are several, simple and named, so that formulas run over them with an index. */
    public boolean isFamily() {
        return !inPlace && roots.size() > 1 && size() == roots.size();
    }

    /** The product of a function over the roots, with multiplicity. */
    public Expr product(UnaryOperator<Expr> function) {
        if (isFamily()) {
            return over(Expr.Over.Kind.PRODUCT, symbols.innerIndex(), List.of(), function);
        }
        return Expr.product(roots.stream()
                .map(root -> function.apply(root.value).pow(root.multiplicity))
                .toList());
    }

    /** In a family, the product over all roots but the one with the given index. */
    public Expr productExcept(Expr index, UnaryOperator<Expr> function) {
        return over(Expr.Over.Kind.PRODUCT, symbols.innerIndex(), List.of(index), function);
    }

    private Expr over(Expr.Over.Kind kind, String index, List<Expr> except, UnaryOperator<Expr> function) {
        return Trees.over(kind, index, Expr.ONE, Expr.of(size()), except, function.apply(root(Expr.name(index))));
    }

    /** The monic polynomial with these roots, in real factors. */
    public Expr polynomial() {
        Expr s = Expr.name(variable);
        if (!inPlace) {
            return product(s::minus);
        }
        return Expr.product(roots.stream()
                .filter(root -> !root.lower)
                .map(root -> root.upperOf
                        .map(pair -> s.minus(pair.centre().toSum())
                                .pow(2)
                                .plus(pair.spread().pow(2).toSum()))
                        .orElseGet(() -> s.minus(Residues.rate(RationalFunction.from(root.value))))
                        .pow(root.multiplicity))
                .toList());
    }

    /** In lowest terms, if the roots are written out and that leaves no square root. */
    public Expr tidy(Expr expr) {
        RationalFunction exact = inPlace ? RationalFunction.from(expr) : null;
        return exact != null && exact.isPlain() ? exact.toExpr(variable) : expr;
    }

    /** The modulus of the root nearest the axis, which must be real. */
    public Formula nearest() {
        Expr name = negated ? roots.get(0).value.negate() : roots.get(0).value;
        if (inPlace) {
            return Formula.of(
                    Residues.rate(RationalFunction.from(roots.get(0).value)).times(Expr.of(negated ? -1 : 1)));
        }
        return definitions.get(0) instanceof Definition.Value value
                ? Formula.of(value.value())
                : Formula.of(name).where(definitions.subList(0, 1));
    }

    /** The modes of g(s)/∏(s − z) at the roots z, for a g without poles there. */
    public Expansion residues(Expr g) {
        if (isFamily()) {
            return family((index, z) -> g.substitute(variable, z).divide(productExcept(index, other -> gap(z, other))));
        }
        List<Mode> modes = new ArrayList<>();
        List<Definition> all = new ArrayList<>(definitions);
        String name = inPlace || size() == 1 ? "" : symbols.fresh("C", "A", "K");
        for (Root root : roots) {
            if (root.lower) {
                continue;
            }
            List<Expr> coefficients = coefficients(g, root);
            if (inPlace) {
                List<RationalFunction> exact =
                        coefficients.stream().map(RationalFunction::from).toList();
                modes.add(root.upperOf
                        .map(pair -> pair.pair(exact))
                        .orElseGet(() -> Residues.single(RationalFunction.from(root.value), exact)));
            } else {
                for (int k = 0; k < coefficients.size() && !name.isEmpty(); k++) {
                    Expr member = new Expr.Member(name, Expr.of(all.size() - definitions.size() + 1));
                    all.add(all.size() - definitions.size(), new Definition.Value(member, coefficients.set(k, member)));
                }
                modes.add(new Mode.Single(root.value, coefficients));
            }
        }
        return new Expansion(modes, all, List.of());
    }

    /** In a family, the modes C_j/(s − z_j), with C_j given by the index j and the root z_j. */
    public Expansion family(BinaryOperator<Expr> coefficient) {
        String index = symbols.outerIndex();
        Expr j = Expr.name(index);
        Expr member = new Expr.Member(symbols.fresh("C", "A", "K"), j);
        List<Definition> all = new ArrayList<>(List.of(new Definition.Value(member, coefficient.apply(j, root(j)))));
        all.addAll(definitions);
        return new Expansion(
                List.of(new Mode.Family(index, 1, size(), new Mode.Single(root(j), List.of(member)))), all, List.of());
    }

    /** z − other, written so that it starts with a positive term. */
    public Expr gap(Expr z, Expr other) {
        return negated ? other.negate().plus(z) : z.minus(other);
    }

    /** The coefficients of 1/(s − z), 1/(s − z)², … in g(s)/∏(s − roots), at the root z. */
    private List<Expr> coefficients(Expr g, Root root) {
        Expr s = Expr.name(variable);
        Expr rest = g;
        for (Root other : roots) {
            rest = other.equals(root) ? rest : rest.divide(gap(s, other.value).pow(other.multiplicity));
        }
        List<Expr> coefficients = Taylor.coefficients(rest, variable, root.value, root.multiplicity);
        Collections.reverse(coefficients);
        return coefficients;
    }
}
