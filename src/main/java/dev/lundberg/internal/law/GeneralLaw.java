package dev.lundberg.internal.law;

import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.numeric.internal.Quadrature;
import dev.lundberg.numeric.internal.Sample;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import java.util.List;
import java.util.Optional;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.DoubleFunction;
import java.util.function.Supplier;

/** A law without a rational transform. */
public final class GeneralLaw implements Distribution {
    private final Signature signature;
    private final Lazy<NumericLaw> shape;
    private final Lazy<RationalFunction> mean;
    private final Optional<Expr> density;
    private final Optional<DoubleFunction<Optional<Variates>>> tilting;

    private final Optional<ConvolutionPowers> powers;

    /** Takes the mean, and the density in x, where they have a closed form. */
    GeneralLaw(Parameters parameters, Supplier<NumericLaw> shape, Optional<Expr> mean, Optional<Expr> density) {
        this(parameters, shape, mean, density, Optional.empty(), Optional.empty());
    }

    GeneralLaw(
            Parameters parameters,
            Supplier<NumericLaw> shape,
            Optional<Expr> mean,
            Optional<Expr> density,
            Optional<DoubleFunction<Optional<Variates>>> tilting,
            Optional<ConvolutionPowers> powers) {
        this.powers = powers;
        signature = parameters.signature();
        this.shape = Lazy.of(shape);
        this.density = density;
        this.tilting = tilting;
        this.mean = Lazy.of(() -> {
            if (names().isEmpty() && numeric().tailIndex() <= 1) {
                throw new UnsupportedQuestionException("the mean of " + text() + " is infinite");
            }
            return mean.map(RationalFunction::from).orElseGet(() -> RationalFunction.of(Rational.from(numericMean())));
        });
    }

    static GeneralLaw of(Parameters parameters, Supplier<NumericLaw> shape) {
        return new GeneralLaw(parameters, shape, Optional.empty(), Optional.empty());
    }

    private double numericMean() {
        NumericLaw law = numeric();
        // The tail is bounded where the density may not be, and a double much further out.
        SortedSet<Double> points = new TreeSet<>(law.breaks());
        points.addAll(law.peaks());
        points.addAll(List.of(0.0, law.scale()));
        Sample value = Quadrature.onwards(x -> Sample.of(law.smoothTail().applyAsDouble(x)), points, 1e200, 1e-13)
                .plus(Sample.of(law.atoms().sum(0, x -> x)));
        if (value.error() > 1e-11 * value.value()) {
            throw new AccuracyException("the mean of " + text() + " could not be computed; it may be infinite");
        }
        return value.value();
    }

    @Override
    public Signature signature() {
        return signature;
    }

    @Override
    public RationalFunction mean() {
        return mean.get();
    }

    @Override
    public NumericLaw numeric() {
        if (!names().isEmpty()) {
            throw new UnsupportedQuestionException(
                    text() + " has no rational transform, so Lundberg derives no formula in names; give them values");
        }
        return shape.get();
    }

    @Override
    public Optional<Variates> variates(double tilt) {
        return tilting.isPresent() ? tilting.get().apply(tilt) : numeric().variates(tilt);
    }

    @Override
    public Formula density(String x) {
        return Formula.of(
                density.orElseThrow(() -> new UnsupportedQuestionException(text() + " has no density in closed form"))
                        .substitute(ParametricLaws.X, Expr.name(x)));
    }

    @Override
    public Optional<ConvolutionPowers> powers() {
        return powers;
    }
}
