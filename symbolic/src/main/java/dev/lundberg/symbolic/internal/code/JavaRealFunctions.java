package dev.lundberg.symbolic.internal.code;

/** The real functions that come with exported Java, since its library lacks them. */
final class JavaRealFunctions {
    static final String TEXT = """
            static double realAsinh(double x) {
                double a = Math.abs(x);
                return Math.copySign(a > 1e9 ? Math.log(a) + Math.log(2)
                        : Math.log1p(a + a * a / (1 + Math.hypot(1, a))), x);
            }

            static double realAcosh(double x) { return realAsinh(Math.sqrt(x - 1) * Math.sqrt(x + 1)); }

            static double realAtanh(double x) { return (Math.log1p(x) - Math.log1p(-x)) / 2; }

            static double sinOfPiTimes(double x) {
                return Math.sin(Math.PI * (x - Math.rint(x))) * (Math.rint(x) % 2 == 0 ? 1 : -1);
            }

            /** The logarithm of the size of Gamma, by Stirling's series and the reflection formula. */
            static double realLoggamma(double x) {
                if (x <= 0) return Math.log(Math.PI) - Math.log(Math.abs(sinOfPiTimes(x))) - realLoggamma(1 - x);
                if (x < 15) return Math.log(realGamma(x));
                return (x - 0.5) * Math.log(x) - x + Math.log(2 * Math.PI) / 2 + stirling(x);
            }

            static double stirling(double x) {
                double w = 1 / (x * x);
                return (1.0 / 12 - w * (1.0 / 360 - w * (1.0 / 1260 - w * (1.0 / 1680 - w / 1188)))) / x;
            }

            static double realGamma(double x) {
                if (x <= 0) return Math.signum(sinOfPiTimes(x)) * Math.exp(realLoggamma(x));
                if (x == Math.rint(x) && x < 172) return x == 1 ? 1 : (x - 1) * realGamma(x - 1);
                if (x < 15) return realGamma(x + 1) / x;
                double half = Math.pow(x, x / 2 - 0.25);
                return half * Math.exp(-x) * Math.sqrt(2 * Math.PI) * Math.exp(stirling(x)) * half;
            }

            /** x^power Gamma(a, x): Legendre's continued fraction, or else a series (DLMF 8.9.2, 8.7.1, 8.7.3). */
            static double upperGamma(double a, double x, double power) {
                double log = Math.log(x), total = 0, term = 1;
                if (x >= Math.max(1, a) || a < -10) {
                    for (int k = 200; k > 0; k--) total = k * (k - a) / (x + 2 * k + 1 - a - total);
                    return Math.exp((a + power) * log - x - Math.log(x + 1 - a - total));
                }
                if (a >= 1) {
                    for (int k = 1; k < 200; term *= x / (a + k++)) total += term / a;
                    return Math.pow(x, power) * (realGamma(a) - total * Math.exp(a * log - x));
                }
                for (int k = 0; k < 32; term /= -++k) {
                    double s = (a + k) * log;
                    total += term * log * (s == 0 ? 1 : Math.expm1(s) / s);
                }
                return Math.pow(x, power) * (upperGamma(a, 1, 0) - total);
            }

            static double realGammainc(double a, double x) { return upperGamma(a, x, 0); }

            static double realExpint(double n, double x) { return upperGamma(1 - n, x, n - 1); }

            static double realErf(double x) {
                if (Math.abs(x) >= 1) return Math.copySign(1 - realErfc(Math.abs(x)), x);
                double total = 0, term = 1;
                for (int k = 0; k < 20; term *= -x * x / ++k) total += term / (2 * k + 1);
                return 2 / Math.sqrt(Math.PI) * x * total;
            }

            static double realErfc(double x) {
                return x < 1 ? 1 - realErf(x) : x > 30 ? 0 : upperGamma(0.5, x * x, 0) / Math.sqrt(Math.PI);
            }

            static double realBesseli(double n, double x) {
                double total = 0, term = 1;
                for (int k = 1; term > 1e-17 * total; k++) {
                    total += term;
                    term = term * x / 2 / k * x / 2 / (n + k);
                }
                return Math.exp(n * (Math.log(x) - Math.log(2)) - realLoggamma(n + 1) + Math.log(total));
            }

            /** Half the integral of e^{n t - x cosh t}, by the trapezoid rule from its peak. */
            static double realBesselk(double n, double x) {
                double peak = realAsinh(n / x), size = Math.hypot(n, x), step = 0.5 / Math.sqrt(size + 6), total = 1;
                for (double side : new double[] {-step, step}) {
                    double term = 1;
                    for (int k = 1; term > 1e-18; k++) {
                        term = Math.exp(n * k * side
                                - 2 * Math.sinh(peak + k * side / 2) * x * Math.sinh(k * side / 2));
                        total += term;
                    }
                }
                return Math.exp(n * peak - size + Math.log(total * step / 2));
            }
            """;

    private JavaRealFunctions() {}
}
