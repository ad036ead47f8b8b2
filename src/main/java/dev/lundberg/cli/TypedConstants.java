package dev.lundberg.cli;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.text.Exponentials;
import dev.lundberg.symbolic.internal.text.Infinities;
import java.util.Collections;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Reads e, E, Pi and other systems' infinities on the command line as the constants that people mean by them, and says
 * so in a note. Each is also an ordinary name, and stays one if it is given a value.
 */
final class TypedConstants {
    private static final List<String> EULER = List.of("e", "E");
    private static final Pattern PI = Pattern.compile("(?<![\\w./\\\\\"'])Pi(?![\\w.(\\[])|(?<=/)Pi(?![\\w.(\\[])");
    private static final Pattern OWN_VARIABLE = Pattern.compile("\\b(density|transform)\\s*\\(");

    private final Set<String> taken;
    private final Consumer<String> notes;

    /** Takes the names that have a value, or stand as names in some other part of the command. */
    TypedConstants(Set<String> taken, Consumer<String> notes) {
        this.taken = taken;
        this.notes = notes;
    }

    /** Those of e and E that stand in a text other than before the sign of a power. */
    static Set<String> standingAlone(String text) {
        return EULER.stream()
                .filter(name -> Pattern.compile("(?<![\\w.%])" + name + "(?![\\w.]|\\s*(\\^|\\*\\*))")
                        .matcher(text)
                        .find())
                .collect(Collectors.toSet());
    }

    /** The same, for a question in which these are names too. */
    TypedConstants beside(Set<String> names) {
        return new TypedConstants(Stream.concat(taken.stream(), names.stream()).collect(Collectors.toSet()), notes);
    }

    /** The text with π for Pi. */
    String withPi(String text) {
        Matcher found = PI.matcher(text);
        if (taken.contains("Pi") || text.matches("(?s).*\\b(data\\s*\\(|(where|and)\\s+Pi\\b).*") || !found.find()) {
            return text;
        }
        notes.accept("Pi is read as the number pi; --set would give it another value");
        return found.replaceAll("pi");
    }

    /** The formula with our infinity for another system's. */
    Formula withInfinities(Formula formula) {
        return Infinities.read(
                formula, taken, word -> notes.accept(word + " is read as an infinity; --set would give it a value"));
    }

    /** The text of a point that may be infinite, with our own constants. */
    String inPoint(String text) {
        String point = withPi(text);
        return Infinities.point(Expr.parse(point), taken).map(Expr::toString).orElse(point);
    }

    /** The formula with our infinity, and with exp(f) for e^f and E^f if some such exponent holds a variable. */
    Formula withExponentials(Formula formula, Set<String> variables) {
        return withExponentials(withInfinities(formula), name -> isExponential(formula, name, variables));
    }

    /** The formula with exp(f) for e^f and E^f, if some such exponent passes the test. */
    Formula withPowersOfE(Formula formula, Predicate<Expr> exponent) {
        return withExponentials(formula, name -> isBase(formula, name, exponent));
    }

    private Formula withExponentials(Formula formula, Predicate<String> isEuler) {
        Formula result = formula;
        for (String name : EULER) {
            if (isEuler.test(name)) {
                notes.accept(name + "^(...) is read as exp(...); --set would make " + name + " a parameter");
                result = Exponentials.rewritten(result, name);
            }
        }
        return result;
    }

    /** Whether the name is only ever raised to powers, of which some hold one of the variables. */
    boolean isExponential(Formula formula, String name, Set<String> variables) {
        return !variables.contains(name)
                && isBase(formula, name, exponent -> !Collections.disjoint(exponent.names(), variables));
    }

    private boolean isBase(Formula formula, String name, Predicate<Expr> exponent) {
        return EULER.contains(name) && !taken.contains(name) && Exponentials.isOnlyBase(formula, name, exponent);
    }

    /** The text of a law with these constants read, in each density(...) and transform(...) of it. */
    String inLaw(String typed) {
        String law = withPi(typed);
        StringBuilder read = new StringBuilder();
        int done = 0;
        for (Matcher found = OWN_VARIABLE.matcher(law); found.find(done); ) {
            int end = found.end();
            for (int depth = 1;
                    end < law.length()
                            && (depth += law.charAt(end) == '(' ? 1 : law.charAt(end) == ')' ? -1 : 0) > 0; ) {
                end++;
            }
            read.append(law, done, found.end())
                    .append(inExpression(
                            law.substring(found.end(), end), found.group(1).equals("density") ? "x" : "s"));
            done = end;
        }
        return read.append(law.substring(done)).toString();
    }

    private String inExpression(String text, String variable) {
        try {
            Formula typed = Formula.of(Expr.parse(text));
            Formula read = withExponentials(typed, Set.of(variable));
            return read.equals(typed) ? text : read.toString();
        } catch (InvalidInputException reportedWithItsLaw) {
            return text;
        }
    }
}
