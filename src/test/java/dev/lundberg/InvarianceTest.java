package dev.lundberg;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.lundberg.cli.Run;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.DynamicTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.TestFactory;

/**
 * No answer depends on the unit of money or of time, or on how a law is spelt. Each case asks a question twice: in
 * plain units with the usual spelling, and in random units with a random spelling. The two must agree within the errors
 * that they state. In the texts, M is the unit of money, T that of time, and A whichever of them a law is in.
 */
class InvarianceTest {
    /** The spellings of each law. Those that are cut off far out take the routes for general laws. */
    private static final List<List<String>> RATIONAL = List.of(
            List.of(
                    "exp(1/A)",
                    "exp(mean=A)",
                    "density(exp(-x/A)/A)",
                    "transform(1/(1+A*s))",
                    "weibull(1,A)",
                    "density(log(2)*2^(-x/(A*log(2)))/(A*log(2)))"),
            List.of(
                    "erlang(2,2/A)",
                    "gamma(2,mean=A)",
                    "sum(exp(2/A),exp(2/A))",
                    "ph([1,0],[[-2/A,2/A],[0,-2/A]])",
                    "transform(1/(1+s*A/2)^2)",
                    "density(4*x/A^2*exp(-2*x/A))",
                    "density(4*x/A^2*exp(-2*x/A)*(x<999*A))",
                    "scaled(erlang(2,2),A)"),
            List.of(
                    "hypoexp(3/A,1.5/A)",
                    "mix(2:exp(1.5/A),-1:exp(3/A))",
                    "coxian([3/A,1.5/A],[1])",
                    "density(3/A*(exp(-1.5*x/A)-exp(-3*x/A)))",
                    "density(6/A*exp(-2.25*x/A)*sinh(0.75*x/A))",
                    "sum(weibull(1,A/3),exp(1.5/A))"),
            List.of(
                    "transform((1/(1+A*s)+(1+A*s)/((1+A*s)^2+1))*2/3)",
                    "density(2/(3*A)*exp(-x/A)*(1+cos(x/A)))",
                    "density(4/(3*A)*exp(-x/A)*cos(x/(2*A))^2)"));

    private static final List<List<String>> GENERAL = List.of(
            List.of(
                    "gamma(2.5,2.5/A)",
                    "density((2.5/A)^2.5*x^1.5*exp(-2.5*x/A)/gamma(2.5))",
                    "scaled(gamma(2.5,2.5),A)"),
            List.of("gamma(20.5,20/A)", "density((20/A)^20.5*x^19.5*exp(-20*x/A)/gamma(20.5))"),
            List.of(
                    "lognormal(log(A),0.5)",
                    "density(2*exp(-2*log(x/A)^2)/(x*sqrt(2*pi)))",
                    "scaled(lognormal(0,0.5),A)"),
            List.of(
                    "pareto(5.5,4*A)",
                    "density(5.5*(4*A)^5.5/(x+4*A)^6.5)",
                    "density(5.5/(4*A)*exp(-6.5*log(1+x/(4*A))))"),
            List.of("weibull(2,A)", "density(2*x/A^2*exp(-(x/A)^2))", "density(2*x*Exp[-x^2/A^2]/A^2)"),
            List.of("invgauss(A,3*A)", "density(sqrt(3*A/(2*pi*x^3))*exp(-3*(x-A)^2/(2*A*x)))"),
            List.of(
                    "uniform(0,2*A)",
                    "density((x<2*A)/(2*A))",
                    "mix(1/2:uniform(0,A),1/2:uniform(A,2*A))",
                    "density(step(2*A-x)/(2*A))"),
            List.of("limit(exp(1/A),2*A)", "scaled(limit(exp(1),2),A)", "limit(weibull(1,A),2*A)"));

    /** A question, and the powers of money and time in its answer. */
    private record Question(String command, int money, int time) {}

    private static final List<Question> MEANS = List.of(
            new Question("ruin --u 2*M", 0, 0),
            new Question("deficit --mean --u 2*M", 1, 0),
            new Question("deficit --tail M/2 --u M", 0, 0),
            new Question("surplus --cdf 2*M --u M", 0, 0),
            new Question("time --mean --u M", 0, 1),
            new Question("count --pdf 2 --u M", 0, 0),
            new Question("penalty --w y^2 --delta 0.1/T --u M", 2, 0),
            new Question("penalty --w sqrt(y/M) --delta 0.1/T --u M", 0, 0),
            new Question("injections --delta 0.1/T --u M", 1, 0),
            new Question("passage --before-ruin --delta 0.1/T --u M --barrier 4*M", 0, 0),
            new Question("dividends --delta 0.1/T --u M --barrier 3*M", 1, 0),
            new Question("severity --tail 2*M --u M", 0, 0),
            new Question("recovery --mean --duration --u M", 0, 1),
            new Question("ruin --u M --stationary", 0, 0));

    private static final List<Question> OTHERS = List.of(
            new Question("capital --probability 0.01", 1, 0),
            new Question("deficit --quantile 0.9 --u M", 1, 0),
            new Question("density --x 1.5*M --y 0.3*M --u M", -2, 0),
            new Question("ruin --u M --elapsed 0.4*T", 0, 0),
            new Question("ruin --u 30*M", 0, 0),
            new Question("ruin --u 5*M --asymptotic", 0, 0));

