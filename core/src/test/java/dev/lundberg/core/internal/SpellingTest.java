package dev.lundberg.core.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SpellingTest {
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        erlnag      | did you mean 'erlang'?
        PARETO      | did you mean 'pareto'?
        par         | did you mean 'pareto'?
        exponential | did you mean 'exp'?
        ex          | did you mean 'exp'?
        e           | the choices are exp, erlang, pareto
        weibull     | the choices are exp, erlang, pareto
        """)
    void offersTheNearestWordOrElseAll(String word, String hint) {
        assertThat(Spelling.hint(word, List.of("exp", "erlang", "pareto"))).isEqualTo(hint);
    }
}
