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
 * The dependent and Markovian models of the literature, each made from {@link Branch}es. A double means the short
 * decimal or fraction that it stands for, such as 1.0/3. For a premium rate with names, or a loading, go on with
 * {@link RiskModel#withPremium} or {@link RiskModel#withLoading}.
 *
 * <p>Matrices are given by rows, and states count from 1. Every method throws {@link InvalidInputException} if an
 * argument is outside the domain that it states, if sizes do not match, if some state cannot be reached from another,
 * if no move has a claim, or if the model has more than 200 branches.
 */
public final class Models {
    private Models() {}

    /**
     * A Markovian arrival process. Each row of D0 + D1 must sum to 0.
     *
     * @param d0 the rates of moves without a claim, with a negative diagonal and no other negative entry
     * @param d1 the rates of moves with a claim, 0 or more
     * @param claims the law of a claim on the move from one state to another. It is asked only where D1 is not 0
     * @param premium the premium rate, positive
     */
    public static RiskModel markovianArrivals(
            double[][] d0, double[][] d1, BiFunction<Integer, Integer, Law> claims, double premium) {
        return arrivals(exact("D0", d0, d0.length), exact("D1", d1, d0.length), claims, premium);
    }

    /**
     * Poisson arrivals whose rate, and whose law of claims, follow the state of a Markov chain.
     *
     * @param generator that of the chain: no entry off the diagonal is negative, and each row sums to 0
     * @param rates the rate of claims in each state, 0 or more
     * @param claims the law of a claim in each state
     * @param premium the premium rate, positive
     */
    public static RiskModel markovModulatedPoisson(
            double[][] generator, double[] rates, List<Law> claims, double premium) {
        int size = requireSize("rates and laws of claims", generator.length, rates.length, claims.size());
        ExactMatrix d1 = ExactMatrix.of(size, size, (i, j) -> i == j ? number(rates[i]) : RationalFunction.ZERO);
        return arrivals(
                exact("the generator", generator, size).minus(d1), d1, (from, to) -> claims.get(from - 1), premium);
    }

    /**
     * The model of Albrecher and Boxma (2005), in which each claim moves a Markov chain.
     *
     * @param p the transition probabilities, whose rows sum to 1
     * @param rates the rate of the exponential wait, by the state before the claim; positive
     * @param claims the law of the claim, by the state after it
     * @param premium the premium rate, positive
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
     * The model of Lee (2014, chapter 6): after a wait, the chain moves with or without a claim. Each row of P + Q must
     * sum to 1.
     *
     * @param p the probabilities of moves without a claim
     * @param q the probabilities of moves with a claim
     * @param waits the law of the wait in each state
     * @param claims the law of a claim on the move from one state to another. It is asked only where Q is not 0
     * @param premium the premium rate, positive
     */
    public static RiskModel generalized(
            double[][] p, double[][] q, List<Law> waits, BiFunction<Integer, Integer, Law> claims, double premium) {
        return chain(exact("P", p, waits.size()), exact("Q", q, waits.size()), waits, claims, premium);
    }

    /**
     * Each wait and the claim after it are joined by the Farlie-Gumbel-Morgenstern copula C(a, b) = ab (1 + θ (1 − a)(1
     * − b)).
     *
     * @param waits the marginal law of a wait
     * @param claims the marginal law of a claim
     * @param theta θ, from −1 to 1, or an expression in names
     * @param premium the premium rate, positive
     * @throws dev.lundberg.core.UnsupportedQuestionException if a law has no rational transform
     */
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
     * The model of Boudreault et al. (2006), in which the law of a claim depends on the wait w before it.
     *
     * @param waits the law of a wait
     * @param afterShort the law of the claim with probability e^{−rate w}
     * @param afterLong the law of the claim otherwise
     * @param rate positive, or an expression in names
     * @param premium the premium rate, positive
     * @throws dev.lundberg.core.UnsupportedQuestionException if the waits have no rational transform
     * @throws InvalidInputException if a law of claims has none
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
     * A renewal model in which each claim is of one of several types. {@link Penalty#byType} gives each its own
     * penalty.
     *
     * @param waits the law of a wait
     * @param probabilities those of the types 1, 2, …, which sum to 1
     * @param claims the law of a claim of each type
     * @param premium the premium rate, positive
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
