package dev.lundberg.internal.route.exact;

import dev.lundberg.bridge.internal.DecimalForm;
import dev.lundberg.bridge.internal.PreciseFormula;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.process.LundbergPolynomial;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.route.Explanation;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.RootSet;
import dev.lundberg.symbolic.internal.Symbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** The steps with which every derivation begins: the model, Lundberg's equation and its roots. */
public final class LundbergSteps {
    private static final int DIGITS = 6;

    private LundbergSteps() {}

    /** The steps up to the left roots; for a model with a law that is not rational, what stands in for them. */
    public static void begin(RiskProcess model, Discount discount, Symbols symbols, Explanation steps) {
        if (model.isRational()) {
            leftRoots(new LadderHeight(model, discount, symbols), steps);
        } else if (model.hasRationalWaits()) {
            steps.add("The waits are rational, so Lundberg's equation has one root on the right for"
                    + " each waiting phase. Those roots and the claims' tail give the kernel of a"
                    + " defective renewal equation, which is solved numerically.");
        } else {
            steps.add(
                    model.hasRationalClaims()
                            ? "The claims are rational, so Lundberg's equation has one root on the left for"
                                    + " each claim phase. They are found numerically, and the result"
                                    + " is a sum of exponentials in them."
                            : "Neither the waits nor the claims have a rational"
                                    + " transform, so the process is simulated.");
        }
    }

    public static void equation(LundbergPolynomial equation, Explanation steps) {
        RiskProcess model = equation.model();
        Symbols symbols = new Symbols(model.names());
        String variable = equation.variable();
        List<Formula> data = new ArrayList<>();
        for (int i = 0; i < model.steps().size(); i++) {
            Step step = model.steps().get(i);
            String tag = model.steps().size() == 1 ? "_hat" : "_hat_" + (i + 1);
            BiConsumer<String, Distribution> add = (letter, law) -> data.add(Explanation.equation(
                    Expr.function(letter + tag, Expr.name(variable)),
                    RationalLaw.require(law)
                            .transform(RationalFunction.name(variable))
                            .toExpr(variable)));
            add.accept("k", step.waiting());
            step.claim().ifPresent(law -> add.accept("p", law));
            step.gain().ifPresent(law -> add.accept("q", law));
        }
        steps.add(
                "The waits and the " + (model.features().contains(Feature.GAINS) ? "jumps" : "claims")
                        + " have these Laplace transforms.",
                data);
        if (model.isWider()) {
            steps.add(
                    "In the long run the surplus has the drift",
                    Explanation.equation(
                            Expr.name(symbols.fresh("mu", "m")),
                            model.drift().longRun(0).toSum()));
        } else if (model.loading().names().isEmpty() || !model.loading().names().contains("theta")) {
            steps.add(
                    "The loading is",
                    Explanation.equation(
                            Expr.name(symbols.fresh("theta", "eta")),
                            model.loading().toSum()));
        }
        steps.add(
                "Cleared of its denominators, Lundberg's equation is",
                Explanation.equation(equation.display(), Expr.ZERO));
    }

    public static void leftRoots(LadderHeight ladder, Explanation steps) {
        roots(ladder, ladder.roots, "left", steps);
    }

    public static void rightRoots(LadderHeight ladder, Explanation steps) {
        roots(ladder, new ModeBasis(ladder).rightRoots(), "right", steps);
    }

    private static void roots(LadderHeight ladder, RootSet roots, String side, Explanation steps) {
        equation(ladder.equation, steps);
        Formula factor = Formula.of(roots.polynomial())
                .where(roots.definitions())
                .labelled(Expr.function(side.equals("left") ? "chi" : "chi_R", Expr.name(ladder.variable)));
        steps.add("Its roots on the " + side + ", " + roots.size() + " with multiplicity, make up the factor", factor);
        if (factor.names().size() <= 1 && !factor.definitions().isEmpty()) {
            List<Formula> values = new ArrayList<>();
            for (Expr signed : roots.values()) {
                Expr root = side.equals("left") ? signed.negate() : signed;
                Ball value = new PreciseFormula(factor.map(body -> root)).value(Map.of(), Digits.toBits(DIGITS));
                Expr imaginary = DecimalForm.number(value.imaginary(), DIGITS)
                        .times(Expr.of(-1).sqrt());
                values.add(Explanation.equation(
                        root, DecimalForm.number(value, DIGITS).plus(imaginary)));
            }
            steps.add("To " + DIGITS + " digits, these are", values);
        }
    }
}
