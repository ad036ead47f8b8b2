package dev.lundberg.symbolic.internal.text;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.symbolic.internal.Names;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

/** A cursor over typed text, for the parsers of expressions, formulas and laws. */
public final class Tokens {
    private static final int MAX_LENGTH = 200_000;
    private static final int MAX_NESTING = 100;

    private static final Pattern DEFINED =
            Pattern.compile("\\b(?:where|and)\\s+-?(\\w++)|\\A\\s*(\\w++)'*+(?:\\([^()]*+\\)|\\[\\w++])?\\s*+=");
    private static final Pattern CALLED = Pattern.compile("\\b(\\w++)'*+\\s*+[(\\[]");

    private final String original;
    private final Lazy<Set<String>> defined = Lazy.of(this::definedNames);
    private final Lazy<Set<String>> called = Lazy.of(this::calledNames);
    private final String text;
    private int position;
    private int nesting;

    public Tokens(String text) {
        if (text.length() > MAX_LENGTH) {
            throw new InvalidInputException("the text is past the limit of " + MAX_LENGTH + " characters");
        }
        original = text;
        // What a paste from a paper brings along: a true minus sign, dots for times, hard spaces, the micro sign.
        this.text = text.replace('−', '-')
                .replace('·', '*')
                .replace('×', '*')
                .replace('\u00a0', ' ')
                .replace('\u00b5', 'μ');
    }

    private char next() {
        while (position < text.length() && Character.isWhitespace(text.charAt(position))) {
            position++;
        }
        return at(position);
    }

    private char at(int index) {
        return index < text.length() ? text.charAt(index) : '\0';
    }

    public boolean sees(String symbol) {
        next();
        return text.startsWith(symbol, position)
                && !(Names.isLetter(symbol.charAt(0)) && Names.isPart(at(position + symbol.length())));
    }

    /** Moves past a symbol or a whole word, if it is next. */
    public boolean accept(String symbol) {
        boolean seen = sees(symbol);
        position += seen ? symbol.length() : 0;
        return seen;
    }

    public void expect(String symbol) {
        if (!accept(symbol)) {
            throw unexpected("'" + symbol + "'");
        }
    }

    public void expectEnd() {
        next();
        if (position < text.length()) {
            throw unexpected("the end");
        }
    }

    public boolean seesName() {
        return Names.isLetter(next());
    }

    public String name() {
        if (!seesName()) {
            throw unexpected("a name");
        }
        int start = position;
        while (Names.isPart(at(position))) {
            position++;
        }
        return text.substring(start, position);
    }

    /** The next name if the symbol follows it, without moving. */
    public Optional<String> nameBefore(String symbol) {
        int start = position;
        Optional<String> name = seesName() ? Optional.of(name()).filter(found -> sees(symbol)) : Optional.empty();
        position = start;
        return name;
    }

    /** Whether the name is that of the left-hand side of the text, or of one of its clauses. */
    boolean defines(String name) {
        return defined.get().contains(name);
    }

    /** Whether the text anywhere has a bracket after a name that passes the test. */
    boolean calls(Predicate<String> test) {
        return called.get().stream().anyMatch(test);
    }

    private Set<String> definedNames() {
        return DEFINED.matcher(text)
                .results()
                .map(found -> found.group(found.group(1) != null ? 1 : 2))
                .collect(Collectors.toSet());
    }

    private Set<String> calledNames() {
        return CALLED.matcher(text).results().map(found -> found.group(1)).collect(Collectors.toSet());
    }

    public boolean seesNumber() {
        return isDigit(next()) || (next() == '.' && isDigit(at(position + 1)));
    }

    public Rational number() {
        if (!seesNumber()) {
            throw unexpected("a number");
        }
        int start = position;
        skipDigits();
        if (at(position) == '.' && at(position + 1) != '.') {
            position++;
            skipDigits();
        }
        int sign = at(position + 1) == '-' || at(position + 1) == '+' ? 1 : 0;
        if ((at(position) == 'e' || at(position) == 'E') && isDigit(at(position + 1 + sign))) {
            position += 1 + sign;
            skipDigits();
        }
        return Rational.parse(text.substring(start, position));
    }

    /** Raw text: what stands between quotes, or else all up to a comma or a closing bracket. */
    public String words() {
        char quote = next();
        boolean quoted = quote == '"' || quote == '\'';
        int start = quoted ? position + 1 : position;
        position = start;
        while (position < text.length()
                && (quoted ? at(position) != quote : at(position) != ',' && at(position) != ')')) {
            position++;
        }
        String words = original.substring(start, position);
        if (quoted) {
            expect(String.valueOf(quote));
        }
        return quoted ? words : words.strip();
    }

    private void skipDigits() {
        while (isDigit(at(position))) {
            position++;
        }
    }

    private static boolean isDigit(char c) {
        return c >= '0' && c <= '9';
    }

    /** Reads one level deeper, within the limit on nesting. */
    public <T> T nested(Supplier<T> reader) {
        if (++nesting > MAX_NESTING) {
            throw new InvalidInputException("the text is nested past the limit of " + MAX_NESTING + " levels");
        }
        T result = reader.get();
        nesting--;
        return result;
    }

    /** Reads items separated by commas, and the closing symbol. */
    public <T> List<T> list(String close, Supplier<T> reader) {
        List<T> items = new ArrayList<>();
        if (!accept(close)) {
            do {
                items.add(nested(reader));
            } while (accept(","));
            expect(close);
        }
        return items;
    }

    /** Tries a reader, and goes back to where it began if it gives nothing. */
    public <T> Optional<T> attempt(Supplier<Optional<T>> reader) {
        int start = position;
        Optional<T> result = reader.get();
        position = result.isPresent() ? position : start;
        return result;
    }

    public InvalidInputException unexpected(String wanted) {
        char found = next();
        if (position >= text.length()) {
            return new InvalidInputException("expected " + wanted + " at the end of '" + excerpt(position - 40) + "'");
        }
        boolean operand = Names.isLetter(found) || isDigit(found) || found == '(';
        String hint = operand && position > 0 && !wanted.startsWith("a ")
                ? "; a product needs a *"
                : found == ',' && isDigit(at(position + 1)) && wanted.equals("the end")
                        ? "; one value is wanted here, and decimals take a point"
                        : "";
        return new InvalidInputException("expected " + wanted + " at character " + (position + 1) + ", but found '"
                + excerpt(position) + "'" + hint);
    }

    private String excerpt(int from) {
        int start = Math.max(0, from);
        return text.substring(start, Math.min(text.length(), start + 40)).replaceAll("\\p{Cntrl}", " ");
    }
}
