package dev.lundberg.symbolic;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The conditions of a formula whose body goes into an integral, a sum or a choice. */
class CarriedConditionsTest {
    @ParameterizedTest
    @CsvSource(delimiter = ';', textBlock = """
            u - y >= 0; integral(exp(-y)*#, y = 0..u);           u >= 0
            u - y >= 0; integral(#, y = 0..a);                   u >= 0 and u - a >= 0
            u - y >= 0; integral(step(u - y)*#, y = 0..infinity);
            u - y >= 0; integral(#, y = 0..infinity);            u - y >= 0
            u - y >= 0; integral(#, y = -infinity..0);           u >= 0
            u - y >= 0; y*integral(#, y = 0..1);                 u - y >= 0
            y > 0;      integral(#, y = 0..infinity);
            y > 0;      sum(#, y = 0..3);                        y > 0
            y > 0;      integral(#, y = -infinity..infinity);    y > 0
            u*y > 1;    sum(#, y = 1..infinity);                 u > 1 and u >= 0
            u > y^2;    integral(#, y = -1..1);                  u > y^2
            u > y;      integral(integral(#, y = 0..u), u = 0..1);
            u >= 0;     if(u < 0, 1, #);
            u >= 0;     if(u > 0, #, 1);
            u > 0;      if(u < 0, 1, #);                         u > 0
            u >= 0;     if(u < 0, #, 1);                         u >= 0
            u >= 0;     if(u < 0, 2*#, #);                       u >= 0
            """)
    void aConditionHoldsWhereverTheBodyIsUsed(String condition, String whole, String carried) {
        Formula part = Formula.parse("f(u, y) provided " + condition);
        Expr body = Expr.parse(whole.replace("#", "f(u, y)"));
        Formula expected = Formula.parse(body + (carried == null ? "" : " provided " + carried));
        assertThat(part.map(old -> body).conditions()).isEqualTo(expected.conditions());
    }

    @Test
    void aConvolutionOfTwoFormulasHasNoConditionOnItsIndex() {
        Formula tail = Formula.parse("exp(-b*u) provided b > 0 and u >= 0");
        Formula convolution = tail.substitute("u", Expr.parse("u - y"))
                .combine(
                        tail.substitute("u", Expr.name("y")),
                        (f, g) -> Expr.parse("integral(" + f.times(g) + ", y = 0..u)"));
        assertThat(convolution.names()).containsExactlyInAnyOrder("b", "u");
        assertThat(convolution.conditions()).containsExactly(Expr.parse("b > 0"), Expr.parse("u >= 0"));
    }
}
