package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.Method;
import java.math.BigDecimal;
import java.util.Random;

/** Random laws of every rational kind, for property tests. */
final class RandomModels {
    private RandomModels() {}

    private static String rate(Random random) {
        return (1 + random.nextInt(60)) + "/" + (random.nextInt(6) == 0 ? 200 : 10);
    }

    static String law(Random random, int depth) {
        int rate = 1 + random.nextInt(5);
        return switch (random.nextInt(depth == 0 ? 7 : 9)) {
            case 0 -> "exp(" + rate(random) + ")";
            case 1 -> "erlang(" + (2 + random.nextInt(3)) + ", " + rate(random) + ")";
            case 2 -> "hypoexp(" + rate(random) + ", " + rate(random) + ")";
            case 3 -> "coxian([" + rate(random) + ", " + rate(random) + "], [0." + (1 + random.nextInt(9)) + "])";
            case 4 -> "ph([0.3, 0.7, 0], [[-" + (rate + 2) + ", 2, 0], [0, -4, 3], [" + rate + ", 0, -6]])";
            case 5 -> "mix(2: exp(" + rate + "), -1: exp(" + 2 * rate + "))";
            case 6 -> "transform((1 + " + rate + "^2)/((s + 1)*((s + 1)^2 + " + rate + "^2)))";
            case 7 -> "mix(1/3: " + law(random, depth - 1) + ", 2/3: " + law(random, depth - 1) + ")";
            default -> "sum(" + law(random, depth - 1) + ", " + law(random, depth - 1) + ")";
        };
    }

    static RiskModel renewal(Random random) {
        double loading = new double[] {1e-7, 0.01, 0.2, 1, 30}[random.nextInt(5)];
        return RiskModel.renewal(Laws.parse(law(random, 1)), Laws.parse(law(random, 1)), 1)
                .withLoading(loading);
    }

    /** Both values are as accurate as asked, and each lies within the errors stated of the other. */
    static void assertAgree(Estimate first, Estimate second, double relative) {
        BigDecimal errors = first.decimalError().add(second.decimalError());
        assertThat(first.decimalValue().subtract(second.decimalValue()).abs())
                .as(first + " and " + second)
                .isLessThanOrEqualTo(errors);
        assertThat(errors).isLessThanOrEqualTo(first.decimalValue().abs().multiply(BigDecimal.valueOf(2 * relative)));
    }

    static void assertRoutesAgree(Quantity quantity, double... at) {
        assertAgree(
                quantity.withMethod(Method.EXACT).at(at),
                quantity.withMethod(Method.MATRIX).at(at),
                1e-12);
    }
}
