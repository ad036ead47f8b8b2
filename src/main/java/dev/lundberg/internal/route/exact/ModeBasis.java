package dev.lundberg.internal.route.exact;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.process.LundbergPolynomial;
import dev.lundberg.internal.process.PhaseForm;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Delayed;
import dev.lundberg.symbolic.internal.ExactMatrix;
import dev.lundberg.symbolic.internal.ExactValue;
import dev.lundberg.symbolic.internal.PointwiseProduct;
import dev.lundberg.symbolic.internal.Polynomial;
import dev.lundberg.symbolic.internal.Residues;
import dev.lundberg.symbolic.internal.RootSet;
import dev.lundberg.symbolic.internal.Trees;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.BinaryOperator;
import java.util.stream.IntStream;

/**
 * The solutions v(z) e^{zu} that simple roots z of Lundberg's equation give, with v(z) a column of adj(I − G(z)), and
 * the conditions that a sum of them must meet at 0 and at an upper barrier.
 */
public final class ModeBasis {
    private final LadderHeight ladder;
    private final LundbergPolynomial equation;
    private final String s;
    private final int states;
    private final ExactMatrix vector;

    /** The sum, over the modes, of the coefficient times a function of the root, and the value that this must have. */
    public record Condition(Expr function, String variable, Expr value) {
        public Expr at(Expr root) {
            return function.substitute(variable, root);
        }
    }

    public ModeBasis(LadderHeight ladder) {
        this.ladder = ladder;
        equation = ladder.equation;
        s = ladder.variable;
        states = ladder.model().states();

        ExactMatrix column = ExactMatrix.identity(states)
                .minus(equation.kernel())
                .solve(ExactMatrix.unit(states, 1, 0))
                .orElseThrow();
        RationalFunction first = column.get(0, 0);
        ExactMatrix relative = column.scale(first.pow(-1));
        RationalFunction common = relative.stream()
                .map(RationalFunction::denominator)
                .reduce(RationalFunction.ONE, (a, b) -> a.times(b).divide(a.gcd(b)));
        vector = relative.scale(common);
    }

    static void requireSimple(RootSet roots) {
        if (!roots.isSimple()) {
            throw new UnsupportedQuestionException(
                    "this closed form needs distinct roots of Lundberg's equation, and here"
                            + " two coincide; its numbers can be had");
        }
    }

    /** G(s) for the step that is under way at time 0, as a row by the state that follows. */
    static ExactMatrix firstStep(LundbergPolynomial equation, List<RationalFunction> waits) {
        List<Step> steps = equation.model().steps();
        return ExactMatrix.of(
                1,
                equation.model().states(),
                (i, state) -> IntStream.range(0, steps.size())
                        .filter(k -> steps.get(k).to() == state)
                        .mapToObj(k -> waits.get(k).times(equation.claimTransform(steps.get(k))))
                        .reduce(RationalFunction.ZERO, RationalFunction::plus));
    }

    /** The definition of a family by linear equations; for one equation, its solution. */
    public static Definition system(String family, List<Expr> equations) {
        if (equations.size() > 1) {
            return new Definition.LinearSystem(family, equations);
        }
        Expr unknown = new Expr.Member(family, Expr.ONE);
        Expr residual = Trees.children(equations.get(0))
                .get(0)
                .minus(Trees.children(equations.get(0)).get(1));
        Expr constant = ExactValue.replace(residual, Map.of(unknown, Expr.ZERO));
        Expr slope = ExactValue.replace(residual, Map.of(unknown, Expr.name("unknown__c")))
                .derivative("unknown__c");
        return new Definition.Value(unknown, Expr.ZERO.minus(constant).divide(slope));
    }

