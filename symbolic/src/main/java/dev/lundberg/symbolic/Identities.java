package dev.lundberg.symbolic;

import dev.lundberg.core.Rational;

/** The constants of {@link Expr}. Held there, they could deadlock two threads that load it and one of its records. */
interface Identities {
    Expr ZERO = new Expr.Num(Rational.ZERO);
    Expr ONE = new Expr.Num(Rational.ONE);
}
