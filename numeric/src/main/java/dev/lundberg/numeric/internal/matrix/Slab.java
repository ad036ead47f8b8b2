package dev.lundberg.numeric.internal.matrix;

/**
 * How a solution of f' = M f, with f = (f₊, f₋), on an interval depends on f₊ at its top and f₋ at its bottom:
 * f₊(bottom) = up f₊(top) + back f₋(bottom), and f₋(top) = again f₊(top) + down f₋(bottom). Unlike e^{Mx}, none of
 * these grows with the length, and they need no roots, so repeated ones are no special case.
 */
public record Slab(Matrix up, Matrix back, Matrix again, Matrix down) {
    /** From the exponential of M over a short length, with n components in f₊. */
    static Slab of(Matrix transfer, int n) {
        int m = transfer.rows() - n;
        Matrix up = transfer.block(0, 0, n, n).inverse();
        Matrix back = up.times(transfer.block(0, n, n, m)).negate();
        Matrix lower = transfer.block(n, 0, m, n);
        return new Slab(up, back, lower.times(up), transfer.block(n, n, m, m).plus(lower.times(back)));
    }

    /** This with another on top of it (Redheffer 1959). */
    Slab under(Slab upper) {
        Matrix fromTop = meeting(upper, upper.up);
        Matrix fromBottom = meeting(upper, upper.back.times(down));
        return new Slab(
                up.times(fromTop),
                back.plus(up.times(fromBottom)),
                upper.again.plus(upper.down.times(again.times(fromTop))),
                upper.down.times(down.plus(again.times(fromBottom))));
    }

    /** f₊ where this meets another on top of it, from the values at the two far ends. */
    public Matrix between(Slab upper, Matrix atBottom, Matrix atTop) {
        return meeting(upper, upper.up.times(atTop).plus(upper.back.times(down.times(atBottom))));
    }

    private Matrix meeting(Slab upper, Matrix direct) {
        return up.identity().minus(upper.back.times(again)).solve(direct);
    }
}
