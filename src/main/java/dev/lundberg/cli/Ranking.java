package dev.lundberg.cli;

import dev.lundberg.ClaimData;
import dev.lundberg.Derivation;
import dev.lundberg.Fit;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The table of the laws that were fitted to the claims or to the waits, and the choice of one of them. */
final class Ranking {
    private static final Point NOWHERE = Point.of(Map.of());

    /** A gap in BIC that chance all but never makes. */
    private static final double STRONG_EVIDENCE = 10;

    private final String sample;
    private final Fit fit;
    private final boolean rational;
    private final Answer answer;
    private final List<Fit.Entry> entries;

    /** Adds the rows of a fit to the answer: all of them, or those of the rational laws. */
    Ranking(String sample, Fit fit, boolean rational, Answer answer) {
        this.sample = sample;
        this.fit = fit;
        this.rational = rational;
        this.answer = answer;
        entries = fit.ranking().stream()
                .filter(entry -> !rational || entry.law().isRational())
                .toList();
        if (entries.isEmpty()) {
            throw new InvalidInputException(
                    "a truncated law has no closed forms; leave out --rational or --truncated-at");
        }
        for (Fit.Entry entry : entries) {
            Map<String, Cell> cells = new LinkedHashMap<>();
            cells.put("sample", new Cell.Text(sample));
            cells.put("rank", new Cell.Exact(Rational.of(entries.indexOf(entry) + 1L)));
            cells.put("bic", new Cell.Statistic(entry.bic(), 8));
            cells.put("log_likelihood", new Cell.Statistic(entry.logLikelihood(), 8));
            cells.put("distance", new Cell.Statistic(entry.distance(), 3));
            cells.put("tail_ratio", new Cell.Statistic(entry.tailRatio(), 3));
            cells.put("chance_of_max", new Cell.Statistic(entry.chanceOfMaximum(), 2));
            cells.put("law", new Cell.Text(entry.toString()));
            answer.row(NOWHERE, cells);
        }
    }

    List<Fit.Entry> entries() {
        return entries;
    }

    /** The user's choice, or else the best law that passes the check. Nothing stands for the data's own law. */
    Optional<Fit.Entry> lawOfClaims(@Nullable String choice, ClaimData claims) {
        String ofData =
                "the data's own, the empirical law --claims '" + claims + "'. It has no claim above the largest seen"
                        + (claims.isCensored() ? ", and is the law of the capped amounts, not of the losses." : ".");
        if ("data".equals(choice)) {
            conclude("The chosen law is " + ofData + " " + tailIndex(fit));
            return Optional.empty();
        }
        Fit.Entry first = announced(choice == null ? "1" : choice);
        if (choice != null || first.warnings().isEmpty()) {
            return Optional.of(first);
        }
        Optional<Fit.Entry> passing =
                entries.stream().filter(entry -> entry.warnings().isEmpty()).findFirst();
        if (passing.isEmpty() && rational) {
            conclude("No rational law passes the check, so that law is chosen all the same. Without --rational a law"
                    + " with the right tail can be.");
            return Optional.of(first);
        }
        conclude(passing.map(this::passing).orElse("No fitted law passes the check, so the chosen law is " + ofData)
                + " --choose takes another.");
        return passing;
    }

    /**
     * The user's choice; or Poisson arrivals, where the dates cannot speak against them; or the best law that passes
     * the check. The mean of the waits matters more than their tail, so that law must fit about as well as the best.
     */
    Fit.Entry lawOfWaits(@Nullable String choice, ClaimData claims) {
        if (choice != null) {
            return announced(choice);
        } else if (!claims.hasTrend() && !claims.hasCoarseDates()) {
            Fit.Entry first = announced("1");
            Fit.Entry law = entries.stream()
                    .filter(entry -> !isFarBehind(entry) && entry.warnings().isEmpty())
                    .findFirst()
                    .orElse(first);
            if (!law.equals(first)) {
                conclude(passing(law) + " --choose-wait takes another.");
            }
            return law;
        }
        Fit.Entry law = announced("exp");
        if (!claims.hasTrend() && isFarBehind(law)) {
            answer.note("the counts by period are not those of Poisson arrivals, as with seasons or storms. The chosen"
                    + " waits are exponential all the same; --choose-wait 1 takes the best law");
        }
        return law;
    }

    private boolean isFarBehind(Fit.Entry law) {
        return law.bic() - entries.get(0).bic() > STRONG_EVIDENCE;
    }

    private String passing(Fit.Entry law) {
        return "The chosen law is the best that passes the check, of rank " + (entries.indexOf(law) + 1) + ": --"
                + sample + " '" + law + "'.";
    }

    /** The law of a rank or family, which the answer then names with what speaks against it. */
    private Fit.Entry announced(String choice) {
        Fit.Entry law = entries.stream()
                .filter(entry ->
                        choice.equals(entry.family()) || choice.equals(Integer.toString(entries.indexOf(entry) + 1)))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("no fitted law is '" + choice
                        + "'; choose a rank from 1 to " + entries.size() + ", or one of "
                        + entries.stream().map(Fit.Entry::family).distinct().collect(Collectors.joining(", "))));
        conclude("The " + (entries.indexOf(law) == 0 ? "best" : "chosen") + " law is --" + sample + " '" + law + "'. "
                + Stream.concat(Stream.of(tailIndex(fit)), law.warnings().stream())
                        .collect(Collectors.joining(" ")));
        return law;
    }

    private void conclude(String words) {
        answer.conclusion(NOWHERE, new Derivation(List.of(new Derivation.Step(words, List.of()))));
    }

    /** A sentence on Hill's index. */
    static String tailIndex(Fit fit) {
        return fit.tailIndex().isPresent()
                ? String.format(
                        Locale.ROOT,
                        "Hill's tail index is %.3g.",
                        fit.tailIndex().getAsDouble())
                : "The largest values are all equal, as under a limit.";
    }
}
