package dev.lundberg.bridge.internal.asymptotic;

import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * The forms of functions where they have no power series (Abramowitz and Stegun 1964). The last argument is z, the
 * parameters are a and b, and O is something bounded.
 */
final class FunctionForms {
    /** The name of O in a form that is filled in. */
    static final Expr BOUNDED = Expr.name("bounded__O");

    /** Those that are the same everywhere. */
    static final Map<Builtin, String> ALWAYS = Map.of(
            Builtin.TAN, "sin(z)/cos(z)",
            Builtin.ATANH, "log((1 + z)/(1 - z))/2",
            Builtin.BINOMIAL, "gamma(a + 1)/(gamma(z + 1)*gamma(a - z + 1))");

    private static final Map<Builtin, String> WAVES = Map.of(
            Builtin.SIN, "(exp(-sqrt(-1)*z) - exp(sqrt(-1)*z))*sqrt(-1)/2",
            Builtin.COS, "(exp(-sqrt(-1)*z) + exp(sqrt(-1)*z))/2",
            Builtin.FLOOR, "z + O");

    private static final Map<Builtin, String> RISING = Map.of(
            Builtin.BESSEL_J, "sqrt(2/(pi*z))*(cos(z - a*pi/2 - pi/4) + O/z)",
            Builtin.BESSEL_Y, "sqrt(2/(pi*z))*(sin(z - a*pi/2 - pi/4) + O/z)",
            Builtin.SI, "pi/2 - cos(z)/z + O/z^2",
            Builtin.CI, "sin(z)/z + O/z^2");

    /** As z falls to the singular point, which is 0, or 1 for zeta. Euler's constant is −polygamma(0, 1). */
    static final Map<Builtin, String> SINGULAR = Map.ofEntries(
            Map.entry(Builtin.ZETA, "1/(z - 1) - polygamma(0, 1) + O*(z - 1)"),
            Map.entry(Builtin.GAMMA, "gamma(z + 1)/z"),
            Map.entry(Builtin.LOG_GAMMA, "loggamma(z + 1) - log(z)"),
            Map.entry(Builtin.POLYGAMMA, "polygamma(a, z + 1) - cos(pi*a)*gamma(a + 1)/z^(a + 1)"),
            Map.entry(
                    Builtin.UPPER_GAMMA,
                    "if(a > 0, gamma(a) - z^a*(1/a - z/(a + 1) + O*z^2),"
                            + " if(a = 0, expint(1, z), O*(z^(a + 1) + 1)*log(z) - z^a/a))"),
            Map.entry(Builtin.EXPINT, "if(a = 1, polygamma(0, 1) - log(z) + z + O*z^2, z^(a - 1)*gammainc(1 - a, z))"),
            Map.entry(Builtin.EI, "log(abs(z)) - polygamma(0, 1) + z + O*z^2"),
            Map.entry(Builtin.CI, "log(z) - polygamma(0, 1) - z^2/4 + O*z^4"),
            Map.entry(Builtin.BESSEL_J, "(z/2)^a/gamma(a + 1)*(1 - z^2/(4*(a + 1)) + O*z^4)"),
            Map.entry(Builtin.BESSEL_I, "(z/2)^a/gamma(a + 1)*(1 + z^2/(4*(a + 1)) + O*z^4)"),
            Map.entry(
                    Builtin.BESSEL_K,
                    "if(a > 0, gamma(a)/2*(2/z)^a*(1 + O*(z^(2*a) + z^2)*log(z)),"
                            + " if(a = 0, polygamma(0, 1) - log(z/2) + O*z^2*log(z), besselk(-a, z)))"),
            Map.entry(
                    Builtin.BESSEL_Y,
                    "if(a > 0, -gamma(a)/pi*(2/z)^a*(1 + O*(z^(2*a) + z^2)*log(z)),"
                            + " if(a = 0, 2/pi*(log(z/2) - polygamma(0, 1)) + O*z^2*log(z), O*z^a))"));

    private FunctionForms() {}

    /** The form as z tends to ∞ with a sign. */
    static Optional<String> atInfinity(Builtin function, int sign) {
        return (sign > 0 ? Stream.of(WAVES, RISING, AtInfinity.RISING) : Stream.of(WAVES, AtInfinity.FALLING))
                .flatMap(forms -> Stream.ofNullable(forms.get(function)))
                .findFirst();
    }

    static Optional<String> ofWave(Builtin function) {
        return Optional.ofNullable(WAVES.get(function));
    }

    /** The form of Γ(a, z) for a large a, where z/a ends below, at or above 1, by the sign given. */
    static String ofIncompleteGamma(int side) {
        return side < 0
                ? "gamma(a) + O*z^a*exp(-z)/(a - z)"
                : side == 0 ? "gamma(a)*(1/2 + O*(1 + abs(z - a))/sqrt(a))" : "O*z^a*exp(-z)/(z - a)";
    }

    /** A form with the arguments of a call in it. */
    static Expr filled(String form, Expr.Call call) {
        List<Expr> arguments = call.arguments();
        int last = arguments.size() - 1;
        return Expr.parse(form)
                .substitute(Map.of(
                        "O",
                        BOUNDED,
                        "a",
                        arguments.get(0),
                        "b",
                        arguments.get(Math.min(1, last)),
                        "z",
                        arguments.get(last)));
    }
}
