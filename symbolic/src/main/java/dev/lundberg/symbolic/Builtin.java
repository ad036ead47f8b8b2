package dev.lundberg.symbolic;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.symbolic.internal.Simplification;
import java.util.List;

/** The functions that an {@link Expr} can call. Later releases may add more. */
public enum Builtin {
    PI("pi", 0),
    EXP("exp", 1),
    LOG("log", 1),
    SIN("sin", 1),
    COS("cos", 1),
    TAN("tan", 1),
    ASIN("asin", 1),
    ACOS("acos", 1),
    ATAN("atan", 1),
    SINH("sinh", 1),
    COSH("cosh", 1),
    TANH("tanh", 1),
    ASINH("asinh", 1),
    ACOSH("acosh", 1),
    ATANH("atanh", 1),
    ABS("abs", 1),
    RE("re", 1),
    IM("im", 1),
    FLOOR("floor", 1),
    MIN("min", 2),
    MAX("max", 2),
    GAMMA("gamma", 1),
    LOG_GAMMA("loggamma", 1),
    /** {@code polygamma(n, x)}; the digamma function for n = 0. */
    POLYGAMMA("polygamma", 2),
    /** {@code gammainc(a, x)}, the integral of t^{a−1} e^{−t} from x to infinity. */
    UPPER_GAMMA("gammainc", 2),
    ERF("erf", 1),
    ERFC("erfc", 1),
    /** The Bessel functions take the order first. */
    BESSEL_J("besselj", 2),
    BESSEL_Y("bessely", 2),
    BESSEL_I("besseli", 2),
    BESSEL_K("besselk", 2),
    /** {@code expint(n, x)}, the exponential integral E_n. */
    EXPINT("expint", 2),
    EI("expinti", 1),
    SI("sinint", 1),
    CI("cosint", 1),
    ZETA("zeta", 1),
    LAMBERT_W("lambertw", 1),
    /** {@code hyp1f1(a, b, x)}, Kummer's function. */
    HYPERGEOMETRIC_1F1("hyp1f1", 3),
    /** {@code hyperu(a, b, x)}, Tricomi's function. */
    HYPERGEOMETRIC_U("hyperu", 3),
    /** {@code hyp2f1(a, b, c, x)}, Gauss's function. */
    HYPERGEOMETRIC_2F1("hyp2f1", 4),
    /** Heaviside's function, which is 1 from 0 on. */
    STEP("step", 1),
    /** {@code dirac(x, k)} is the k-th derivative of Dirac's delta. */
    DIRAC("dirac", 2),
    /** {@code if(condition, a, b)}. Only the branch that is taken is evaluated. */
    IF("if", 3),
    /** A relation is 1 where it holds and 0 elsewhere. */
    GREATER(">", 2),
    AT_LEAST(">=", 2),
    EQUAL("=", 2),
    UNEQUAL("!=", 2),
    /** {@code det([[a, b], [c, d]])}, whose argument is a {@link #LIST} of rows. */
    DETERMINANT("det", 1),
    /** {@code [a, b, c]}: a row of a determinant, or all its rows. It takes one argument or more, and has no value. */
    LIST("list", 1),
    /** The derivative of a function that is called by name, of an order that may hold names: f⁽ᵏ⁾(x). */
    DERIVATIVE("derivative", 2),
    /** The convolution of so many copies of a function that is called by name: f*ᵏ(x). */
    CONVOLUTION("convolution", 2),
    /** {@code binomial(n, k)} is Γ(n + 1) / (Γ(k + 1) Γ(n − k + 1)), continued to all whole n and k. */
    BINOMIAL("binomial", 2);

    private final String text;
    private final int arity;

    Builtin(String text, int arity) {
        this.text = text;
        this.arity = arity;
    }

    /** How the function is typed. */
    public String text() {
        return text;
    }

    /** The number of arguments; for {@link #LIST}, the least. */
    public int arity() {
        return arity;
    }

    /** Whether this is one of the functions from gamma to hyp2f1, or the binomial coefficient. */
    public boolean isSpecial() {
        return (compareTo(GAMMA) >= 0 && compareTo(HYPERGEOMETRIC_2F1) <= 0) || this == BINOMIAL;
    }

    /** Whether this is one of the comparisons, from {@link #GREATER} to {@link #UNEQUAL}. */
    public boolean isRelation() {
        return !Character.isLetter(text.charAt(0));
    }

    /**
     * The call of this function, simplified where that is trivial.
     *
     * @throws InvalidInputException unless there are {@link #arity()} arguments
     */
    public Expr of(Expr... arguments) {
        return Simplification.call(this, List.of(arguments));
    }
}
