package dev.lundberg.internal.planner;

import dev.lundberg.core.Method;
import dev.lundberg.internal.question.Combination;
import dev.lundberg.internal.question.Quantile;
import dev.lundberg.internal.question.Question;
import dev.lundberg.internal.question.TailValueAtRisk;
import dev.lundberg.internal.route.Offer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Says in words which route a question takes, and why not the others. */
public final class RouteReport {
    private RouteReport() {}

    /** One paragraph for the routes that are tried, and one for those that bear on the question and are not. */
    public static List<String> of(PlannedQuestion plan, Method method, int digits) {
        List<PlannedQuestion.Bid> order = plan.order(method, digits);
        if (order.isEmpty()) {
            return List.of(sentence(refusal(plan, method)));
        }
        Function<PlannedQuestion.Bid, String> withCost =
                bid -> quoted(bid) + " (" + bid.taken().cost().apply(digits) + ")";
        List<String> others = order.stream()
                .skip(1)
                .filter(bid -> bid.route().method() != Method.SIMULATION)
                .map(withCost)
                .toList();
        boolean simulates = order.stream().skip(1).anyMatch(bid -> bid.route().method() == Method.SIMULATION);
        List<String> paragraphs = new ArrayList<>();
        if (plan.question().constant().isPresent()) {
            return List.of(
                    "For " + plan.question().title() + ", the definition gives the value, and no route is needed.");
        }
        paragraphs.add("For " + plan.question().title() + ", values first try the route " + withCost.apply(order.get(0))
                + "."
                + (others.isEmpty()
                        ? ""
                        : " At arguments that it passes on, or where it misses the accuracy, they go on to "
                                + String.join(", then ", others) + ".")
                + (simulates ? " Unless digits are named, fewer digits come next, and then simulation." : ""));
        Map<String, List<String>> byReason = new LinkedHashMap<>();
        for (PlannedQuestion.Bid bid : plan.bids()) {
            String reason = bid.offer() instanceof Offer.Declined declined
                    ? declined.reason()
                    : order.contains(bid)
                            ? ""
                            : method == Method.AUTO ? "it runs only on request" : "another method was asked for";
            if (!reason.isEmpty()) {
                byReason.computeIfAbsent(reason, key -> new ArrayList<>()).add(quoted(bid));
            }
        }
        if (!byReason.isEmpty()) {
            paragraphs.add(byReason.entrySet().stream()
                    .map(entry -> "Not " + String.join(" or ", entry.getValue()) + ": "
                            + (entry.getValue().size() > 1
                                    ? entry.getKey().replaceFirst("^it ", "each ")
                                    : entry.getKey())
                            + ".")
                    .collect(Collectors.joining(" ")));
        }
        // The route of a question that is made of others says little; that of its main part says the rest.
        mainPart(plan.question()).ifPresent(part -> paragraphs.addAll(of(plan.of(part), method, digits)));
        return paragraphs;
    }

    private static Optional<Question> mainPart(Question question) {
        if (question instanceof Combination combination) {
            return Optional.of(combination.parts().get(0));
        } else if (question instanceof Quantile quantile) {
            return Optional.of(quantile.tail());
        }
        return question instanceof TailValueAtRisk risk ? Optional.of(risk.stopLoss()) : Optional.empty();
    }

    private static String quoted(PlannedQuestion.Bid bid) {
        return "\"" + bid.route().name() + "\"";
    }

    /** Why a method has no route to a question. */
    static String refusal(PlannedQuestion plan, Method method) {
        List<PlannedQuestion.Bid> bids = plan.bids().stream()
                .filter(bid -> method == Method.AUTO || bid.route().method() == method)
                .toList();
        // The last route of a method is its most general one. Simulation says least of why nothing else applies.
        Optional<String> reason = bids.stream()
                .sorted(Comparator.comparing(bid -> bid.route().method() != Method.SIMULATION))
                .flatMap(bid ->
                        bid.offer() instanceof Offer.Declined declined ? Stream.of(declined.reason()) : Stream.empty())
                .filter(words -> !words.isEmpty())
                .reduce((earlier, later) -> later);
        return (method == Method.AUTO ? "no method gives " : "the " + method + " method does not apply to ")
                + plan.question().title()
                + reason.map(words -> ": " + words).orElse("")
                + (method == Method.AUTO ? "" : "; use auto");
    }

    private static String sentence(String words) {
        return Character.toUpperCase(words.charAt(0)) + words.substring(1) + ".";
    }
}