    /**
     * The function with the forcing H(s) = e^{−s level} h(s), for a level above 0. On the whole line it is a sum over
     * the right roots below the level and over the left roots above it; more terms at the left roots then meet the
     * conditions at 0.
     */
    public Formula withSource(ExactMatrix forcing, Expr u, Expr level) {
        if (ladder.model().start().freshState().isEmpty()) {
            throw new UnsupportedQuestionException(
                    "this closed form is for a start just after a claim; the numbers can be had for any start");
        }
        RootSet right = rightRoots();
        RationalFunction first = ExactMatrix.identity(states)
                .minus(equation.kernel())
                .solve(forcing)
                .orElseThrow()
                .get(0, 0);
        Expr residue = ladder.define(
                        first.times(equation.polynomial())
                                .divide(vector.get(0, 0))
                                .divide(equation.polynomial().derivative(s))
                                .toExpr(s),
                        "k",
                        "kappa")
                .apply(0, ladder.s());
        Expr weight = startWeight();
        String family = ladder.symbols.fresh("C", "A", "K");
        List<Expr> equations = lowerConditions(ExactMatrix.zeros(states, 1)).stream()
                .map(row -> Builtin.EQUAL.of(
                        ladder.roots.sum((j, z) -> new Expr.Member(family, j).times(row.at(z))),
                        right.sum((j, z) -> residue.substitute(s, z)
                                .times(row.at(z))
                                .times(z.times(level).negate().exp()))))
                .toList();
        BinaryOperator<Expr> free = (j, z) -> residue.times(weight)
                .substitute(s, z)
                .times(z.times(u.minus(level)).exp());
        Expr reflected = ladder.roots.sum((j, z) -> new Expr.Member(family, j)
                .times(weight.substitute(s, z))
                .times(z.times(u).exp()));
        Expr body = reflected.plus(
                Builtin.IF.of(Builtin.AT_LEAST.of(level, u), right.sum(free).negate(), ladder.roots.sum(free)));
        return ladder.complete(
                Formula.of(body).where(List.of(system(family, equations))).where(right.definitions()));
    }

    /** The right roots, which must be distinct, and differ from the left ones. */
    public RootSet rightRoots() {
        if (equation.hasZeroOn(Definition.Side.LEFT) && equation.hasZeroOn(Definition.Side.RIGHT)) {
            throw new UnsupportedQuestionException("at zero loading the root 0 is double, which this closed form does"
                    + " not cover; its numbers can be had");
        }
        requireSimple(ladder.rightRoots());
        return ladder.rightRoots();
    }

    /** A row by states times v(s). A long one gets a name. */
    public Expr weight(ExactMatrix row) {
        return named(row.times(vector).scalar());
    }

    private Expr named(RationalFunction function) {
        Expr plain = function.toExpr(s);
        return Trees.size(plain) > 20 ? ladder.define(plain, "v", "w", "g").apply(0, ladder.s()) : plain;
    }

    /** What a mode is worth from the model's start. */
    public Expr startWeight() {
        OptionalInt state = ladder.model().start().freshState();
        return weight(
                state.isPresent()
                        ? ExactMatrix.unit(1, states, state.getAsInt())
                        : firstStep(equation, equation.firstWaits()));
    }

    /**
     * The conditions under which G(s) Σ C v(z)/(s − z), plus a known column, has no pole at a claim rate. There are as
     * many as left roots. They are found by reducing the coefficients of its expansion at infinity to echelon form.
     */
    public List<Condition> lowerConditions(ExactMatrix known) {
        requireSimple(ladder.roots);
        RationalFunction poles = equation.claimPoles();
        ExactMatrix kernel = equation.kernel().map(entry -> Residues.principalPart(entry, poles, s));
        RationalFunction common = kernel.stream()
                .map(RationalFunction::denominator)
                .reduce(RationalFunction.ONE, (a, b) -> a.times(b).divide(a.gcd(b)));
        List<RationalFunction> basis = simpleFractions(common);
        int size = basis.size();
        ExactMatrix change = ExactMatrix.of(
                size,
                size,
                (i, j) -> Polynomial.from(basis.get(j).times(common), s).get(i));
        ExactMatrix rows = ExactMatrix.zeros(0, states * size + 1);
        for (int state = 0; state < states; state++) {
            RationalFunction target = Residues.principalPart(known.get(state, 0), poles, s)
                    .substitute(s, RationalFunction.name(Delayed.S));
            Polynomial moments = PointwiseProduct.initialValues(target, size);
            for (int k = 0; k < size; k++) {
                ExactMatrix row = ExactMatrix.zeros(1, 0);
                for (int to = 0; to < states; to++) {
                    Polynomial above = Polynomial.from(
                                    kernel.get(state, to)
                                            .times(common)
                                            .times(RationalFunction.name(s).pow(k)),
                                    s)
                            .mod(Polynomial.from(common, s));
                    row = row.beside(change.solve(ExactMatrix.of(size, 1, (i, j) -> above.get(i)))
                            .orElseThrow()
                            .transpose());
                }
                rows = rows.over(row.beside(ExactMatrix.row(List.of(moments.get(k)))));
            }
        }
        List<Expr> components = vector.stream().map(this::named).toList();
        ExactMatrix reduced = requireCount(rows.echelon(states * size), ladder.roots);
        return IntStream.range(0, reduced.rows())
                .mapToObj(i -> new Condition(
                        Expr.sum(IntStream.range(0, states * size)
                                .mapToObj(j -> reduced.get(i, j)
                                        .times(basis.get(j % size))
                                        .toExpr(s)
                                        .times(components.get(j / size)))
                                .toList()),
                        s,
                        reduced.get(i, states * size).toExpr()))
                .toList();
    }

