package dev.lundberg.internal.question;

import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.symbolic.Expr;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** A classical approximation to ψ(u), which rests on a few numbers of the process (Grandell 2000). */
public record RuinApproximation(RiskProcess process, Kind kind) implements ProcessQuestion {
    /** Whose it is, with its mark in a label. */
    public enum Kind {
        DE_VYLDER("De Vylder's", "DV"),
        BEEKMAN_BOWERS("Beekman and Bowers'", "BB"),
        RENYI("Renyi's", "R"),
        TIJMS("Tijms'", "T"),
        DIFFUSION("the diffusion", "D");

        private final String owner;
        private final String mark;

        Kind(String owner, String mark) {
            this.owner = owner;
            this.mark = mark;
        }
    }

    public RuinApproximation {
        if (process.loadingSign() <= 0) {
            throw new UnsupportedQuestionException("there is nothing to approximate: " + RuinProbability.CERTAIN);
        } else if ((kind == Kind.DE_VYLDER || kind == Kind.DIFFUSION)
                && (process.dynamics().top() > 0 || process.dynamics().late().isPresent())) {
            throw new UnsupportedQuestionException(
                    kind.owner + " approximation rests on cumulants alone, which do not show thresholds or late ruin");
        }
    }

    @Override
    public String title() {
        return kind.owner + " approximation to the probability of ruin";
    }

    @Override
    public Expr label() {
        return called("psi_" + kind.mark);
    }

    @Override
    public Question with(UnaryOperator<RiskProcess> change, Map<String, Rational> values) {
        return new RuinApproximation(change.apply(process), kind);
    }

    @Override
    public List<String> notes() {
        return List.of("this is an approximation: its error is that of the arithmetic, and not its distance from psi");
    }
}
