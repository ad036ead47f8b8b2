package dev.lundberg.symbolic;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.symbolic.internal.Names;
import java.util.List;

/** One entry of a formula's "where" clause. */
public sealed interface Definition {
    /**
     * A value for a name ({@code a}), one member of a family ({@code R[1]}), all its members ({@code C[j]}), or a
     * function ({@code h(s)}).
     *
     * @param target one of these four forms; the constructor refuses any other with an {@link InvalidInputException}
     */
    record Value(Expr target, Expr value) implements Definition {
        public Value {
            boolean function = target instanceof Expr.Applied applied
                    && applied.order() == 0
                    && applied.arguments().stream().allMatch(Expr.Name.class::isInstance);
            boolean member = target instanceof Expr.Member entry
                    && (entry.index() instanceof Expr.Name || entry.index() instanceof Expr.Num);
            if (!function && !member && !(target instanceof Expr.Name)) {
                throw new InvalidInputException("cannot define " + target + "; define a name, R[1], C[j] or h(s)");
            }
        }
    }

    /** Which roots of a polynomial are meant. Roots are counted with their multiplicity. */
    enum Side {
        /** All of them, by falling real part. */
        ALL,
        /** Those furthest left, which have negative real parts, by falling real part. */
        LEFT,
        /** Those furthest right, which have real parts of 0 or more, by rising real part. */
        RIGHT
    }

    /**
     * The members {@code first} to {@code last} of a family are roots of a polynomial or, if negated, minus roots. The
     * constructor refuses a malformed name or range with an {@link InvalidInputException}.
     *
     * @param first the first index, 1 or more
     * @param last the last index, from {@code first} to 2,000
     * @param side which of the roots are meant, and in which order
     * @param polynomial may also be a quotient of polynomials. For one side it may be any function that has no more
     *     roots on that side than its polynomial part has, as Lundberg's function of a law that is not rational
     * @param variable the name in which the polynomial is one; it means nothing outside this definition
     */
    record Roots(String family, int first, int last, boolean negated, Side side, Expr polynomial, String variable)
            implements Definition {
        public Roots {
            Names.check(family);
            Names.check(variable);
            Names.checkRange(family, first, last);
        }

        public int count() {
            return last - first + 1;
        }
    }

    /**
     * The same as {@link Roots}, where the last index holds a name, as in ρ_1, …, ρ_n. Once that name has a value, the
     * formula has {@link Roots} in the place of this.
     *
     * @param first the first index, 1 or more
     * @param last the last index; one below the first leaves no root
     * @param function what is 0 at the roots
     */
    record RootFamily(String family, int first, Expr last, boolean negated, Side side, Expr function, String variable)
            implements Definition {
        public RootFamily {
            Names.check(family);
            Names.check(variable);
            Names.checkRange(family, first, first);
        }
    }

    /**
     * The members of a family, from 1 on, solve as many equations, which are linear in them.
     *
     * @param equations from 1 to 2,000 calls of {@link Builtin#EQUAL}; the constructor refuses anything else with an
     *     {@link InvalidInputException}
     */
    record LinearSystem(String family, List<Expr> equations) implements Definition {
        public LinearSystem {
            Names.check(family);
            equations = List.copyOf(equations);
            Names.checkRange(family, 1, equations.size());
            for (Expr equation : equations) {
                if (!(equation instanceof Expr.Call call && call.function() == Builtin.EQUAL)) {
                    throw new InvalidInputException(equation + " is not an equation");
                }
            }
        }
    }
}
