package dev.lundberg.internal.law;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.symbolic.RationalFunction;
import java.util.List;
import java.util.Optional;

/**
 * A law that is left open: an unnamed one, one of a named order, or one in named matrices. It has formulas, and no
 * numbers.
 */
public sealed interface OpenLaw extends Distribution permits UnnamedLaw, FamilyLaw, MatrixLaw {
    /** How a user gets an instance. */
    String advice();

    /** A function of the moments of some open laws, such as a premium rate, once other laws have taken their places. */
    static RationalFunction following(RationalFunction function, List<Distribution> before, List<Distribution> after) {
        RationalFunction result = function;
        for (int i = 0; i < before.size(); i++) {
            for (String name : result.names()) {
                int order = before.get(i) instanceof UnnamedLaw unnamed ? unnamed.momentOrder(name) : 0;
                if (order > 1) {
                    result = result.substitute(
                            name, RealParameters.of("moment", new WrittenLaw(after.get(i)).moment(order)));
                } else if (before.get(i) instanceof OpenLaw
                        && before.get(i).mean().equals(RationalFunction.name(name))) {
                    result = result.substitute(name, after.get(i).mean());
                }
            }
        }
        return result;
    }

    @Override
    default NumericLaw numeric() {
        throw new UnsupportedQuestionException("this needs more than " + text() + " says; " + advice());
    }

    @Override
    default Optional<Variates> variates(double tilt) {
        return numeric().variates(tilt);
    }
}
