package dev.lundberg.symbolic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.symbolic.internal.text.Exponentials;
import dev.lundberg.symbolic.internal.text.ExprParser;
import dev.lundberg.symbolic.internal.text.Tokens;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Any text is read or refused as invalid. What is read prints in every form, and its text reads back. */
class ParserFuzzTest {
    private static final List<String> PIECES =
            List.of(("a b x j R C λ pi infinity 0 1 2 0.5 .5 1e3 1e-2 2. + - * / ^ ** ( ) ( ) [ ] , = < <= > >="
                            + " != .. ' ~ % %e %i %pi"
                            + " f( exp( sqrt( log( max( if( dirac( sum( product( integral( Exp[ Gamma("
                            + " where and provided roots( leftroots( solve( R[1..2] − × $ \\ \" \0 😀")
                    .split(" ", -1));

    private static final List<String> SAMPLES = List.of(
            "psi(u) = sum(C[j]*exp(-R[j]*u), j = 1..3) ~ 0.5*exp(-u) where C[j] = product(R[k], k = 1..3,"
                    + " k != j) and -R[1..3] = leftroots(s^3 + a, s) provided a > 1",
            "A[1] + h''(2) where A[1..2] = solve(A[1] + A[2] = 1, A[1] = a) and h(s) = if(0 < s <= 1, s, 1/s)",
            "integral(max(y, 1, x)*dirac(y - 1, 2), y = 0..infinity)/sqrt(1 - x^-2) + Log[2, x]");

    private static String pick(Random random, List<String> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private static String grammatical(Random random, int depth) {
        if (depth == 0) {
            return pick(random, List.of("a", "x", "λ_1", "R[j]", "0", "1", "2", "3/4", "pi"));
        }
        String shape = pick(
                random,
                List.of(
                        "# + #",
                        "# - #",
                        "#*#",
                        "#/(#)",
                        "(#)^(#)",
                        "-(#)",
                        "(# > #)",
                        "(# = #)",
                        "sqrt(#)",
                        "exp(#)",
                        "abs(#)",
                        "f'(#, #)",
                        "if(#, #, #)",
                        "dirac(#, #)",
                        "besselk(#, #)",
                        "C[#]",
                        "sum(#, j = #..#, j != #)",
                        "integral(#, y = #..#)"));
        return Pattern.compile("#").matcher(shape).replaceAll(hole -> grammatical(random, random.nextInt(depth)));
    }

    /** Whether the text was read. */
    private static boolean check(String text) {
        Formula formula;
        try {
            formula = Formula.parse(text);
        } catch (InvalidInputException refusal) {
            assertThat(refusal.getMessage()).isNotBlank();
            return false;
        }
        Formula again = Formula.parse(formula.toString());
        assertThat(again.names()).as(text).isEqualTo(formula.names());
        assertThat(again.label().isPresent()).as(text).isEqualTo(formula.label().isPresent());
        assertThat(again.definitions()).as(text).hasSameSizeAs(formula.definitions());
        assertThat(Formula.parse(again.toString())).as(text).hasToString(again.toString());
        LatexTest.assertBalanced(formula.toLatex());
        return true;
    }

    private static long countRead(long seed, int tries, Function<Random, String> texts) {
        Random random = new Random(seed);
        return Stream.generate(() -> texts.apply(random))
                .limit(tries)
                .filter(ParserFuzzTest::check)
                .count();
    }

    @Test
    void anyRunOfTokens() {
        assertThat(countRead(
                        1,
                        6000,
                        random -> Stream.generate(() -> pick(random, PIECES))
                                .limit(random.nextInt(7))
                                .collect(Collectors.joining(random.nextBoolean() ? " " : ""))))
                .isGreaterThan(200);
    }

    @Test
    void aFormulaWithATypingError() {
        assertThat(countRead(2, 1000, random -> {
                    String sample = pick(random, SAMPLES);
                    int at = random.nextInt(sample.length());
                    return sample.substring(0, at)
                            + (random.nextBoolean() ? "" : pick(random, PIECES))
                            + sample.substring(Math.min(sample.length(), at + random.nextInt(4)));
                }))
                .isGreaterThan(100);
    }

    @Test
    void anyNestingOfTheGrammar() {
        assertThat(countRead(
                        3, 600, random -> "g + " + grammatical(random, 5) + " where g = " + grammatical(random, 2)))
                .isGreaterThan(450);
        assertThat(countRead(4, 300, random -> grammatical(random, 2))).isGreaterThan(250);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        x where a*2 = 1                        | cannot define
        x where f(a + 1) = 1                   | cannot define
        x where f'(a) = 1                      | cannot define
        x where R[j + 1] = 1                   | cannot define
        x where R[0..2] = roots(s, s)          | numbered upwards
        x where R[2..1] = roots(s, s)          | numbered upwards
        x where R[1..3000] = roots(s, s)       | limit of 2000
        x where R[1..2] = zeros(s, s)          | roots, leftroots, rightroots or solve
        x where C[1..2] = solve(C[1] = 1)      | one equation for each member
        x where C[2..2] = solve(a = 1, b = 1)  | one equation for each member
        x where C[1..1] = solve(C[1] > 1)      | not an equation
        x provided 1 > 2                       | condition of the formula is false
        1,5                                    | decimals take a point
        %x                                     | pi, e or i
        """)
    void aMalformedFormulaIsRefusedWithItsCause(String text, String cause) {
        assertThatThrownBy(() -> Formula.parse(text))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining(cause);
    }

    @Test
    void theCursorReadsRawWordsAndLooksAhead() {
        Tokens tokens = new Tokens("file = 'a, b.csv', my data , \"x\")");
        assertThat(tokens.nameBefore("(")).isEmpty();
        assertThat(tokens.nameBefore("=")).contains("file");
        assertThat(tokens.name()).isEqualTo("file");
        assertThat(tokens.nameBefore("=")).isEmpty();
        tokens.expect("=");
        assertThat(tokens.list(")", tokens::words)).containsExactly("a, b.csv", "my data", "x");
        assertThatThrownBy(new Tokens("'open")::words).isInstanceOf(InvalidInputException.class);
    }

    @Test
    void aMisspeltFunctionGetsAHint() {
        Expr typed = Expr.parse("w(y) + epx(y)");
        assertThat(ExprParser.requireKnownFunctions(typed, Set.of("w", "epx"))).isEqualTo(typed);
        assertThatThrownBy(() -> ExprParser.requireKnownFunctions(typed, Set.of("w")))
                .hasMessageContaining("unknown function 'epx'")
                .hasMessageContaining("did you mean");
    }

    @Test
    void aPowerOfEIsAnExponential() {
        Formula typed = Formula.parse("b + a^t where b = e^(-t) + e^2");
        assertThat(Exponentials.rewritten(typed, "e")).isEqualTo(Formula.parse("b + a^t where b = exp(-t) + exp(2)"));
        assertThat(Exponentials.isOnlyBase(typed, "a", Expr.name("t")::equals)).isTrue();
        assertThat(Exponentials.isOnlyBase(typed, "e", Expr.name("t")::equals)).isFalse();
        assertThat(Exponentials.isOnlyBase(Formula.parse("e^t = e"), "e", any -> true))
                .isFalse();
    }
}
