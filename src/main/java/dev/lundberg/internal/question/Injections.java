package dev.lundberg.internal.question;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.process.Discount;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Conditions;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

/**
 * The present value of making good every deficit, or the first so many, after each of which the surplus goes on from 0
 * (Pafumi's discussion of Gerber and Shiu 1998, and their reply).
 */
public record Injections(RiskProcess process, Discount discount, Optional<RationalFunction> first)
        implements ProcessQuestion {
    public static final PenaltyTerm DEFICIT =
            PenaltyTerm.of(Expr.name("y"), OptionalInt.empty()).orElseThrow().get(0);

    public Injections {
        if (first.flatMap(RationalFunction::asNumber)
                .filter(count -> count.asInt().orElse(0) < 1)
                .isPresent()) {
            throw new InvalidInputException(
                    "the number of deficits must be a whole number from 1 to the limit of 500,000,000, not "
                            + first.get());
        }
        if (first.isEmpty() && discount.isNone() && process.loadingSign() <= 0) {
            throw new UnsupportedQuestionException(
                    "the value is infinite: without a loading or interest, the deficits never end");
        }
        AtRuin.requireRuinAtOnce(process, "capital injections");
        if (first.isPresent() && process.drift().creeps()) {
            throw new UnsupportedQuestionException("a surplus that reaches 0 without a claim is held there by a flow of"
                    + " capital, so the deficits cannot be counted; ask for all of them");
        }
        Growth.requireMoments(process, discount, 0, DEFICIT);
    }

    /** How many deficits are made good; the greatest int stands for all. */
    public int count() {
        return first.map(count -> count.asNumber().orElseThrow().asInt().orElseThrow())
                .orElse(Integer.MAX_VALUE);
    }

    /** The process in which the type of a claim is the state that follows it, from which the surplus goes on. */
    public RiskProcess typedByState() {
        return process.withSteps(step -> step.ofType(step.to()));
    }

    @Override
    public String title() {
        return "the present value of the "
                + first.map(count -> "first " + RealParameters.revealed(count.toExpr()) + " ")
                        .orElse("") + "capital injections";
    }

    @Override
    public Expr label() {
        return called(first.map(count -> "A_" + (count.toString().matches("\\w{1,20}") ? count : "n"))
                .orElse("A"));
    }

    @Override
    public Set<String> otherNames() {
        return first.map(RealParameters::names).orElse(Set.of());
    }

    @Override
    public Question with(UnaryOperator<RiskProcess> change, Map<String, Rational> values) {
        return new Injections(
                change.apply(process),
                discount.substitute(values),
                first.map(count -> RealParameters.substitute(count, values)));
    }

    @Override
    public List<Expr> validity() {
        Stream<Expr> whole = first.stream().map(RationalFunction::toExpr).map(Conditions::whole);
        return Stream.concat(ProcessQuestion.super.validity().stream(), whole).toList();
    }
}
