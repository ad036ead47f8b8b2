package dev.lundberg.symbolic.internal.code;

/** The routines of {@link CheckedCode} in Java. They are the members of the record Z(re, im, error). */
final class JavaRoutines {
    private static final String TEXT = """
            static Z of(double re, double im, double error, Z... operands) {
                Z result = new Z(re, im, error);
                require(Double.isFinite(result.size() + error),
                        "a step is not finite, or is past the range of a double");
                for (Z x : operands) {
                    boolean lost = 0 < x.size() + x.error && x.size() + x.error < 1e-300;
                    require(!lost || error <= 1e-280 + 1e-6 * result.size(), "a step is below the range of a double");
                }
                return result;
            }

            static void require(boolean holds, String otherwise) {
                if (!holds) throw new ArithmeticException(otherwise);
            }

            /** A double stands for its shortest decimal, which it misses unless it has few digits. */
            static Z z(double x) {
                Z exact = new Z(x, 0, 0);
                return exact.isShort() || (Math.abs(x) < 1e15 && x == Math.rint(x)) ? exact : rounded(x);
            }

            static Z rounded(double x) { return of(x, 0, 1.2e-16 * Math.abs(x) + Double.MIN_VALUE); }

            double size() { return im == 0 ? Math.abs(re) : Math.hypot(re, im); }

            boolean isShort() { return im == 0 && Math.abs(re) < 1e6 && re * 64 == Math.rint(re * 64); }

            Z centre() { return new Z(re, im, 0); }

            Z negate() { return new Z(-re, -im, error); }

            Z plus(Z b) {
                Z s = new Z(re + b.re, im + b.im, 0);
                boolean exact = s.re - re == b.re && s.re - b.re == re && s.im - im == b.im && s.im - b.im == im;
                return of(s.re, s.im, error + b.error + (exact ? 0 : 1.2e-16 * s.size()));
            }

            Z minus(Z b) { return plus(b.negate()); }

            Z times(Z b) {
                double carried = error * b.size() + b.error * (size() + error);
                return product(new Z(re * b.re - im * b.im, re * b.im + im * b.re, carried), b);
            }

            Z over(Z b) {
                double r = b.size(), c = b.re / r, s = b.im / r;
                require(r > 2 * b.error, "the formula divides by 0, or by what doubles cannot tell from 0");
                double carried = (error + size() / r * b.error) / (r - b.error);
                return product(new Z((re * c + im * s) / r, (im * c - re * s) / r, carried), b);
            }

            Z product(Z p, Z b) {
                if (size() + error == 0 || b.size() + b.error == 0) return z(0);
                boolean exact = p.error == 0 && isShort() && b.isShort() && p.isShort();
                return exact ? p : of(p.re, p.im, p.error + 2.3e-16 * p.size() + Double.MIN_VALUE, this, b);
            }

            static boolean isReal(Z x) { return Math.abs(x.im) <= x.error; }

            static Z real(Z x) {
                if (!isReal(x))
                        throw new ArithmeticException("a number that must be real is " + x.re + " + " + x.im + " i");
                return new Z(x.re, 0, x.error);
            }

            static Z undefined(Z x) {
                throw new ArithmeticException("a function of the formula has no real value at " + x.re);
            }

            static double result(Z x) {
                require(x.error <= 1e-6 * real(x).size() + 1e-12,
                        "doubles lose the digits of the formula at these values");
                return Math.abs(x.re) > x.error ? x.re : 0;
            }

            /** Numbers that differ by less than their errors are equal, unless they have lost their digits. */
            static double compare(Z a, Z b) {
                Z d = real(a.minus(b));
                boolean tie = d.size() <= d.error && 1e-320 < d.error && d.error < 1e-6 + 1e-12 * a.size();
                return tie ? 0 : compareApart(a, b);
            }

            static double compareApart(Z a, Z b) {
                Z d = real(a.minus(b));
                require(d.error == 0 || d.size() > d.error, "doubles cannot tell which of two numbers is the greater");
                return Math.signum(d.re);
            }

            /** A number within its error of a cut lies just above it. */
            static Z apply(java.util.function.Function<Z[], Z> f, double roundings, Z... arguments) {
                Z[] at = new Z[arguments.length];
                for (int i = 0; i < at.length; i++)
                        at[i] = (isReal(arguments[i]) ? real(arguments[i]) : arguments[i]).centre();
                Z value = f.apply(at);
                double error = 0;
                boolean exact = value.im == 0 && (value.re == 0 || value.re == 1);
                for (int i = 0; i < at.length; i++) {
                    Z x = arguments[i];
                    exact &= x.error == 0 && x.im == 0 && (x.re == 0 || x.re == 1);
                    double most = 0;
                    for (int side = -1; side <= 1 && x.error > 0; side += 2) {
                        Z[] moved = at.clone();
                        moved[i] = new Z(x.re + side * (x.error + 1.2e-16 * x.size()), at[i].im, 0);
                        most = Math.max(most, f.apply(moved).minus(value).size());
                    }
                    error += most;
                }
                if (roundings > 0 && !exact) error += roundings * 1.2e-16 * value.size() + Double.MIN_VALUE;
                return of(value.re, value.im, error, arguments);
            }

            static Z library(java.util.function.ToDoubleFunction<Z[]> f, double roundings, Z... arguments) {
                for (Z x : arguments) real(x);
                return apply(at -> of(f.applyAsDouble(at), 0, 0), roundings, arguments);
            }

            static Z polar(double size, double angle) {
                return angle == 0 ? of(size, 0, 0) : of(size * Math.cos(angle), size * Math.sin(angle), 0);
            }

            static Z exp(Z x) { return apply(at -> polar(Math.exp(at[0].re), at[0].im), 4, x); }

            static Z logarithm(Z x) { return of(Math.log(x.size()), Math.atan2(x.im, x.re), 0); }

            static Z log(Z x) { return apply(at -> logarithm(at[0]), 4, x); }

            static Z root(Z x) {
                double t = Math.sqrt(x.im == 0 ? x.size() : x.size() / 2 + Math.abs(x.re) / 2);
                double other = x.im == 0 ? 0 : Math.abs(x.im) / t / 2;
                return x.re >= 0 ? of(t, Math.copySign(other, x.im), 0) : of(other, Math.copySign(t, x.im), 0);
            }

            static Z sqrt(Z x) { return apply(at -> root(at[0]), x.isShort() && root(x).isShort() ? 0 : 2, x); }

            static Z raised(Z x, Z p) {
                if (x.im == 0 && p.im == 0 && (x.re >= 0 || p.re == Math.rint(p.re)))
                        return of(Math.pow(x.re, p.re), 0, 0);
                Z exponent = p.times(logarithm(x));
                double size = Math.exp(exponent.re);
                return x.im != 0 || p.im != 0 || size > 1e-300 ? polar(size, exponent.im) : undefined(x);
            }

            static Z power(Z x, Z p) {
                if (x.size() + x.error == 0 && p.re > p.error) return x;
                return apply(at -> raised(at[0], at[1]), 4 + Math.min(1000, 2 * p.size()), x, p);
            }

            static Z abs(Z x) { return of(x.size(), 0, x.error + (x.im == 0 ? 0 : 2.3e-16 * x.size())); }

            static Z re(Z x) { return new Z(x.re, 0, x.error); }

            static Z im(Z x) { return new Z(x.im, 0, x.im == 0 ? 0 : x.error); }

            static Z floor(Z x) {
                Z near = new Z(Math.rint(real(x).re), 0, 0);
                return x.error > 0.25 ? new Z(near.re, 0, x.error + 1)
                        : compare(x, near) >= 0 ? near : near.minus(z(1));
            }

            static Z floorApart(Z x) {
                Z below = floor(x);
                return below.error > 0 || compareApart(x, below) >= 0 ? below : below.minus(z(1));
            }

            /** The polynomial and its slope at x, by Horner's rule. The error of the first is its noise. */
            static Z[] horner(Z[] c, Z x) {
                Z value = z(0), slope = z(0);
                double noise = 0;
                for (int k = c.length - 1; k >= 0; k--) {
                    slope = slope.times(x).plus(value).centre();
                    value = value.times(x).plus(c[k]).centre();
                    noise = noise * x.size() + c[k].error + 1.2e-16 * value.size();
                }
                return new Z[] {new Z(value.re, value.im, noise), slope};
            }

            /** The roots of a polynomial whose first and last coefficients are not 0. */
            static Z[] aberth(Z[] c) {
                int n = c.length - 1;
                Z[] found = new Z[n];
                for (int i = 0; i < n; i++) {
                    found[i] = polar(Math.pow(c[0].size() / c[n].size(), 1.0 / n), 0.7 + 2 * Math.PI * i / n);
                }
                for (int sweep = 0; sweep < 500; sweep++) {
                    boolean settled = true;
                    for (int i = 0; i < n; i++) {
                        Z[] at = horner(c, found[i]);
                        Z value = at[0].centre(), pull = z(0);
                        for (Z other : found) {
                            Z gap = found[i].minus(other).centre();
                            if (gap.size() > 0) pull = pull.plus(z(1).over(gap));
                        }
                        settled &= value.size() <= 8 * at[0].error;
                        if (value.size() == 0) continue;
                        found[i] = found[i].minus(value.over(at[1].minus(value.times(pull)).centre())).centre();
                    }
                    if (settled) return found;
                }
                throw new ArithmeticException("the roots did not converge");
            }

            /** Weierstrass's iteration on the polynomial as it was written, whose factors lose fewer digits. */
            static Z[] sharpened(Z[] found, Z lead, java.util.function.UnaryOperator<Z> polynomial) {
                Z[] x = found.clone();
                for (int sweep = 0; sweep < 100; sweep++) {
                    boolean settled = true;
                    for (int i = 0; i < x.length; i++) {
                        if (found[i].size() == 0 || found[i].error <= 1e-14 * found[i].size()) continue;
                        Z slope = lead;
                        for (int j = 0; j < x.length; j++)
                                slope = j == i ? slope : slope.times(x[i].minus(x[j])).centre();
                        if (slope.size() == 0) continue;
                        Z step = polynomial.apply(x[i].centre()).over(slope.centre());
                        x[i] = of(x[i].re - step.re, x[i].im - step.im,
                                step.size() + step.error + 1.2e-16 * x[i].size());
                        settled &= step.size() <= step.error + 1e-15 * x[i].size();
                    }
                    for (int i = 0; settled && i < x.length; i++) x[i] = x[i].error < found[i].error ? x[i] : found[i];
                    if (settled) return x;
                }
                return found;
            }

            /** The outermost on a side, inner ones first, or all for the side 0. A root at 0 is on either side. */
            static Z[] roots(java.util.function.UnaryOperator<Z> polynomial, Z[] c, int count, int side, int sign) {
                int n = c.length - 1, low = 0;
                for (int k = 0; k <= n; k++) c[k] = real(c[k]);
                require(c[n].size() > c[n].error,
                        "the polynomial loses a degree at these values, so the formula does not hold");
                while (c[low].size() <= c[low].error) low++;
                Z[] all = java.util.Arrays.copyOf(aberth(java.util.Arrays.copyOfRange(c, low, n + 1)), n);
                for (int i = 0; i < n - low; i++) {
                    Z[] at = horner(c, all[i]);
                    all[i] = of(all[i].re, all[i].im,
                            (at[0].size() + at[0].error) / at[1].size() + 1.2e-16 * all[i].size());
                }
                for (int i = n - low; i < n; i++) all[i] = of(0, 0, Math.pow(c[0].error / c[low].size(), 1.0 / low));
                java.util.List<Z> found = new java.util.ArrayList<>();
                for (Z x : sharpened(all, c[n], polynomial)) {
                    int place = 0;
                    for (Z y : found) {
                        double ahead = Math.abs(y.re - x.re) > x.error + y.error ? y.re - x.re : y.im - x.im;
                        if (side > 0 ? ahead < 0 : ahead > 0) place++;
                    }
                    found.add(place, x);
                }
                if (side != 0) {
                    java.util.List<Z> zeros = found.stream().filter(x -> x.size() <= x.error).toList();
                    found.removeIf(x -> side * x.re <= x.error);
                    found.addAll(0, zeros.subList(0, Math.min(zeros.size(), Math.max(0, count - found.size()))));
                    int cut = found.size() - count;
                    if (cut > 0 && side * (found.get(cut).re - found.get(cut - 1).re)
                            > found.get(cut).error + found.get(cut - 1).error) found.subList(0, cut).clear();
                }
                require(found.size() == count,
                        "the formula names " + count + " root(s), but at these values there are " + found.size());
                return found.stream().map(x -> sign > 0 ? x : x.negate()).toArray(Z[]::new);
            }

            /** Gauss-Jordan elimination. Each row ends with its right-hand side; the inverse carries the errors. */
            static Z[] solve(Z[] entries, int n) {
                Z[][] rows = new Z[n][2 * n + 1];
                for (int i = 0; i < n; i++) {
                    for (int j = 0; j <= 2 * n; j++)
                            rows[i][j] = j <= n ? entries[i * (n + 1) + j] : z(j - n - 1 == i ? 1 : 0);
                }
                for (int k = 0; k < n; k++) {
                    int column = k;
                    java.util.Arrays.sort(rows, k, n, java.util.Comparator.comparingDouble(row -> -row[column].size()));
                    for (int j = 2 * n; j >= k; j--) rows[k][j] = rows[k][j].over(rows[k][k].centre()).centre();
                    for (int i = 0; i < n; i++) {
                        for (int j = 2 * n; j >= k && i != k; j--)
                                rows[i][j] = rows[i][j].minus(rows[i][k].times(rows[k][j])).centre();
                    }
                }
                Z[] found = new Z[n];
                for (int i = 0; i < n; i++) found[i] = rows[i][n];
                for (int k = 0; k < n; k++) {
                    Z miss = entries[k * (n + 1) + n];
                    for (int j = 0; j < n; j++) miss = miss.minus(entries[k * (n + 1) + j].times(rows[j][n]));
                    for (int i = 0; i < n; i++) {
                        found[i] = of(found[i].re, found[i].im,
                                found[i].error + rows[i][n + 1 + k].size() * (miss.size() + miss.error));
                    }
                }
                return found;
            }
            """;

    static final Routines ALL = new Routines(TEXT + "\n" + JavaRealFunctions.TEXT, "(?<!Math\\.)\\b([a-z]\\w*)\\(");

    private JavaRoutines() {}
}