    /**
     * The conditions that every waiting phase has the value 1 at a barrier. Only those mixtures of phases count that a
     * step from some state can be in, and of them as many as there are right roots.
     */
    public List<Condition> upperConditions() {
        RiskProcess model = ladder.model();
        PhaseForm form = model.phaseForm();
        ExactMatrix reached = form.entry();
        for (ExactMatrix power = reached;
                reached.rows() < states * form.waitingPhases();
                reached = reached.over(power)) {
            power = power.times(form.waits());
        }
        ExactMatrix mixtures = requireCount(reached.echelon(form.waitingPhases()), rightRoots());
        ExactMatrix byPhase = ExactMatrix.zeros(0, 1);
        RationalFunction argument =
                equation.discount().delta().minus(model.premium().times(RationalFunction.name(s)));
        for (Step step : model.steps()) {
            RationalLaw.Representation wait =
                    RationalLaw.require(step.waiting()).representation();
            ExactMatrix rest = ExactMatrix.identity(wait.generator().rows())
                    .scale(argument)
                    .minus(wait.generator())
                    .solve(wait.exit())
                    .orElseThrow();
            byPhase = byPhase.over(rest.scale(equation.claimTransform(step).times(vector.get(step.to(), 0))));
        }
        ExactMatrix values = mixtures.times(byPhase);
        ExactMatrix targets = mixtures.times(ExactMatrix.ones(form.waitingPhases()));
        // At a root, a renewal model's claim transform is one over that of its waits, which is shorter to write.
        ExactMatrix shown = model.steps().size() == 1
                ? values.scale(equation.kernel().scalar().pow(-1))
                : values;
        return IntStream.range(0, mixtures.rows())
                .mapToObj(i -> new Condition(
                        named(shown.get(i, 0)), s, targets.get(i, 0).toExpr()))
                .toList();
    }

    /** The fractions s^d/q^p that span the proper fractions with a denominator. */
    private List<RationalFunction> simpleFractions(RationalFunction denominator) {
        List<RationalFunction> fractions = new ArrayList<>();
        for (RationalFunction.Factor factor : Residues.factors(denominator, s)) {
            RationalFunction monic = Polynomial.from(factor.base(), s).monic().in(s);
            for (int power = 1; power <= factor.multiplicity(); power++) {
                for (int degree = 0; degree < monic.degree(s); degree++) {
                    fractions.add(RationalFunction.name(s).pow(degree).divide(monic.pow(power)));
                }
            }
        }
        return fractions;
    }

    private static ExactMatrix requireCount(ExactMatrix conditions, RootSet roots) {
        if (conditions.rows() != roots.size()) {
            throw new UnsupportedQuestionException(
                    "a root of this model's Lundberg equation falls on one of its rates, which the"
                            + " closed form does not cover; its numbers can be had");
        }
        return conditions;
    }
}