    private static final List<Question> HORIZONS = List.of(
            new Question("ruin --u M --horizon 3*T", 0, 0),
            new Question("time --pdf 2*T --u M", 0, -1),
            new Question("recovery --cdf 6*T --u M", 0, 0));

    /** The cases for each route; a longer search sets more. */
    private static final int CASES = Integer.getInteger("cases", 8);

    private static final long SEED = Long.getLong("seed", 1);

    private enum Route {
        EXACT(
                RATIONAL,
                RATIONAL,
                List.of(MEANS.get(0), MEANS.get(1), MEANS.get(4), MEANS.get(6), MEANS.get(10)),
                " --method exact"),
        MATRIX(
                RATIONAL,
                RATIONAL,
                Stream.concat(MEANS.stream(), OTHERS.stream()).toList(),
                ""),
        IN_TIME(RATIONAL, RATIONAL, HORIZONS, ""),
        GENERAL_CLAIMS(
                RATIONAL.subList(0, 3),
                GENERAL,
                Stream.concat(MEANS.stream(), OTHERS.stream()).toList(),
                ""),
        GENERAL_WAITS(
                GENERAL,
                RATIONAL.subList(0, 3),
                Stream.concat(MEANS.subList(0, 9).stream(), OTHERS.stream()).toList(),
                ""),
        SIMULATION(
                Stream.concat(RATIONAL.stream(), GENERAL.stream()).toList(),
                Stream.concat(RATIONAL.stream(), GENERAL.stream()).toList(),
                Stream.concat(MEANS.stream(), HORIZONS.stream().limit(1)).toList(),
                " --method simulation --paths 4000");

        final List<List<String>> waits;
        final List<List<String>> claims;
        final List<Question> questions;
        final String options;

        Route(List<List<String>> waits, List<List<String>> claims, List<Question> questions, String options) {
            this.waits = waits;
            this.claims = claims;
            this.questions = questions;
            this.options = options;
        }
    }

    @TestFactory
    @Tag("thorough")
    Stream<DynamicTest> unitsAndSpellingsChangeNothing() {
        return Arrays.stream(Route.values()).flatMap(route -> {
            SplittableRandom random =
                    new SplittableRandom(SEED * 100 + route.name().length());
            return Stream.generate(() -> oneCase(route, random)).limit(CASES);
        });
    }

    private static <T> T any(List<T> choices, SplittableRandom random) {
        return choices.get(random.nextInt(choices.size()));
    }

    /** A spelling; one that keeps a rational law rational, where the route needs that. */
    private static String spelling(List<String> law, boolean mayBeGeneral, SplittableRandom random) {
        return any(
                law.stream()
                        .filter(text -> mayBeGeneral || !text.matches(".*(weibull|999).*"))
                        .toList(),
                random);
    }

    /** The two ends of the range are drawn as often as all between. */
    private static String unit(SplittableRandom random) {
        return any(
                List.of(
                        "1e-6",
                        "1e9",
                        (1 + random.nextInt(9)) + "e" + random.nextInt(-6, 9),
                        (1 + random.nextInt(9)) + "e" + random.nextInt(-6, 9)),
                random);
    }

    private static DynamicTest oneCase(Route route, SplittableRandom random) {
        Question question = any(route.questions, random);
        List<String> waits = any(route.waits, random);
        List<String> claims = any(route.claims, random);
        String money = unit(random);
        String time = unit(random);
        boolean simulated = route == Route.SIMULATION;
        String plain = command(question, route, waits.get(0), claims.get(0), "1", "1");
        String other = command(
                question,
                route,
                spelling(waits, simulated || route == Route.GENERAL_WAITS, random),
                spelling(claims, simulated || route == Route.GENERAL_CLAIMS || route == Route.MATRIX, random),
                money,
                time);
        double factor =
                Math.pow(Double.parseDouble(money), question.money) * Math.pow(Double.parseDouble(time), question.time);
        return DynamicTest.dynamicTest(other, () -> {
            Run first = Run.of(plain);
            Run second = Run.of(other + (simulated ? " --seed 2" : ""));
            assertThat(second.status())
                    .as(other + "\n" + first.err() + second.err())
                    .isZero();
            double error = cell(first, "error") + cell(second, "error") / factor;
            // The division by the factor costs a few roundings.
            double allowed = (simulated ? 4 : 1) * error + 8 * Math.ulp(cell(first, "value"));
            assertThat(cell(second, "value") / factor).as(other).isCloseTo(cell(first, "value"), within(allowed));
            assertThat(error).as(other).isLessThan((simulated ? 0.5 : 1e-5) * cell(first, "value"));
        });
    }

    private static double cell(Run run, String heading) {
        return run.column(heading).get(0).doubleValue();
    }

    private static String command(
            Question question, Route route, String waits, String claims, String money, String time) {
        return (question.command + " --wait " + waits.replace("A", "T") + " --claims " + claims.replace("A", "M")
                        + " --premium 1.6*M/T --format csv --time-limit 0" + route.options)
                .replace("M", "(" + money + ")")
                .replace("T", "(" + time + ")");
    }
}
