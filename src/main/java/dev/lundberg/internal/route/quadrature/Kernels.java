package dev.lundberg.internal.route.quadrature;

import dev.lundberg.core.Rational;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.BoundaryValueQuestion;
import dev.lundberg.internal.question.Cause;
import dev.lundberg.internal.route.layered.LayeredValues;
import dev.lundberg.internal.route.matrix.BoundaryValues;
import dev.lundberg.internal.route.matrix.PhaseSolution;
import dev.lundberg.numeric.internal.Ball;
import dev.lundberg.numeric.internal.matrix.Matrix;
import dev.lundberg.numeric.internal.matrix.PrecisionLadder;
import java.util.Collections;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.function.Predicate;

/** The densities against which a penalty is integrated, from one initial surplus and with any power of the time. */
interface Kernels {
    /** They are held to about the accuracy of a double. */
    int BITS = 44;

    /** The value of the penalty 1. */
    Ball whole();

    /** The density of the deficit. */
    Ball deficit(Rational y);

    /** The density at x of the surpluses that some of the claims meet before ruin. */
    Ball claimRate(Predicate<Step> which, Rational x);

    /** The value of the penalty 1 at a ruin without a claim, in the wait of a step of some type. */
    Ball creeping(int type);

    /** Those of a question about a process that is not wider, at its arguments. */
    static Function<List<Rational>, Kernels> plain(BoundaryValueQuestion question) {
        BoundaryValues values = new BoundaryValues(question);
        RiskProcess process = question.process();
        Function<Function<PhaseSolution, Matrix>, Ball> reach = entry -> PrecisionLadder.reach(
                BITS, process.phases(), numbers -> values.moment(entry.apply(values.solution(numbers))));
        List<Step> byPhase = process.steps().stream()
                .flatMap(step -> step.claim().stream()
                        .flatMap(law ->
                                Collections.nCopies(RationalLaw.require(law).phases(), step).stream()))
                .toList();
        return at -> new Kernels() {
            @Override
            public Ball whole() {
                return reach.apply(s -> values.fromRuin(s, at, s.ones()));
            }

            @Override
            public Ball deficit(Rational y) {
                return reach.apply(s -> values.fromRuin(s, at, s.throughClaim(y, s.exit())));
            }

            @Override
            public Ball claimRate(Predicate<Step> which, Rational x) {
                return reach.apply(s -> s.crossings(at.get(0), x)
                        .times(s.b())
                        .times(s.b().arithmetic()
                                .matrix(
                                        byPhase.size(),
                                        1,
                                        (i, j) -> which.test(byPhase.get(i)) ? Ball.ONE : Ball.ZERO)));
            }

            @Override
            public Ball creeping(int type) {
                return Ball.ZERO;
            }
        };
    }

    /** The same for a wider process. */
    static Function<List<Rational>, Kernels> layered(BoundaryValueQuestion question) {
        Lazy<LayeredValues> values = Lazy.of(() -> new LayeredValues(question));
        return at -> new Kernels() {
            @Override
            public Ball whole() {
                return values.get().ruin(BITS, at, Cause.ANY, OptionalInt.empty());
            }

            @Override
            public Ball deficit(Rational y) {
                return values.get().deficit(BITS, at, y);
            }

            @Override
            public Ball claimRate(Predicate<Step> which, Rational x) {
                return values.get().claimRate(BITS, at.get(0), which, x);
            }

            @Override
            public Ball creeping(int type) {
                return values.get().ruin(BITS, at, Cause.OSCILLATION, OptionalInt.of(type));
            }
        };
    }
}
