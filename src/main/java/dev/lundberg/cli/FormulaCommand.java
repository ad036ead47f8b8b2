package dev.lundberg.cli;

import dev.lundberg.GeneralFormula;
import dev.lundberg.bridge.Formulas;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.internal.Spelling;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.text.UnknownFunctions;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** A command that reads a formula from a file, from standard input or from the command line. */
abstract class FormulaCommand extends SweepCommand {
    /** Four bytes for each character that the parser takes. */
    private static final int MAX_BYTES = 800_000;

    /** What a formula's place on the command line says in the help. */
    static final String SOURCE = "A file that holds a formula, - for standard input, or the formula itself.";

    /** The formula in a file of that name if there is one, and else the text itself. */
    static Formula read(String source, Sweep sweep) {
        return read(source, sweep, exponent -> !exponent.names().isEmpty());
    }

    /** The same, where e^f in the text itself is exp(f) if some such exponent passes the test. */
    static Formula read(String source, Sweep sweep, Predicate<Expr> exponent) {
        Formula formula = sweep.constants().withInfinities(parsed(source, sweep.constants(), exponent));
        UnknownFunctions.notes(formula).forEach(sweep::note);
        return formula;
    }

    private static Formula parsed(String source, TypedConstants constants, Predicate<Expr> exponent) {
        boolean stream = source.equals("-");
        Optional<Path> file = stream ? Optional.empty() : file(source);
        if (!stream && file.isEmpty()) {
            if (source.matches("[\\w./\\\\:~ -]*\\.[A-Za-z]\\w{0,4}|[./~]\\S*/\\S*")) {
                throw new InvalidInputException("there is no file " + source);
            }
            return constants.withPowersOfE(Formula.parse(constants.withPi(source)), exponent);
        }
        String place = stream ? "standard input" : source;
        try (InputStream in = stream ? System.in : Files.newInputStream(file.orElseThrow())) {
            return Formula.parse(decoded(in.readNBytes(MAX_BYTES + 1)));
        } catch (IOException e) {
            throw new InvalidInputException("cannot read " + place + ": " + e.getMessage(), e);
        } catch (InvalidInputException e) {
            throw e.in(place);
        }
    }

    private static Optional<Path> file(String source) {
        try {
            return Optional.of(Path.of(source)).filter(path -> !source.isBlank() && Files.exists(path));
        } catch (InvalidPathException notAPath) {
            return Optional.empty();
        }
    }

    /** Windows' shells save redirected output as UTF-16, and its editors put a byte order mark before UTF-8. */
    private static String decoded(byte[] bytes) {
        boolean wide = bytes.length > 1 && (bytes[0] & 0xFE) == 0xFE && (bytes[1] & 0xFE) == 0xFE;
        String text = new String(bytes, wide ? StandardCharsets.UTF_16 : StandardCharsets.UTF_8).replace("\uFEFF", "");
        if (text.isBlank()) {
            throw new InvalidInputException("there is no formula in it");
        }
        return text;
    }

    /** The names that --set may give a value: the free ones, and those that stand only in the label. */
    static Set<String> settable(Formula formula) {
        Set<String> names = new LinkedHashSet<>(formula.names());
        formula.label().filter(Expr.Applied.class::isInstance).ifPresent(label -> names.addAll(label.names()));
        return names;
    }

    /** The formula with the values of --set. */
    static Formula at(Formula formula, Point point) {
        // The instance is refused if the values take away a root that the formula names.
        return point.names().isEmpty()
                ? formula
                : GeneralFormula.of(formula).instance(point.names()).substitute(point.substitution());
    }

    /** A result as a formula; or as its value in CSV, which cannot hold a formula, if it has no names. */
    final void formulaOrValue(Point point, Formula result, Answer answer) {
        if (format == Format.CSV
                && result.names().isEmpty()
                && result.functions().isEmpty()) {
            answer.value(point, Formulas.evaluate(result, Map.of(), digits()), digits());
        } else {
            answer.formula(point, result);
        }
    }

    /** Returns the formula, if the name that an option gives is among its own. */
    static Formula requireName(Formula formula, String name, String option) {
        if (!settable(formula).contains(name)) {
            throw new InvalidInputException(option + " " + name + ": the formula has no such name"
                    + (formula.names().isEmpty() ? "" : "; " + Spelling.hint(name, formula.names())));
        }
        return formula;
    }

    /** The names that --set may give a value, beside a variable. */
    static Set<String> others(Formula formula, String variable) {
        Set<String> names = settable(formula);
        names.remove(variable);
        return names;
    }
}
