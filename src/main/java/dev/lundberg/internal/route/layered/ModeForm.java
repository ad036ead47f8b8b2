package dev.lundberg.internal.route.layered;

import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.route.exact.ModeBasis;
import dev.lundberg.internal.route.exact.SidedRoots;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Combinatorics;
import dev.lundberg.symbolic.internal.ExactMatrix;
import dev.lundberg.symbolic.internal.simplify.Length;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The closed form of a {@link LevelProblem}: in each layer a sum of the {@link LayerModes}, each of which is measured
 * from the joint away from which it decays. The conditions at the joints are linear in the coefficients, and are split
 * into the smallest systems that can be solved one after another. Not thread-safe.
 */
final class ModeForm {
    /** Past this the systems fill pages, and the elimination takes minutes. */
    private static final int MAX_COEFFICIENTS = 48;

    /**
     * One solution in a layer, from a root whose distance from the imaginary axis is known for the first of a family.
     */
    private record Mode(
            int layer,
            RationalFunction factor,
            Expr root,
            Optional<Rational> distance,
            ExactMatrix vectors,
            Expr origin) {}

    private final RootNames roots;
    private final String s;
    private final LevelProblem problem;
    private final List<LayerModes> layers;
    private final List<Mode> modes = new ArrayList<>();
    private final List<Expr> coefficients = new ArrayList<>();
    private final List<Definition> systems = new ArrayList<>();

    private final boolean decaying;

    /**
     * Without {@code decaying} all modes are measured from 0, which is shorter to write, and may overflow in doubles.
     */
    ModeForm(LevelProblem problem, Discount discount, RootNames roots, boolean decaying) {
        this.decaying = decaying;
        this.problem = problem;
        this.roots = roots;
        s = roots.variable;
        int count = problem.joints().stream()
                .mapToInt(joint -> joint.conditions().size())
                .sum();
        if (count > MAX_COEFFICIENTS) {
            throw new UnsupportedQuestionException("a closed form with " + count + " coefficients is past the limit of "
                    + MAX_COEFFICIENTS + "; give every name and argument a value");
        }
        layers = problem.layers().stream()
                .map(layer -> new LayerModes(layer, discount, s))
                .toList();
        IntStream.range(0, layers.size()).forEach(this::addModes);
        if (modes.size() != count) {
            throw degenerate();
        }
        solve();
    }

    private static UnsupportedQuestionException degenerate() {
        return new UnsupportedQuestionException(
                "the roots of this model do not match its conditions, so no formula is derived; give"
                        + " every name and argument a value");
    }

    private Expr level(int joint) {
        return problem.joints()
                .get(Math.max(0, Math.min(joint, problem.joints().size() - 1)))
                .level()
                .toExpr();
    }

    /** An endless layer has only the solutions that are bounded, and as many of the root 0 as its conditions need. */
    private void addModes(int layer) {
        boolean lowest = layer == 0;
        boolean highest = layer == problem.joints().size();
        int before = modes.size();
        RationalFunction zero = RationalFunction.name(s);
        Map<RationalFunction, Integer> factors = layers.get(layer).factors();
        factors.forEach((factor, multiplicity) -> {
            Lazy<List<ExactMatrix>> solutions = Lazy.of(() -> layers.get(layer).solutions(factor, multiplicity));
            for (Definition.Side side : List.of(Definition.Side.LEFT, Definition.Side.RIGHT)) {
                boolean left = side == Definition.Side.LEFT;
                if (!factor.equals(zero) && !(left ? lowest : highest)) {
                    SidedRoots family = roots.of(factor, side);
                    for (Expr root : family.points()) {
                        Optional<Rational> distance = Optional.of(family.distance())
                                .filter(own -> root.equals(family.points().get(0)));
                        solutions
                                .get()
                                .forEach(vectors -> modes.add(new Mode(
                                        layer,
                                        factor,
                                        root,
                                        distance,
                                        vectors,
                                        decaying ? level(left ? layer - 1 : layer) : Expr.ZERO)));
                    }
                }
            }
        });
        List<LevelProblem.Phase> phases = problem.layers().get(layer).phases();
        int needed =
                (int) phases.stream().filter(phase -> !lowest && phase.falls()).count()
                        + (int) phases.stream()
                                .filter(phase -> !highest && phase.rises())
                                .count()
                        - (modes.size() - before);
        if (needed < 0 || needed > factors.getOrDefault(zero, 0)) {
            throw degenerate();
        } else if (needed > 0) {
            layers.get(layer)
                    .solutions(zero, needed)
                    .forEach(vectors -> modes.add(
                            new Mode(layer, zero, Expr.ZERO, Optional.of(Rational.ZERO), vectors, level(layer - 1))));
        }
    }

