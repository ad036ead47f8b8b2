package dev.lundberg.cli;

import dev.lundberg.GeneralFormula;
import dev.lundberg.bridge.Formulas;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Spelling;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.math.BigInteger;
import java.time.temporal.ChronoUnit;
import java.util.Collection;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.ParseResult;

/** Every combination of the values given to options and names. The one given first changes slowest. */
final class Sweep {
    private static final Set<String> RESERVED_HEADINGS = Set.of("value", "error", "method");

    private final ParseResult given;
    private final Map<String, Expr> expressions = new LinkedHashMap<>();
    private final Set<String> nonNegative = new HashSet<>();

    /** By option, such as "--u", or by name. */
    private final Map<String, Values> axes = new LinkedHashMap<>();

    private final Set<String> notes = new LinkedHashSet<>();
    /** The laws and lists that --set gives, until a model or a formula takes them. */
    private final Map<String, String> parts = new LinkedHashMap<>();

    private boolean partsTaken;
    private Optional<ChronoUnit> timeUnit = Optional.empty();

    /** The options whose values are times, and the headings of other columns of times. */
    private final Set<String> times = new HashSet<>(List.of("--horizon", "--elapsed", "time"));

    private TypedConstants constants;

    Sweep(ParseResult given) {
        this.given = given;
        for (String assignment : assignments()) {
            String name = nameOf(assignment);
            try {
                Expr.name(name);
                String value = assignment.substring(assignment.indexOf('=') + 1);
                if (parts.containsKey(name) || axes.containsKey(name)) {
                    throw new InvalidInputException("the name is set twice");
                } else if (GeneralFormula.isLawOrList(value)) {
                    parts.put(name, value);
                } else {
                    axes.put(name, Values.parse(value));
                }
            } catch (InvalidInputException e) {
                throw e.in("--set " + name);
            }
        }
        Set<String> taken = new HashSet<>(axes.keySet());
        given.originalArgs().forEach(word -> taken.addAll(TypedConstants.standingAlone(word)));
        constants = new TypedConstants(taken, notes::add);
    }

    /** How e and Pi are read in this command. */
    TypedConstants constants() {
        return constants;
    }

    /** Keeps the names of the model as names in the rest of the command. */
    void reserve(Set<String> names) {
        constants = constants.beside(names);
    }

    void countTimeIn(Optional<ChronoUnit> unit) {
        timeUnit = unit;
    }

    /** Declares options, or headings of results, as times. */
    void areTimes(List<String> keys) {
        times.addAll(keys);
    }

    /** The unit of each column that holds times, if the model names one. */
    Map<String, String> units() {
        Map<String, String> units = new HashMap<>();
        timeUnit.ifPresent(unit -> times.forEach(key -> units.put(key.replaceFirst("^--", ""), Times.plural(unit))));
        return units;
    }

    /** The laws and lists that --set gives, by name. */
    Map<String, String> takeParts() {
        partsTaken = true;
        return parts;
    }

    /** Whether --set gives the name values. */
    boolean sets(String name) {
        return axes.containsKey(name);
    }

    void note(String note) {
        notes.add(note);
    }

    /** What the user should know about how the command was read. */
    Set<String> notes() {
        return notes;
    }

    private List<String> assignments() {
        return given.matchedOptionValue("--set", List.<String>of());
    }

    private static String nameOf(String assignment) {
        if (!assignment.contains("=")) {
            throw new InvalidInputException("--set needs name=VALUES, not '" + assignment + "'");
        }
        return assignment.substring(0, assignment.indexOf('=')).strip();
    }

    /** Declares an option that takes numbers of 0 or more, or an expression in names. */
    void option(String option, String otherwise) {
        nonNegative.add(option);
        signedOption(option, otherwise);
    }

    void optionIfGiven(String option) {
        if (given.hasMatchedOption(option)) {
            option(option, "");
        }
    }

    void signedOption(String option, String otherwise) {
        String typed = constants.withPi(given.matchedOptionValue(option, otherwise));
        try {
            String text = times.contains(option) ? Times.in(timeUnit, typed) : typed;
            if (Values.isSeveral(text)
                    || (given.hasMatchedOption(option)
                            && Expr.parse(text).asNumber().isPresent())) {
                axes.put(option, Values.parse(text));
            } else {
                expressions.put(option, Expr.parse(text));
            }
        } catch (InvalidInputException e) {
            throw e.in(option);
        }
        Values values = axes.get(option);
        if (values != null) {
            checkSign(option, values.least());
        }
    }

    private void checkSign(String option, Rational value) {
        if (nonNegative.contains(option) && value.signum() < 0) {
            throw new InvalidInputException(option + " must be 0 or more, not " + value);
        }
    }

