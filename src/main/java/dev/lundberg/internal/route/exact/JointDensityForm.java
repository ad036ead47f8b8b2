package dev.lundberg.internal.route.exact;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.LundbergPolynomial;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.StateChain;
import dev.lundberg.internal.process.Step;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Definition;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** The closed forms of the joint density at ruin in x, and perhaps y and v. */
record JointDensityForm(RiskProcess model, Discount discount, List<String> variables, List<Expr> at) {
    /** The formula itself, if it needs no named root. */
    static Formula writtenOut(Formula formula) {
        if (!formula.definitions().isEmpty()) {
            throw new UnsupportedQuestionException(
                    "this closed form needs laws whose rates can be written out; its numbers can be had");
        }
        return formula;
    }

    private Optional<Expr> valueOf(String variable) {
        return variables.contains(variable) ? Optional.of(at.get(1 + variables.indexOf(variable))) : Optional.empty();
    }

    private Expr x() {
        return valueOf("x").orElseThrow();
    }

    /** The density of a claim that leaves the deficit y, or the chance that it exceeds x. */
    private Expr ruinous(Step step) {
        if (step.claim().isEmpty()) {
            return Expr.ZERO;
        }
        RationalLaw claim = RationalLaw.require(step.claim().get());
        Optional<Expr> y = valueOf("y");
        String point = "point__x";
        return writtenOut(y.isPresent() ? claim.density(point) : claim.tail(point))
                .body()
                .substitute(point, x().plus(y.orElse(Expr.ZERO)))
                .times(discount.factor().toExpr());
    }

    /** The density of ruin at the next claim, for a step that begins from a state at a surplus. */
    private Expr nextClaim(int state, Expr surplus) {
        if (model.steps().stream().anyMatch(step -> step.claim().isEmpty())) {
            throw new UnsupportedQuestionException(
                    "this closed form is for models in which every branch has a claim; its numbers can be had");
        }
        Expr time = x().minus(surplus).divide(model.premium().toExpr());
        return Expr.sum(model.steps().stream()
                        .filter(step -> step.from() == state)
                        .map(step -> step.probability()
                                .toExpr()
                                .times(writtenOut(step.waiting().density("point__x"))
                                        .body()
                                        .substitute("point__x", time))
                                .times(ruinous(step)))
                        .toList())
                .times(discount.delta().toExpr().times(time).negate().exp())
                .divide(model.premium().toExpr());
    }

    /** Lee (2014) (5.33). */
    Formula atFirstClaim() {
        int state = model.start()
                .freshState()
                .orElseThrow(
                        () -> new UnsupportedQuestionException("this closed form is for a start just after a claim"));
        return Formula.of(Builtin.IF.of(Builtin.AT_LEAST.of(x(), at.get(0)), nextClaim(state, at.get(0)), Expr.ZERO));
    }

    Formula overAllClaims(LadderHeight ladder) {
        Optional<Expr> v = valueOf("v");
        LundbergPolynomial equation = ladder.equation;
        if (v.isEmpty()) {
            ExactMatrix forcing = StateChain.byStates(
                    model.steps(), step -> equation.waitTransform(step).times(RationalFunction.from(ruinous(step))));
            return new ModeBasis(ladder).withSource(forcing.times(ExactMatrix.ones(model.states())), at.get(0), x());
        }
        // The density of ruin at the next claim is a constant in the algebra, so it gets a name there.
        List<Expr> names = IntStream.range(0, model.states())
                .mapToObj(state -> Expr.name(ladder.symbols.exactly("g_" + (state + 1))))
                .toList();
        ExactMatrix forcing = equation.kernel()
                .times(ExactMatrix.of(model.states(), 1, (i, j) -> RationalFunction.from(names.get(i))));
        return new ModeBasis(ladder)
                .withSource(forcing, at.get(0), v.get())
                .where(IntStream.range(0, model.states())
                        .mapToObj(state -> new Definition.Value(
                                names.get(state),
                                Builtin.IF.of(Builtin.AT_LEAST.of(x(), v.get()), nextClaim(state, v.get()), Expr.ZERO)))
                        .toList());
    }
}