    /** A combination of a mode's values and of its slopes, by phase, at a level. */
    private Expr at(Mode mode, ExactMatrix ofValues, ExactMatrix ofSlopes, Expr level) {
        ExactMatrix values = ofValues.times(mode.vectors);
        ExactMatrix slopes = ofSlopes.times(mode.vectors);
        Expr x = level.minus(mode.origin);
        RationalFunction z = mode.factor.degree(s) == 1 ? RationalFunction.from(mode.root) : RationalFunction.name(s);
        List<Expr> terms = new ArrayList<>();
        for (int j = 0; j < values.columns(); j++) {
            RationalFunction weight = values.get(0, j)
                    .plus(slopes.get(0, j).times(z))
                    .plus(j + 1 < values.columns() ? slopes.get(0, j + 1) : RationalFunction.ZERO);
            if (!layers.get(mode.layer).vanishes(weight, mode.factor)) {
                terms.add(roots.at(weight, mode.root)
                        .times(j == 0 ? Expr.ONE : x.pow(j))
                        .divide(Expr.of(Combinatorics.factorial(j))));
            }
        }
        return Expr.sum(terms).times(mode.root.times(x).exp());
    }

    private Expr inCondition(Mode mode, int joint, LevelProblem.Condition condition) {
        if (mode.layer != joint && mode.layer != joint + 1) {
            return Expr.ZERO;
        }
        IntFunction<ExactMatrix> row = order -> ExactMatrix.of(
                1,
                mode.vectors.rows(),
                (i, phase) -> condition.terms().stream()
                        .filter(term ->
                                term.above() == (mode.layer > joint) && term.order() == order && term.phase() == phase)
                        .map(LevelProblem.Term::coefficient)
                        .reduce(RationalFunction.ZERO, RationalFunction::plus));
        return at(mode, row.apply(0), row.apply(1), level(joint));
    }

    private void solve() {
        List<List<Expr>> rows = new ArrayList<>();
        List<Expr> values = new ArrayList<>();
        for (int k = 0; k < problem.joints().size(); k++) {
            int joint = k;
            for (LevelProblem.Condition condition : problem.joints().get(joint).conditions()) {
                rows.add(modes.stream()
                        .map(mode -> inCondition(mode, joint, condition))
                        .toList());
                values.add(condition.value().toExpr());
            }
        }
        BiPredicate<Integer, Integer> occursIn =
                (unknown, equation) -> !rows.get(equation).get(unknown).equals(Expr.ZERO);
        List<Integer> equationOf = Groups.matching(modes.size(), occursIn).orElseThrow(ModeForm::degenerate);
        coefficients.addAll(Collections.nCopies(modes.size(), Expr.ZERO));
        for (List<Integer> group : Groups.of(modes.size(), (own, other) -> occursIn.test(other, equationOf.get(own)))) {
            List<Integer> equations =
                    group.stream().map(equationOf::get).sorted().toList();
            IntFunction<Expr> sum = equation -> Expr.sum(IntStream.range(0, modes.size())
                    .mapToObj(k -> coefficients.get(k).times(rows.get(equation).get(k)))
                    .toList());
            List<Expr> right = equations.stream()
                    .map(equation -> values.get(equation).minus(sum.apply(equation)))
                    .toList();
            if (right.stream().allMatch(Expr.ZERO::equals)) {
                continue;
            }
            List<Expr> solved = solved(IntStream.range(0, group.size())
                    .mapToObj(i -> Stream.concat(
                                    group.stream().map(rows.get(equations.get(i))::get), Stream.of(right.get(i)))
                            .toList())
                    .toList());
            IntStream.range(0, group.size()).forEach(k -> coefficients.set(group.get(k), solved.get(k)));
        }
    }

