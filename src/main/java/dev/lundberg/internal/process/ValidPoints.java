package dev.lundberg.internal.process;

import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.symbolic.Builtin;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.RationalFunction;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.ToIntFunction;

/**
 * Finds values at which a model with names is valid. No Lundberg root crosses the imaginary axis while a model stays
 * valid, so the side of a root at such a point is its side in the formula.
 */
final class ValidPoints {
    private static final int WANTED = 3;
    private static final int TRIES = 4000;

    private ValidPoints() {}

    static List<Map<String, Rational>> of(RiskProcess model) {
        if (model.names().isEmpty()) {
            return List.of(Map.of());
        }
        List<Map<String, Rational>> points = new ArrayList<>();
        SplittableRandom random = new SplittableRandom(2);
        Map<String, Rational> constants = RealParameters.rounded(model.names(), RealParameters.DIGITS);
        Set<String> negative = new HashSet<>();
        for (Expr condition : model.conditions()) {
            model.names().stream()
                    .filter(name ->
                            condition.equals(Builtin.GREATER.of(Expr.name(name).negate(), Expr.ZERO)))
                    .forEach(negative::add);
        }
        for (int attempt = 0; attempt < TRIES && points.size() < WANTED; attempt++) {
            // Start near 1, where probabilities lie, and spread out to meet rates of any size.
            double spread = 1 + attempt / 200.0;
            Map<String, Rational> point = new HashMap<>();
            for (String name : model.names()) {
                boolean below = negative.contains(name) || (attempt % 4 == 3 && random.nextInt(4) == 0);
                double size = Math.exp(random.nextGaussian() * (random.nextBoolean() ? spread : 1)
                        + (negative.contains(name) ? 1.5 : -0.3));
                point.put(name, Rational.from(new BigDecimal(below ? -size : size, new MathContext(4))));
            }
            point.putAll(constants);
            if (isValid(model, point)) {
                points.add(point);
            }
        }
        if (points.isEmpty()) {
            throw new UnsupportedQuestionException(
                    "no values of " + RealParameters.revealed(String.join(", ", model.names()))
                            + " were found that give a valid model with a positive loading, which a formula assumes");
        }
        return points;
    }

    private static boolean isValid(RiskProcess model, Map<String, Rational> point) {
        try {
            ToIntFunction<RationalFunction> sign = value -> RealParameters.substitute(value, point)
                    .asNumber()
                    .orElseThrow()
                    .signum();
            return model.drift().assumedPositive().stream().allMatch(value -> sign.applyAsInt(value) > 0)
                    && sign.applyAsInt(model.drift().longRun(model.dynamics().top())) == model.loadingSign()
                    && model.substitute(point).names().isEmpty();
        } catch (InvalidInputException e) {
            return false;
        }
    }
}
