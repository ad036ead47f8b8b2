package dev.lundberg.symbolic;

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
    UNEQUAL("!=", 2);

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

    public int arity() {
        return arity;
    }

    public boolean isRelation() {
        return !Character.isLetter(text.charAt(0));
    }

    /** The call of this function, simplified where that is trivial. */
    public Expr of(Expr... arguments) {
        return Simplification.call(this, List.of(arguments));
    }
}
