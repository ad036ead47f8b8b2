package dev.lundberg.internal.route.lagrange;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.Distribution;
import dev.lundberg.internal.law.FamilyLaw;
import dev.lundberg.internal.law.GeneralLaw;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.law.UnnamedLaw;
import dev.lundberg.internal.law.WrittenLaw;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.BoundaryValueQuestion;
import dev.lundberg.internal.question.Growth;
import dev.lundberg.internal.question.PenaltyTerm;
import dev.lundberg.internal.question.PenaltyView;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.question.Question;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Relations;
import dev.lundberg.symbolic.internal.Scope;
import dev.lundberg.symbolic.internal.Symbols;
import dev.lundberg.symbolic.internal.Trees;
import dev.lundberg.symbolic.internal.simplify.Simplifier;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.Stream;

/**
 * A renewal model with unnamed laws in the place of those that a derivation cannot take as they are.
 *
 * @param replaced those laws, by their new names
 */
record GeneralSetting(RiskProcess process, Map<String, Distribution> replaced) {
    /** A law without a rational transform is always replaced, and so are waits that are a mixture of a named size. */
    static GeneralSetting of(Question question, RiskProcess process, boolean anyWaits, boolean anyClaims) {
        Symbols symbols = question.symbols();
        Map<String, Distribution> replaced = new LinkedHashMap<>();
        BiFunction<Distribution, String, Distribution> unnamed = (law, wish) -> {
            if (law instanceof UnnamedLaw) {
                return law;
            }
            String name = symbols.fresh(wish, "q", "f", "d");
            replaced.put(name, law);
            return new UnnamedLaw(name);
        };
        RiskProcess general = process.withLaws(
                law -> anyWaits
                                || law instanceof GeneralLaw
                                || (law instanceof FamilyLaw family
                                        && family.weight().isPresent())
                        ? unnamed.apply(law, "k")
                        : law,
                law -> anyClaims || law instanceof GeneralLaw ? unnamed.apply(law, "p") : law);
        return new GeneralSetting(general, replaced);
    }

    Notation notation(Question question) {
        return new Notation(question, List.copyOf(replaced.keySet()));
    }

    /**
     * The conditions under which a question's penalty has a finite mean. For claims whose slowest rate is not known, no
     * exponential in it may grow.
     */
    List<Expr> finiteMean(ProcessQuestion question) {
        ProcessQuestion own = question instanceof PenaltyView view ? view.function() : question;
        List<PenaltyTerm> terms = own instanceof BoundaryValueQuestion bounded
                ? bounded.conditions().terms().orElse(List.of())
                : List.of();
        if (process.hasRationalClaims()) {
            return Growth.conditions(terms, process);
        }
        Optional<Expr> rate = process.claims()
                .findFirst()
                .flatMap(law -> law instanceof FamilyLaw family && family.isErlang()
                        ? Optional.of(family.rate())
                        : Optional.empty());
        List<Expr> conditions = terms.stream()
                .flatMap(term -> Stream.of(
                        term.y().decay(),
                        term.x().decay(),
                        term.x().decay().plus(term.v().decay())))
                .filter(decay ->
                        decay.asNumber().filter(number -> number.signum() >= 0).isEmpty())
                .map(decay -> rate.map(beta -> Relations.between(
                                Builtin.GREATER, RationalFunction.from(beta).plus(decay)))
                        .orElseGet(() -> Builtin.AT_LEAST.of(decay.toSum(), Expr.ZERO)))
                .toList();
        if (conditions.contains(Expr.ZERO)) {
            throw new UnsupportedQuestionException(
                    "the penalty grows exponentially, and its mean is not known to be finite for these claims");
        }
        return conditions;
    }

    /** A derived formula with its moments and its irrational constants. */
    Formula written(Formula derived) {
        // Powers of a named order meet in the derivation, and their exponents are added up here.
        Formula formula = Scope.map(
                RealParameters.revealed(derived),
                part -> Trees.replaceAll(
                        part,
                        node -> node instanceof Expr.Power power && Trees.size(power.exponent()) > 3
                                ? power.base()
                                        .pow(RationalFunction.from(power.exponent())
                                                .toSum())
                                : node));
        for (Distribution law : process.steps().get(0).laws().toList()) {
            formula = law instanceof UnnamedLaw unnamed ? unnamed.inMoments(formula) : formula;
        }
        return formula;
    }

    /** The formula with the replaced laws put back. */
    Formula restored(Formula general) {
        Formula formula = general;
        for (Map.Entry<String, Distribution> law : replaced.entrySet()) {
            formula = new WrittenLaw(law.getValue()).into(formula, law.getKey());
        }
        return Simplifier.ordered(formula);
    }
}