    /**
     * The unknowns of a system, each of whose rows ends in its right side. In a large one, an equation between two
     * unknowns takes one of them out.
     */
    private List<Expr> solved(List<List<Expr>> rows) {
        int size = rows.size();
        Optional<List<Expr>> pair = rows.stream()
                .filter(row -> size > 2 && present(row).size() == 2)
                .findFirst();
        if (pair.isEmpty()) {
            String family = roots.symbols.fresh("C", "A", "B", "K");
            List<Expr> unknowns = IntStream.rangeClosed(1, size)
                    .<Expr>mapToObj(k -> new Expr.Member(family, Expr.of(k)))
                    .toList();
            systems.add(ModeBasis.system(
                    family,
                    rows.stream()
                            .map(row -> Builtin.EQUAL.of(
                                    Expr.sum(IntStream.range(0, size)
                                            .mapToObj(k -> unknowns.get(k).times(row.get(k)))
                                            .toList()),
                                    row.get(size)))
                            .toList()));
            return unknowns;
        }
        List<Expr> pivot = pair.get();
        List<Integer> two = present(pivot);
        int gone = Length.of(pivot.get(two.get(0))) < Length.of(pivot.get(two.get(1))) ? two.get(0) : two.get(1);
        int kept = two.get(0) + two.get(1) - gone;
        List<List<Expr>> rest = new ArrayList<>(rows);
        rest.remove(pivot);
        rest.replaceAll(row -> IntStream.rangeClosed(0, size)
                .filter(k -> k != gone)
                .mapToObj(
                        k -> row.get(k).minus(row.get(gone).times(pivot.get(k)).divide(pivot.get(gone))))
                .toList());
        List<Expr> unknowns = new ArrayList<>(solved(rest));
        unknowns.add(gone, Expr.ZERO);
        unknowns.set(
                gone,
                pivot.get(size).minus(pivot.get(kept).times(unknowns.get(kept))).divide(pivot.get(gone)));
        return unknowns;
    }

    private static List<Integer> present(List<Expr> row) {
        return IntStream.range(0, row.size() - 1)
                .filter(k -> !row.get(k).equals(Expr.ZERO))
                .boxed()
                .toList();
    }

    private Expr sum(IntStream which, ExactMatrix row, Expr level) {
        ExactMatrix none = ExactMatrix.zeros(1, row.columns());
        return Expr.sum(which.mapToObj(k -> coefficients.get(k).times(at(modes.get(k), row, none, level)))
                .toList());
    }

    private IntStream in(int layer) {
        return IntStream.range(0, modes.size()).filter(k -> modes.get(k).layer == layer);
    }

    /**
     * The quantity from a start and a surplus u, piece by piece. With a top it holds up to that, unless u is known to
     * be above.
     */
    Formula from(ExactMatrix start, Expr u) {
        LevelProblem.Reading reading = problem.reading();
        int last = reading.last();
        if (problem.top().isPresent() && Builtin.GREATER.of(u, level(last)).equals(Expr.ONE)) {
            return complete(Expr.sum(IntStream.range(0, reading.in(last).size())
                    .mapToObj(power -> u.minus(level(last))
                            .pow(power)
                            .times(sum(in(last), start.times(reading.in(last).get(power)), level(last))))
                    .toList()));
        }
        IntFunction<Expr> piece =
                layer -> sum(in(layer), start.times(reading.in(layer).get(0)), u);
        Expr body = piece.apply(last);
        for (int layer = last - 1; layer >= reading.first(); layer--) {
            Builtin below = problem.joints().get(layer).isCut() ? Builtin.AT_LEAST : Builtin.GREATER;
            body = Builtin.IF.of(below.of(level(layer), u), piece.apply(layer), body);
        }
        return complete(body)
                .provided(problem.top().stream()
                        .map(top -> Builtin.AT_LEAST.of(top.toExpr(), u))
                        .toList());
    }

    private int slowest() {
        return in(problem.reading().last())
                .filter(k -> modes.get(k).distance.isPresent())
                .boxed()
                .min(Comparator.comparing(k -> modes.get(k).distance.orElseThrow()))
                .orElseThrow();
    }

    /** R, where −R is the root nearest 0 above all joints. */
    Formula slowestRate() {
        return complete(modes.get(slowest()).root.negate());
    }

    /** The term of that root. */
    Formula slowestTerm(ExactMatrix start, Expr u) {
        return complete(sum(
                IntStream.of(slowest()),
                start.times(problem.reading().in(problem.reading().last()).get(0)),
                u));
    }

    private Formula complete(Expr body) {
        return Formula.of(body)
                .where(systems)
                .where(roots.definitions)
                .provided(problem.assumed().stream()
                        .map(room -> Builtin.AT_LEAST.of(room.toSum(), Expr.ZERO))
                        .toList());
    }
}
