package dev.lundberg.internal.route.inversion;

import dev.lundberg.bridge.internal.BallEvaluation;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.law.Atoms;
import dev.lundberg.internal.process.LevyProcess;
import dev.lundberg.numeric.internal.piecewise.CellMoments;
import dev.lundberg.numeric.internal.piecewise.Piecewise;
import java.util.List;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.hipparchus.complex.Complex;

/** Π̄(x), the rate of the claims above x under Poisson arrivals, as {@link CellMoments} of any width. Thread-safe. */
final class ClaimRates {
    /** So many moments hold a transform to the rounding where |sh| is at most 2. */
    private static final int SHARP_ORDERS = 18;

    /** An exponential of minus this is lost beside 1. */
    private static final double LOST = 38;

    /** The rate of all claims above 0, and a typical claim. */
    final double rate;

    final double scale;

    /** The transform is held at −γ for γ up to this: three quarters of the rate at which a density decays. */
    final double greatestTilt;

    private final List<Source> streams;
    private final double endOfAtoms;
    private final double endOfSmooth;
    private final Memo<List<Integer>, CellMoments> sharp = Memo.of(64, this::sharpCells);

    /** The claims of one law. */
    private record Source(double rate, Atoms atoms, Optional<Piecewise> smooth) {}

    ClaimRates(LevyProcess process) {
        streams = process.claims().stream()
                .map(jump -> new Source(
                        BallEvaluation.doubleValue(jump.rate()),
                        jump.law().numeric().atoms(),
                        jump.law().numeric().smoothTailPieces()))
                .toList();
        rate = process.claims().stream()
                .mapToDouble(jump -> BallEvaluation.doubleValue(jump.rate())
                        * jump.law().numeric().tail(0))
                .sum();
        endOfAtoms = streams.stream()
                .flatMapToDouble(stream -> stream.atoms.places())
                .max()
                .orElse(0);
        endOfSmooth = streams.stream()
                .flatMap(stream -> stream.smooth.stream())
                .mapToDouble(Piecewise::end)
                .max()
                .orElse(0);
        double decay = process.claims().stream()
                .mapToDouble(jump -> jump.law().numeric().decay())
                .min()
                .orElseThrow();
        boolean bounded = process.claims().stream()
                .allMatch(jump -> Double.isFinite(jump.law().numeric().end()));
        greatestTilt = Math.min(0.75 * decay, (bounded ? 200 : 100) / Math.max(endOfAtoms, endOfSmooth));
        scale = process.claims().stream()
                .mapToDouble(jump -> jump.law().numeric().scale())
                .max()
                .orElseThrow();
    }

    /** The part of Π̄ from the atoms, or from the densities, or from both, up to a reach. */
    CellMoments cells(double width, double reach, int orders, boolean ofAtoms, boolean ofSmooth) {
        double end = Math.max(ofAtoms ? endOfAtoms : 0, ofSmooth ? endOfSmooth : 0);
        CellMoments cells = new CellMoments(width, (int) Math.ceil(Math.min(end, reach) / width - 1e-9), orders);
        for (Source stream : streams) {
            if (ofAtoms) {
                cells.addSteps(
                        stream.atoms.places().toArray(), stream.atoms.masses().toArray(), stream.rate);
            }
            stream.smooth.filter(tail -> ofSmooth).ifPresent(tail -> cells.add(tail, stream.rate));
        }
        return cells;
    }

    boolean hasAtoms() {
        return streams.stream().anyMatch(stream -> stream.atoms.above(0) > 0);
    }

    double rateOfAtoms() {
        return streams.stream()
                .mapToDouble(stream -> stream.rate * stream.atoms.above(0))
                .sum();
    }

    /** The rate of each amount above 0 that has an atom. */
    NavigableMap<Double, Double> atoms() {
        NavigableMap<Double, Double> rates = new TreeMap<>();
        streams.forEach(stream -> stream.atoms.forEachBetween(
                0, Double.POSITIVE_INFINITY, (size, mass) -> rates.merge(size, mass * stream.rate, Double::sum)));
        return rates;
    }

    boolean hasDensity() {
        return streams.stream().anyMatch(stream -> stream.smooth.isPresent());
    }

    /** The integral from u on of the part from the atoms. */
    double excessOfAtoms(double u) {
        double sum = 0;
        for (Source stream : streams) {
            sum += stream.rate * stream.atoms.excess(u);
        }
        return sum;
    }

    private CellMoments sharpCells(List<Integer> powers) {
        return cells(Math.scalb(1.0, powers.get(0)), Math.scalb(1.0, powers.get(1)), SHARP_ORDERS, true, true);
    }

    /** Π̂(s), for an s on the right, or a real one no further left than the greatest tilt. */
    Complex transform(Complex s) {
        double reach = Math.min(LOST / Math.max(0, s.getReal()), Math.max(endOfAtoms, endOfSmooth));
        if (!(reach * s.norm() < 1e6)) {
            throw new AccuracyException("a root of Lundberg's equation is too near the imaginary axis");
        }
        int power = Math.getExponent(reach) + 1;
        return sharp.apply(List.of(Math.min(power, Math.getExponent(2 / s.norm())), power))
                .transform(s);
    }
}