    /** Refuses a name that is set but occurs nowhere, which is most likely a slip. */
    void requireUsed(Set<String> inQuestion) {
        if (!partsTaken && !parts.isEmpty()) {
            throw new InvalidInputException("--set " + parts.keySet().iterator().next() + ": this command takes"
                    + " only decimals and fractions; evaluate takes laws and lists");
        }
        expressions.forEach((option, expr) -> {
            if (!given.hasMatchedOption(option) && !Collections.disjoint(expr.names(), inQuestion)) {
                throw new InvalidInputException(expr + " is the default name for " + option
                        + " and a parameter too; rename the parameter, or give " + option + " another name");
            }
        });
        Set<String> known = new LinkedHashSet<>(inQuestion);
        expressions.values().forEach(expr -> known.addAll(expr.names()));
        for (String key : axes.keySet()) {
            if (!key.startsWith("--") && !known.contains(key)) {
                throw new InvalidInputException("--set " + key + ": the question has no such name"
                        + (known.isEmpty() ? "" : "; " + Spelling.hint(key, known)));
            }
        }
    }

    long size() {
        return Values.requireRows(axes.values().stream()
                .map(values -> BigInteger.valueOf(values.size()))
                .reduce(BigInteger.ONE, BigInteger::multiply));
    }

    /** How many values each argument has, by the heading of its column. */
    Map<String, Long> sizes() {
        Map<String, Long> sizes = new HashMap<>();
        axes.forEach((key, values) -> sizes.put(heading(key), values.size()));
        return sizes;
    }

    Collection<Values> axes() {
        return axes.values();
    }

    /** The values of an option, if no other has several. */
    Optional<Values> onlyAxis(String option) {
        return Optional.ofNullable(axes.get(option))
                .filter(values -> values.size() == size() && heading(option).equals(option.substring(2)));
    }

    /** The row at one value of such an option. */
    Point at(String option, Rational value) {
        Map<String, Rational> chosen = new LinkedHashMap<>();
        order().forEach(key -> chosen.put(
                key,
                key.equals(option)
                        ? value
                        : Objects.requireNonNull(axes.get(key)).get(0)));
        return point(chosen);
    }

    /** Visits the rows. Each is still to be {@link #completed}, which can fail for that row alone. */
    void forEach(Consumer<Point> action) {
        size();
        visit(order(), new LinkedHashMap<>(), action);
    }

    private List<String> order() {
        Set<String> order = new LinkedHashSet<>();
        Iterator<String> assignments = assignments().iterator();
        for (OptionSpec option : given.matchedOptions()) {
            order.add(option.longestName().equals("--set") ? nameOf(assignments.next()) : option.longestName());
        }
        order.retainAll(axes.keySet());
        return List.copyOf(order);
    }

    private void visit(List<String> order, Map<String, Rational> chosen, Consumer<Point> action) {
        if (order.isEmpty()) {
            action.accept(point(chosen));
            return;
        }
        List<String> rest = order.subList(1, order.size());
        Objects.requireNonNull(axes.get(order.get(0))).forEach(value -> {
            chosen.put(order.get(0), value);
            visit(rest, chosen, action);
        });
    }

    private Point point(Map<String, Rational> chosen) {
        Point point = new Point(new HashMap<>(), new HashMap<>(), new LinkedHashMap<>());
        chosen.forEach((key, value) -> {
            if (key.startsWith("--")) {
                point.options().put(key, Expr.of(value));
            } else {
                point.names().put(key, value);
            }
            point.columns().put(heading(key), value);
        });
        return point;
    }

    /** The row with the values of the options that are expressions. */
    Point completed(Point point) {
        expressions.forEach((option, expr) -> {
            Expr value = point.names().isEmpty() ? expr : expr.substitute(point.substitution());
            point.options().put(option, value);
            if (value.names().isEmpty()) {
                Rational number = value.asNumber()
                        .orElseGet(() -> Rational.from(Formulas.evaluate(Formula.of(value), Map.of(), Digits.DOUBLE)
                                .value()));
                checkSign(option, number);
                if (given.hasMatchedOption(option) && !(expr instanceof Expr.Name)) {
                    point.columns().put(heading(option), number);
                }
            }
        });
        return point;
    }

    private String heading(String key) {
        String heading = key.startsWith("--") ? key.substring(2).replace('-', '_') : key;
        boolean taken = RESERVED_HEADINGS.contains(heading)
                || (heading.equals(Answer.REASON) && given.hasMatchedOption("--keep-going"))
                || (key.startsWith("--") && axes.containsKey(heading));
        return taken ? heading + "_" : heading;
    }
}
