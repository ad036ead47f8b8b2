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
 * Solutions of the homogeneous equation of a penalty function, by state:
 *
 * <pre>
 * f(u) = Σ C_j v(z_j) e^{z_j u},    (I − G(z_j)) v(z_j) = 0,
 * </pre>
 *
 * over simple roots z_j of Lundberg's equation. The null vector v(z) is the first column of adj(I − G(z)), with its
 * denominators cleared. This class gives the linear conditions on the C_j at 0 and at an upper barrier. For one state
 * and mixed exponential claims, those at 0 are the Cauchy system (5.23) of Gerber and Shiu (2005).
 */
public final class ModeBasis {
    /** A weight recurs in each condition, so one of more nodes than this, about half a line, is shorter with a name. */
    private static final int LONGEST_UNNAMED = 20;

    private final LadderHeight ladder;
    private final LundbergPolynomial equation;
    private final String s;
    private final int states;
    private final ExactMatrix vector;

    /** The linear equation Σ C_j function(z_j) = value, where the function is written in the variable. */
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

        ExactMatrix column =
                equation.system().solve(ExactMatrix.unit(states, 1, 0)).orElseThrow();
        RationalFunction first = column.get(0, 0);
        ExactMatrix relative = column.scale(first.pow(-1));
        vector = relative.scale(LundbergPolynomial.commonDenominator(relative.stream()));
    }

    static void requireSimple(RootSet roots) {
        if (!roots.isSimple()) {
            throw new UnsupportedQuestionException(
                    "this closed form needs distinct roots of Lundberg's equation, and here"
                            + " two coincide; it can still be evaluated in numbers");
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
                    "this closed form is for a start just after a claim; numbers are given for any start");
        }
        RootSet right = rightRoots();
        RationalFunction first = equation.system().solve(forcing).orElseThrow().get(0, 0);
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
                    + " not cover; it can still be evaluated in numbers");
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
        return Trees.size(plain) > LONGEST_UNNAMED
                ? ladder.define(plain, "v", "w", "g").apply(0, ladder.s())
                : plain;
    }

    /** The factor by which e^{su} enters the solution from the model's start: an entry of v(s), or a mean of them. */
    public Expr startWeight() {
        OptionalInt state = ladder.model().start().freshState();
        return weight(
                state.isPresent()
                        ? ExactMatrix.unit(1, states, state.getAsInt())
                        : firstStep(equation, equation.firstWaits()));
    }

    /**
     * The conditions under which G(s) Σ C v(z)/(s − z), plus a known column, has no pole at a claim rate. Its principal
     * part there vanishes just if its first coefficients in powers of 1/s do. Each of those is a sum over the roots of
     * a proper fraction in z, which is split into partial fractions. Reduced to echelon form, they leave as many
     * conditions as there are left roots.
     */
    public List<Condition> lowerConditions(ExactMatrix known) {
        requireSimple(ladder.roots);
        RationalFunction poles = equation.claimPoles();
        ExactMatrix kernel = equation.kernel().map(entry -> Residues.principalPart(entry, poles, s));
        RationalFunction common = LundbergPolynomial.commonDenominator(kernel.stream());
        List<RationalFunction.Factor> factors = Residues.factors(common, s);
        List<RationalFunction> basis = simpleFractions(factors);
        int size = basis.size();
        ExactMatrix rows = ExactMatrix.zeros(0, states * size + 1);
        for (int state = 0; state < states; state++) {
            RationalFunction target = Residues.principalPart(known.get(state, 0), poles, s)
                    .substitute(s, RationalFunction.name(Delayed.S));
            Polynomial moments = PointwiseProduct.initialValues(target, size);
            for (int k = 0; k < size; k++) {
                ExactMatrix row = ExactMatrix.zeros(1, 0);
                for (int to = 0; to < states; to++) {
                    RationalFunction above = kernel.get(state, to)
                            .times(common)
                            .times(RationalFunction.name(s).pow(k));
                    row = row.beside(ExactMatrix.row(coordinates(above, common, factors)));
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
     * The conditions that the solution is 1 at a barrier in every waiting phase. A wait that began in some state can
     * only be in a mixture of phases from the span of entry × waitsᵏ, so there is one condition for each vector of a
     * basis of that span. There are as many as right roots.
     */
    public List<Condition> upperConditions() {
        RiskProcess model = ladder.model().withMinimalWaits();
        PhaseForm form = model.phaseForm();
        ExactMatrix reached = form.entry();
        for (ExactMatrix power = reached;
                reached.rows() < states * form.waitingPhases();
                reached = reached.over(power)) {
            power = power.times(form.waits());
        }
        ExactMatrix mixtures = requireCount(reached.echelon(form.waitingPhases()), rightRoots());
        ExactMatrix byPhase = ExactMatrix.zeros(0, 1);
        RationalFunction argument = equation.waitArgument();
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
        // G(z) = 1 at a root of a model with one step, so dividing by G changes no value, and cancels the claim
        // transform.
        ExactMatrix shown = model.steps().size() == 1
                ? values.scale(equation.kernel().scalar().pow(-1))
                : values;
        return IntStream.range(0, mixtures.rows())
                .mapToObj(i -> new Condition(
                        named(shown.get(i, 0)), s, targets.get(i, 0).toExpr()))
                .toList();
    }

    /** The coefficients of {@link #simpleFractions} in the partial fractions of above/below. */
    private List<RationalFunction> coordinates(
            RationalFunction above, RationalFunction below, List<RationalFunction.Factor> factors) {
        List<RationalFunction> coordinates = new ArrayList<>();
        for (RationalFunction.Factor factor : factors) {
            Polynomial base = Polynomial.from(factor.base(), s);
            RationalFunction scale = RationalFunction.ONE;
            for (Polynomial numerator : Residues.simpleNumerators(above, below, factor, s)) {
                scale = scale.divide(base.leading());
                for (int degree = 0; degree < base.degree(); degree++) {
                    coordinates.add(numerator.get(degree).times(scale));
                }
            }
        }
        return coordinates;
    }

    /** The fractions s^d/q^p, with monic q, that span the proper fractions whose denominator has these factors. */
    private List<RationalFunction> simpleFractions(List<RationalFunction.Factor> factors) {
        List<RationalFunction> fractions = new ArrayList<>();
        for (RationalFunction.Factor factor : factors) {
            RationalFunction monic = Polynomial.from(factor.base(), s).monic().in(s);
            for (int power = 1; power <= factor.multiplicity(); power++) {
                for (int degree = 0; degree < monic.degree(s); degree++) {
                    fractions.add(RationalFunction.name(s).pow(degree).divide(monic.pow(power)));
                }
            }
        }
        return fractions;
    }

    /** A root that falls on a rate cancels from Lundberg's polynomial, and then leaves one condition too many. */
    private static ExactMatrix requireCount(ExactMatrix conditions, RootSet roots) {
        if (conditions.rows() != roots.size()) {
            throw new UnsupportedQuestionException(
                    "a root of this model's Lundberg equation falls on one of its rates, which the"
                            + " closed form does not cover; it can still be evaluated in numbers");
        }
        return conditions;
    }
}
