package dev.lundberg.cli;

import dev.lundberg.Quantity;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.symbolic.Expr;
import java.util.List;
import java.util.Set;

/**
 * Refuses a parameter that has the name of the surplus, the time or another variable of the question. A parameter is a
 * constant, so a premium rate of 1.2 + 0.05 u would get an answer to another question than the one that was meant.
 */
final class ArgumentNames {
    /** The letters of the arguments that are read from a path. A barrier or a probability is itself a constant. */
    private static final Set<String> VARIABLES = Set.of("u", "t", "x", "y", "z", "v");

    private ArgumentNames() {}

    /**
     * Checks one row.
     *
     * @param options those that give the quantity's arguments
     * @param levels those of the thresholds, at which a quantity may well be asked for
     */
    static void requireApart(Quantity quantity, List<String> options, Point point, List<String> levels) {
        if (!options.contains("--u")
                && !quantity.arguments().isEmpty()
                && quantity.names().contains("u")) {
            throw new InvalidInputException("u is a parameter and also the initial surplus. A parameter is a"
                    + " constant, and cannot move with the surplus; rename it");
        }
        for (int i = 0; i < options.size(); i++) {
            // An argument whose letter a parameter has taken has that letter with an index.
            String letter = quantity.arguments().get(i).substring(0, 1);
            for (Expr argument : VARIABLES.contains(letter)
                    ? List.of(Expr.name(letter), point.get(options.get(i)))
                    : List.<Expr>of()) {
                String name = argument.toString();
                if (quantity.names().contains(name) && (name.equals(letter) || !levels.contains(name))) {
                    throw new InvalidInputException(name + " is a parameter and also the argument " + options.get(i)
                            + ". A parameter is a constant, and cannot move with the surplus or the time; rename it");
                }
            }
        }
    }
}
