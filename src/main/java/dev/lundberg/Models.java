package dev.lundberg;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.internal.law.ChainLaws;
import dev.lundberg.internal.law.DerivedLaws;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.ExactMatrix;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.BiFunction;
import java.util.stream.IntStream;

/**
 * The dependent and Markovian models of the literature, each as a list of {@link Branch}es. A double means the short
 * decimal or fraction that it stands for, such as 1.0/3. For a premium rate with names, or a loading, go on with
 * {@link RiskModel#withPremium} or {@link RiskModel#withLoading}.
 */
public final class Models {
    private Models() {}

    /**
     * A Markovian arrival process: D0 has the rates of moves without a claim, D1 those with one, and the rows of their
     * sum add to 0.
     *
     * @param claims the law of a claim on the move from one state to another, both counted from 1
     */
    public static RiskModel markovianArrivals(
            double[][] d0, double[][] d1, BiFunction<Integer, Integer, Law> claims, double premium) {
        return arrivals(exact("D0", d0, d0.length), exact("D1", d1, d0.length), claims, premium);
    }

    /** Poisson arrivals whose rate, and whose law of claims, follow the state of a chain with this generator. */
    public static RiskModel markovModulatedPoisson(
            double[][] generator, double[] rates, List<Law> claims, double premium) {
        int size = requireSize("rates and laws of claims", generator.length, rates.length, claims.size());
        ExactMatrix d1 = ExactMatrix.of(size, size, (i, j) -> i == j ? number(rates[i]) : RationalFunction.ZERO);
        return arrivals(
                exact("the generator", generator, size).minus(d1), d1, (from, to) -> claims.get(from - 1), premium);
    }

    /**
     * Albrecher and Boxma (2005): each claim moves the chain by P; the wait has the rate of the old state, the claim
     * the law of the new.
     */
    public static RiskModel markovDependent(double[][] p, double[] rates, List<Law> claims, double premium) {
        int size = requireSize("rates and laws of claims", p.length, rates.length, claims.size());
        return generalized(
                new double[size][size],
                p,
                Arrays.stream(rates).mapToObj(Laws::exponential).toList(),
                (from, to) -> claims.get(to - 1),
                premium);
    }

    /**
     * Lee (2014), chapter 6: after a wait with the law of its state, the chain moves by P without a claim, or by Q with
     * one.
     */
    public static RiskModel generalized(
            double[][] p, double[][] q, List<Law> waits, BiFunction<Integer, Integer, Law> claims, double premium) {
        return chain(exact("P", p, waits.size()), exact("Q", q, waits.size()), waits, claims, premium);
    }

    /** Each wait and the claim after it are joined by the Farlie-Gumbel-Morgenstern copula, with −1 ≤ θ ≤ 1. */
    public static RiskModel fgmCopula(Law waits, Law claims, Expr theta, double premium) {
        if (theta.asNumber()
                .filter(value -> value.abs().compareTo(Rational.ONE) > 0)
                .isPresent()) {
            throw new InvalidInputException("the parameter of an FGM copula must be from -1 to 1, not " + theta);
        }
        Law soon = new Law(DerivedLaws.minimumOfTwo(waits.distribution()));
        Law small = new Law(DerivedLaws.minimumOfTwo(claims.distribution()));
        return RiskModel.of(
                List.of(
                        Branch.of(Expr.ONE.plus(theta), waits).withClaims(claims),
                        Branch.of(theta.negate(), soon).withClaims(claims),
                        Branch.of(theta.negate(), waits).withClaims(small),
                        Branch.of(theta, soon).withClaims(small)),
                premium);
    }

    /**
     * Boudreault et al. (2006): after a wait w the claim has the first law with probability e^{−rate w}, and else the
     * second.
     */
    public static RiskModel exponentiallyDependent(
            Law waits, Law afterShort, Law afterLong, Expr rate, double premium) {
        RationalFunction beta = RealParameters.of("rate of dependence", rate);
        if (beta.asNumber().filter(value -> value.signum() <= 0).isPresent()) {
            throw new InvalidInputException("the rate of dependence must be positive, not " + rate);
        }
        Expr chance = RationalLaw.require(waits.distribution()).transform(beta).toExpr();
        Law damped = new Law(DerivedLaws.damped(waits.distribution(), beta));
        return RiskModel.of(
                List.of(
                        Branch.of(chance, damped).withClaims(afterShort),
                        Branch.of(1, waits).withClaims(afterLong),
                        Branch.of(chance.negate(), damped).withClaims(afterLong)),
                premium);
    }

    /**
     * Each claim is of one of several types, by these probabilities; {@link Penalty#byType} gives each its own penalty.
     */
    public static RiskModel claimTypes(Law waits, double[] probabilities, List<Law> claims, double premium) {
        requireSize("probabilities and laws of claims", claims.size(), probabilities.length, claims.size());
        return RiskModel.of(
                IntStream.range(0, claims.size())
                        .mapToObj(i -> Branch.of(probabilities[i], waits)
                                .withClaims(claims.get(i))
                                .ofType(i + 1))
                        .toList(),
                premium);
    }

    private static RiskModel arrivals(
            ExactMatrix d0, ExactMatrix d1, BiFunction<Integer, Integer, Law> claims, double premium) {
        int size = d0.rows();
        ExactMatrix sums = d0.plus(d1).times(ExactMatrix.ones(size));
        List<Law> waits = new ArrayList<>();
        for (int i = 0; i < size; i++) {
            if (!sums.get(i, 0).isZero()) {
                throw new InvalidInputException(
                        "the rates in row " + (i + 1) + " must sum to 0, not " + sums.get(i, 0));
            }
            waits.add(new Law(ChainLaws.exponential(d0.get(i, i).negate().toExpr())));
        }
        return chain(
                ExactMatrix.of(
                        size,
                        size,
                        (i, j) -> i == j
                                ? RationalFunction.ZERO
                                : d0.get(i, j).divide(d0.get(i, i)).negate()),
                ExactMatrix.of(
                        size, size, (i, j) -> d1.get(i, j).divide(d0.get(i, i)).negate()),
                waits,
                claims,
                premium);
    }

    private static RiskModel chain(
            ExactMatrix quiet,
            ExactMatrix claiming,
            List<Law> waits,
            BiFunction<Integer, Integer, Law> claims,
            double premium) {
        List<Branch> branches = new ArrayList<>();
        for (int i = 0; i < waits.size(); i++) {
            for (int j = 0; j < waits.size(); j++) {
                if (!quiet.get(i, j).isZero()) {
                    branches.add(
                            Branch.of(quiet.get(i, j).toExpr(), waits.get(i)).between(i + 1, j + 1));
                }
                if (!claiming.get(i, j).isZero()) {
                    branches.add(Branch.of(claiming.get(i, j).toExpr(), waits.get(i))
                            .between(i + 1, j + 1)
                            .withClaims(claims.apply(i + 1, j + 1)));
                }
            }
        }
        return RiskModel.of(branches, premium);
    }

    private static int requireSize(String what, int size, int first, int second) {
        if (first != size || second != size) {
            throw new InvalidInputException("there must be " + size + " " + what + ", not " + first + " and " + second);
        }
        return size;
    }

    private static ExactMatrix exact(String name, double[][] entries, int size) {
        if (entries.length != size || Arrays.stream(entries).anyMatch(row -> row.length != size)) {
            throw new InvalidInputException(name + " must have " + size + " rows and columns");
        }
        return ExactMatrix.of(size, size, (i, j) -> number(entries[i][j]));
    }

    private static RationalFunction number(double value) {
        return RationalFunction.of(Rational.from(value));
    }
}
