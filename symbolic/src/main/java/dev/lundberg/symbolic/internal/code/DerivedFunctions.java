package dev.lundberg.symbolic.internal.code;

import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import java.util.Map;
import java.util.Optional;

/**
 * Each function of exported code, in terms of those before it and of a language's real functions. So its edges and its
 * branch cuts are stated once for all languages. The last argument is x, and the one before it is n.
 */
final class DerivedFunctions {
    /** {@code library(f(x))} is the language's own f, for real arguments. */
    static final String LIBRARY = "library";

    /** {@code isReal(x)} is a test. */
    static final String IS_REAL = "isReal";

    /** The most steps of a recurrence. */
    private static final int STEPS = 60;

    private static final String AT_ZERO = "if(n = 0, 1, if((n > 0) + (n = floor(n)), 0, undefined(x)))";

    private static final Map<Builtin, String> MEANINGS = Map.ofEntries(
            elementary(Builtin.SIN, "", "(exp(%i*x) - exp(-%i*x))/(2*%i)"),
            elementary(Builtin.COS, "", "(exp(%i*x) + exp(-%i*x))/2"),
            elementary(Builtin.TAN, "", "sin(x)/cos(x)"),
            elementary(Builtin.SINH, "", "(exp(x) - exp(-x))/2"),
            elementary(Builtin.COSH, "", "(exp(x) + exp(-x))/2"),
            elementary(Builtin.TANH, "", "sinh(x)/cosh(x)"),
            elementary(Builtin.ASIN, "*(abs(x) <= 1)", "-%i*log(%i*x + sqrt(1 - x^2))"),
            elementary(Builtin.ACOS, "*(abs(x) <= 1)", "pi/2 - asin(x)"),
            elementary(Builtin.ATAN, "", "-%i*atanh(%i*x)"),
            elementary(Builtin.ASINH, "", "if(re(x) < 0, -asinh(-x), log(x + sqrt(x^2 + 1)))"),
            elementary(Builtin.ACOSH, "*(re(x) >= 1)", "if(im(x) < 0, -%i, %i)*acos(x)"),
            elementary(Builtin.ATANH, "*(abs(x) <= 1)", "(log(1 + x) - log(1 - x))/2"),
            Map.entry(Builtin.MIN, "library(min(n, x))"),
            Map.entry(Builtin.MAX, "library(max(n, x))"),
            Map.entry(Builtin.ERF, "library(erf(x))"),
            Map.entry(Builtin.ERFC, "library(erfc(x))"),
            Map.entry(Builtin.GAMMA, "library(gamma(x))"),
            // A library gives log |Γ|.
            Map.entry(Builtin.LOG_GAMMA, "library(loggamma(x)) + if(x > 0, 0, %i*pi*floor(x))"),
            Map.entry(Builtin.POLYGAMMA, "if((n = floor(n))*(n >= 0), library(polygamma(floor(n), x)), undefined(n))"),
            Map.entry(
                    Builtin.UPPER_GAMMA,
                    "if(x > 0, library(gammainc(n, x)), if((x = 0)*(n > 0), gamma(n), if(n = 1, exp(-x),"
                            + " if((n = floor(n))*(1 < n <= " + STEPS + "),"
                            + " (n - 1)*gammainc(n - 1, x) + x^(n - 1)*exp(-x), undefined(x)))))"),
            Map.entry(
                    Builtin.EXPINT,
                    "if(x > 0, library(expint(n, x)), if((x = 0)*(n > 1), 1/(n - 1), x^(n - 1)*gammainc(1 - n, x)))"),
            Map.entry(
                    Builtin.BESSEL_J,
                    "if(x > 0, library(besselj(n, x)), if(x < 0, (-1)^n*besselj(n, -x), " + AT_ZERO + "))"),
            Map.entry(
                    Builtin.BESSEL_Y,
                    "if(x > 0, library(bessely(n, x)),"
                            + " if((x = 0)*(n < 0)*(n - 1/2 = floor(n)), 0, undefined(x)))"),
            Map.entry(
                    Builtin.BESSEL_I,
                    "if(x > 0, if(n >= 0, library(besseli(n, x)),"
                            + " besseli(-n, x) - if(n = floor(n), 0, 2*sin(pi*n)*besselk(n, x)/pi)),"
                            + " if(x < 0, (-1)^n*besseli(n, -x), " + AT_ZERO + "))"),
            Map.entry(Builtin.BESSEL_K, "if(x > 0, library(besselk(abs(n), x)), undefined(x))"),
            Map.entry(
                    Builtin.BINOMIAL,
                    "if(x = 0, 1,"
                            + " if((x = floor(x))*(x < 0), if((n = floor(n))*(x <= n < 0), binomial(n, n - x), 0),"
                            + " if((x = floor(x))*(x <= " + STEPS + "), binomial(n, x - 1)*(n - x + 1)/x,"
                            + " if((x = floor(x))*(n < 0), (-1)^x*binomial(x - n - 1, x),"
                            + " if((n = floor(n))*(n < 0), undefined(x),"
                            + " if((n - x = floor(n - x))*(n - x <= " + STEPS + "), binomial(n, n - x),"
                            + " re(exp(loggamma(n + 1) - loggamma(x + 1) - loggamma(n - x + 1)))))))))"));

    private DerivedFunctions() {}

    private static Map.Entry<Builtin, String> elementary(Builtin function, String domain, String elsewhere) {
        return Map.entry(
                function, "if(isReal(x)" + domain + ", library(" + function.text() + "(x)), " + elsewhere + ")");
    }

    static Optional<Expr> of(Builtin function) {
        return Optional.ofNullable(MEANINGS.get(function)).map(Expr::parse);
    }
}
