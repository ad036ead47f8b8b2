package dev.lundberg.symbolic.internal.text;

import dev.lundberg.symbolic.Expr;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The spellings of functions in Mathematica, Maple, Maxima, SymPy and R, each with what it is in our own syntax. The
 * arguments are a, b, c and d, in the order that the other system takes them, which is not always ours.
 */
final class ForeignFunctions {
    private static final List<String> ARGUMENTS = List.of("a", "b", "c", "d");

    private static final String TABLE = """
            Exp = exp(a)
            Log ln = log(a)
            Log = log(b)/log(a)
            log = log(a)/log(b)
            Log10 log10 = log(a)/log(10)
            Log2 log2 = log(a)/log(2)
            log1p = log(1 + a)
            expm1 = exp(a) - 1
            Sqrt = sqrt(a)
            Power Pow pow = a^b
            Rational = a/b
            Sin = sin(a)
            Cos = cos(a)
            Tan = tan(a)
            Cot cot = cos(a)/sin(a)
            Sec sec = 1/cos(a)
            Csc csc = 1/sin(a)
            Sinh = sinh(a)
            Cosh = cosh(a)
            Tanh = tanh(a)
            Coth coth = 1/tanh(a)
            Sech sech = 1/cosh(a)
            Csch csch = 1/sinh(a)
            ArcSin arcsin = asin(a)
            ArcCos arccos = acos(a)
            ArcTan arctan = atan(a)
            ArcCot acot = atan(1/a)
            ArcSinh arcsinh = asinh(a)
            ArcCosh arccosh = acosh(a)
            ArcTanh arctanh = atanh(a)
            Abs = abs(a)
            Re realpart = re(a)
            Im imagpart = im(a)
            Floor = floor(a)
            Ceiling ceiling ceil = -floor(-a)
            Sign sign signum = (a > 0) - (a < 0)
            Min pmin = min(a, b)
            Max pmax = max(a, b)
            Ramp = max(a, 0)
            If ifelse = if(a, b, c)
            Boole = a
            UnitStep HeavisideTheta = step(a)
            Heaviside heaviside hstep = (step(a) + (a > 0))/2
            Heaviside heaviside = (a > 0) + b*(a >= 0)*(0 >= a)
            unit_step = a > 0
            DiracDelta Dirac delta = dirac(a)
            DiracDelta = dirac(a, b)
            Dirac = dirac(b, a)
            Gamma GAMMA = gamma(a)
            Gamma GAMMA uppergamma gamma_incomplete = gammainc(a, b)
            lowergamma gamma_incomplete_lower = gamma(a) - gammainc(a, b)
            LogGamma lnGAMMA log_gamma = loggamma(a)
            lgamma = re(loggamma(a))
            Factorial factorial = gamma(a + 1)
            Binomial = binomial(a, b)
            choose = if(b < -1/2, 0, binomial(a, floor(b + 1/2)))
            Beta beta = gamma(a)*gamma(b)/gamma(a + b)
            PolyGamma digamma = polygamma(0, a)
            trigamma = polygamma(1, a)
            PolyGamma = polygamma(a, b)
            psigamma = polygamma(b, a)
            Erf = erf(a)
            Erfc = erfc(a)
            pnorm = erfc(-a/sqrt(2))/2
            pnorm = erfc((b - a)/(c*sqrt(2)))/2
            dnorm = exp(-a^2/2)/sqrt(2*pi)
            dnorm = exp(-(a - b)^2/(2*c^2))/(c*sqrt(2*pi))
            BesselJ bessel_j = besselj(a, b)
            BesselY bessel_y = bessely(a, b)
            BesselI bessel_i = besseli(a, b)
            BesselK bessel_k = besselk(a, b)
            besselJ = besselj(b, a)
            besselY = bessely(b, a)
            besselI = besseli(b, a)
            besselK = besselk(b, a)
            ExpIntegralE Ei expintegral_e = expint(a, b)
            E1 expintegral_e1 = expint(1, a)
            ExpIntegralEi Ei expintegral_ei = expinti(a)
            SinIntegral Si expintegral_si = sinint(a)
            CosIntegral Ci expintegral_ci = cosint(a)
            Zeta = zeta(a)
            ProductLog LambertW lambert_w = lambertw(a)
            Hypergeometric1F1 KummerM kummer_m = hyp1f1(a, b, c)
            HypergeometricU KummerU kummer_u = hyperu(a, b, c)
            Hypergeometric2F1 = hyp2f1(a, b, c, d)
            """;

    /** The meanings of each spelling, which differ in their number of arguments. */
    private static final Map<String, List<String>> MEANINGS = new HashMap<>();

    static {
        TABLE.lines().map(line -> line.split(" = ", 2)).forEach(sides -> {
            for (String spelling : sides[0].split(" ", -1)) {
                MEANINGS.computeIfAbsent(spelling, key -> new ArrayList<>()).add(sides[1]);
            }
        });
    }

    private ForeignFunctions() {}

    static boolean knows(String spelling) {
        return MEANINGS.containsKey(spelling);
    }

    static Set<String> spellings() {
        return new TreeSet<>(MEANINGS.keySet());
    }

    /** The numbers of arguments that a spelling takes. */
    static Stream<Integer> arities(String spelling) {
        return MEANINGS.getOrDefault(spelling, List.of()).stream()
                .map(meaning -> ExprParser.parse(meaning).names().size());
    }

    /** Whether square brackets after this name are a call. Short names, such as Ci[1], stay members of a family. */
    static boolean takesBrackets(String spelling) {
        return knows(spelling)
                && Character.isUpperCase(spelling.charAt(0))
                && !Set.of("E1", "Ei", "Si", "Ci").contains(spelling);
    }

    /** The call, or its derivative of some order in the first argument, if the spelling takes that many arguments. */
    static Optional<Expr> call(String spelling, int order, List<Expr> arguments) {
        if (order == 0
                && arguments.size() > 2
                && Set.of("Min", "Max", "pmin", "pmax").contains(spelling)) {
            return arguments.stream()
                    .reduce((a, b) -> call(spelling, 0, List.of(a, b)).orElseThrow());
        }
        Map<String, Expr> values = new HashMap<>();
        IntStream.range(0, Math.min(arguments.size(), ARGUMENTS.size()))
                .forEach(i -> values.put(ARGUMENTS.get(i), arguments.get(i)));
        return MEANINGS.getOrDefault(spelling, List.of()).stream()
                .map(ExprParser::parse)
                .filter(meaning -> meaning.names().size() == arguments.size())
                .findFirst()
                .map(meaning -> Stream.iterate(meaning, f -> f.derivative("a"))
                        .skip(order)
                        .findFirst()
                        .orElseThrow())
                .map(meaning -> meaning.substitute(values));
    }
}
