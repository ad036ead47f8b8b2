package dev.lundberg.bridge.internal;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.Builtin;
import java.util.List;
import org.apfloat.Apcomplex;
import org.apfloat.ApcomplexMath;

/** Which of Apfloat's functions each special function is. */
final class ApfloatFunctions {
    private ApfloatFunctions() {}

    static Apcomplex apply(Builtin function, List<Apcomplex> arguments) {
        Apcomplex a = arguments.get(0);
        Apcomplex z = arguments.get(arguments.size() - 1);
        return switch (function) {
            case GAMMA -> ApcomplexMath.gamma(z);
            case LOG_GAMMA -> ApcomplexMath.logGamma(z);
            case POLYGAMMA -> {
                if (!a.isInteger() || a.real().signum() < 0) {
                    throw new InvalidInputException("the order of polygamma must be a whole number, 0 or more");
                }
                yield ApcomplexMath.polygamma(a.longValue(), z);
            }
            case UPPER_GAMMA -> ApcomplexMath.gamma(a, z);
            case ERF -> ApcomplexMath.erf(z);
            case ERFC -> ApcomplexMath.erfc(z);
            case BESSEL_J -> ApcomplexMath.besselJ(a, z);
            case BESSEL_Y -> ApcomplexMath.besselY(a, z);
            case BESSEL_I -> ApcomplexMath.besselI(a, z);
            case BESSEL_K -> ApcomplexMath.besselK(a, z);
            case EXPINT -> ApcomplexMath.expIntegralE(a, z);
            case EI -> ApcomplexMath.expIntegralEi(z);
            case SI -> ApcomplexMath.sinIntegral(z);
            case CI -> ApcomplexMath.cosIntegral(z);
            case ZETA -> z.isZero() ? new Apcomplex("-0.5").precision(Apcomplex.INFINITE) : ApcomplexMath.zeta(z);
            case LAMBERT_W -> ApcomplexMath.w(z);
            case HYPERGEOMETRIC_1F1 -> ApcomplexMath.hypergeometric1F1(a, arguments.get(1), z);
            case HYPERGEOMETRIC_U -> ApcomplexMath.hypergeometricU(a, arguments.get(1), z);
            case HYPERGEOMETRIC_2F1 -> ApcomplexMath.hypergeometric2F1(a, arguments.get(1), arguments.get(2), z);
            default -> throw new UnsupportedQuestionException("cannot evaluate " + function.text());
        };
    }
}
