package dev.lundberg.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.lundberg.Latex;
import dev.lundberg.Laws;
import dev.lundberg.Penalty;
import dev.lundberg.RiskModel;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.internal.simplify.Families;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Formulas for any order and any law, held against the numbers of their instances. */
class TheoremsTest {
    private static final String MODELS = "../examples/models/general/";

    /** Each has the mean 1. The last has a transform that is an integral. */
    private static final List<String> LAWS = List.of(
            "erlang(3,3)",
            "gamma(5/2,5/2)",
            "mix(1/4:exp(1/2),3/4:exp(3/2))",
            "invgauss(1,2)",
            "gamma(3/4,3/4)",
            "lognormal(-1/8,1/2)");

    private static final String PENALTY = "'exp(-x/2 - y/3 - z/4 - v/5)'";

    /** A model, a command in names, and the options that give the command's own names their values. */
    static Stream<Arguments> theorems() {
        List<String> ofRationalClaims = List.of(
                "ruin",
                "penalty --delta delta --w " + PENALTY,
                "penalty --delta delta" + " --w x*y",
                "time --moment 2",
                "count --mean",
                "deficit --tail y",
                "deficit --mean",
                "ruin --stationary",
                "ruin --asymptotic",
                "penalty --delta delta --transform s");
        List<String> ofWaitsInSeries = List.of(
                "passage --delta delta",
                "passage --delta delta --before-ruin",
                "passage --delta delta --ruin-first",
                "dividends --delta delta" + " --barrier b",
                "recovery --transform delta",
                "severity --cdf z",
                "density --delta delta",
                "injections --delta delta");
        List<String> ofAnyClaims = List.of(
                "ruin",
                "ruin --u 0",
                "ruin --asymptotic",
                "ruin --bound",
                "penalty --delta delta" + " --w x*y",
                "penalty --delta delta --w x*y --u 0",
                "penalty --delta delta --w y" + " --transform s",
                "time --moment 2 --u 0",
                "count --mean --u 0",
                "deficit --mean --u 0",
                "density --delta delta --u 0",
                "surplus --pdf x --u 0");
        Map<String, List<String>> all = new LinkedHashMap<>();
        all.put(
                "erlang-erlang",
                Stream.of(ofRationalClaims, ofWaitsInSeries, List.of("recovery --mean"))
                        .flatMap(List::stream)
                        .toList());
        all.put("erlang-exponential", ofWaitsInSeries);
        all.put("any-mixture", ofRationalClaims);
        all.put(
                "poisson-any",
                Stream.concat(ofAnyClaims.stream(), ofWaitsInSeries.stream()).toList());
        all.put(
                "erlang-any",
                Stream.concat(ofAnyClaims.stream(), ofWaitsInSeries.stream()).toList());
        all.put("phases-any", List.of("passage --delta delta"));
        all.put(
                "phases-phases",
                List.of(
                        "ruin --survival",
                        "penalty --delta delta --w" + " 'y*exp(-y)'",
                        "deficit --pdf y",
                        "deficit --cdf y",
                        "severity --tail z",
                        "recovery --transform delta",
                        "passage --delta delta --ruin-first",
                        "dividends --delta" + " delta --barrier b"));
        return all.entrySet().stream()
                .flatMap(model -> model.getValue().stream().map(command -> Arguments.of(model.getKey(), command)));
    }

    @ParameterizedTest(name = "{0}: {1}")
    @MethodSource("theorems")
    @Tag("thorough")
    void aTheoremHasTheValueOfARandomInstance(String model, String command) {
        String question = command + " " + MODELS + model + ".toml";
        String formula = Run.output(question);
        SplittableRandom random = new SplittableRandom(question.hashCode() + Integer.getInteger("lundberg.seed", 0));
        int n = 1 + random.nextInt(4);
        int m = 1 + random.nextInt(3);
        // A matrix takes only a rational transform, and a lognormal one is neither inverted nor finite to the left.
        boolean anyLaw = !formula.matches("(?s).*\\b(psi|phi|v|g)_hat\\(s[,)].*=.*") && !formula.contains("leastroot");
        String law =
                model.startsWith("phases") ? LAWS.get(2 * random.nextInt(2)) : LAWS.get(random.nextInt(anyLaw ? 6 : 5));
        Map<String, String> values = new LinkedHashMap<>(Map.of(
                "c", "1.5", "delta", "0.07", "u", "0.9", "b", "2.5", "x", "0.6", "y", "0.7", "z", "1.1", "s", "0.4"));
        values.putAll(
                switch (model) {
                    case "erlang-erlang" -> Map.of("n", "" + n, "lambda", "" + n, "m", "" + m, "beta", "" + m);
                    case "erlang-exponential" -> Map.of("n", "" + n, "lambda", "" + n, "beta", "1");
                    case "any-mixture" ->
                        Map.of(
                                "k",
                                law,
                                "A",
                                List.of("[1]", "[1/3,2/3]", "[1/2,1/3,1/6]").get(m - 1),
                                "beta",
                                List.of("[1]", "[1/2,2]", "[1,2,1/2]").get(m - 1));
                    case "poisson-any" -> Map.of("lambda", "1", "p", law);
                    case "erlang-any" ->
                        Map.of(
                                "lambda",
                                List.of("[1]", "[3/2,3]", "[2,3,6]", "[4,4,3,6]")
                                        .get(n - 1),
                                "p",
                                law);
                    default ->
                        Map.of(
                                "alpha",
                                "[1/2,1/2]",
                                "B",
                                "[[-2,1],[1/2,-1]]",
                                "p",
                                law,
                                "gamma",
                                "[1,0,0]",
                                "S",
                                "[[-3,3,0],[0,-3,2],[1,0,-4]]");
                });
        Function<String, String> settings = text -> values.entrySet().stream()
                .filter(pair -> Pattern.compile("\\b" + pair.getKey() + "(\\b|_)")
                        .matcher(text)
                        .find())
                .map(pair -> " --set '" + pair.getKey() + "=" + pair.getValue() + "'")
                .collect(Collectors.joining());
        // The names of the question are those of the model and of the label.
        String label = formula.substring(0, formula.indexOf('='));
        String asked = label
                + command.replaceAll("--w ('.*?'|\\S+)|--\\S+", "")
                + read(Path.of(MODELS + model + ".toml")).replaceFirst("#.*", "");
        Run numbers = Run.of(question + settings.apply(asked) + " --format csv");
        Formula parsed = Formula.parse(formula);
        String free = label + " " + parsed.names() + parsed.functions() + Families.open(parsed);
        Run instance = Run.reading(formula, "evaluate - --digits 7 --format csv" + settings.apply(free));
        assertThat(numbers.out()).doesNotContain("simulation");
        assertThat(instance.column("value").get(0).doubleValue())
                .as(formula + values)
                .isCloseTo(
                        numbers.column("value").get(0).doubleValue(),
                        within(instance.column("error").get(0).doubleValue()
                                + numbers.column("error").get(0).doubleValue()));
    }

    private static String read(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Stream<String> commandsOfThePapers() {
        return Pattern.compile("(?m)\\| `([a-z]+) (\\S+\\.toml .*)` \\|$")
                .matcher(read(Path.of("../docs/papers.md")))
                .results()
                .map(row -> row.group(1) + " " + MODELS + row.group(2));
    }

    @Test
    void theTheoremsOfThePapersArePrintedAndFitAPage(@TempDir Path folder) {
        List<String> pages = commandsOfThePapers()
                .distinct()
                .map(command -> Run.output(command + " --format latex"))
                .toList();
        assertThat(pages).hasSizeGreaterThan(30).allMatch(page -> page.contains(" = ") || page.contains("&="));
        Latex.assertFits(String.join("\n", pages), folder);
    }

    /** The values are by hand: λ p₁/c, and λ p₂/(2 λ p₁ (c − λ p₁)) from the second moments of the laws. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        gamma(a, 2)                         | 3 | 1.5 | 3
        invgauss(a, 2)                      | 1 | 1   | 1.5
        uniform(0, a)                       | 3 | 1.5 | 3
        pareto(a, 2)                        | 3 | 1   | 4
        weibull(1, a)                       | 1 | 1   | 2
        lognormal(0, a)                     | 1 | 1.6487212707001282 | 7.38905609893065
        fixed(a)                            | 1 | 1   | 1
        mix(1/2: fixed(a), 1/2: exp(1))     | 1 | 1   | 1.5
        sum(fixed(a), gamma(1/2, 1))        | 1 | 1.5 | 2.75
        density(2*x*(x < a)/a^2)            | 1 | 0.6666666666666666 | 0.5
        """)
    void aLawWithNamesHasItsMomentsPutIn(String law, int a, double mean, double meanSquare) {
        String formula = Run.output("time --mean --u 0 --wait 'exp(1)' --premium 2 --claims '" + law + "'");
        assertThat(Run.reading(formula, "evaluate - --format csv --set a=" + a)
                        .column("value")
                        .get(0)
                        .doubleValue())
                .isCloseTo(meanSquare / (2 * mean * (2 - mean)), withinPercentage(1e-8));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "gamma(3/2, 2)",
                "invgauss(1, 2)",
                "uniform(0, 2)",
                "pareto(3, 2)",
                "weibull(2, 1)",
                "fixed(1)",
                "sum(fixed(1/2), exp(2))"
            })
    void aLawHasItsTransformPutIn(String law) {
        String question = "penalty --u 0 --delta 0.1 --wait 'erlang(2, 2)' --claims 'any(p)' --premium 2";
        String value = " --digits 6 --set 'p=" + law + "'";
        assertThat(Run.reading(Run.output(question), "evaluate - --format csv" + value)
                        .column("value")
                        .get(0)
                        .doubleValue())
                .isCloseTo(Run.value(question + value), within(1e-6));
    }

    /** Lee's (5.18) for n = 3 and Erlang(2, 2) waits, whose sum has the density 2⁶ t⁵ e^{−2t}/5!. */
    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
        any(k)         | --set k=erlang(2,2)
        any(k)         | --set k=hypoexp(2,2)
        erlang(m, 2)   | --set m=2
        erlang(2, 2)   | ''
        """)
    void theNumberOfClaimsMayBeAName(String waits, String values) {
        String formula = Run.output("density --t t --n n --wait '" + waits + "' --claims 'exp(1)' --premium 2");
        assertThat(Run.reading(formula, "evaluate - --format csv --set n=3 --set u=1" + " --set t=1 " + values)
                        .column("value")
                        .get(0)
                        .doubleValue())
                .isCloseTo(5 * 3 * Math.exp(-3) / 6 * 64 * Math.exp(-2) / 120, within(1e-11));
    }

    /** At δ = 0 the root 0 is near the left one, and is not it. Here 1 − R = (1 + 6R)^(−1/2) at R = 1/2. */
    @Test
    void theRootZeroIsNotTakenForALeftRoot() {
        String formula = Run.output("ruin --wait 'gamma(a, 1)' --claims 'exp(1)' --premium 6");
        assertThat(Run.reading(formula, "evaluate - --format csv --set a=1/2" + " --set u=2")
                        .column("value")
                        .get(0)
                        .doubleValue())
                .isCloseTo(Math.exp(-1) / 2, within(1e-12));
    }

    /**
     * With a negative loading the root 0 is a left one: s/2 − 1 + (1 + 2s)^(−1/2) has its right root at 0.7192…, by
     * mpmath. A mixture whose rates are equal, or with one weight 0, is the exponential law.
     */
    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
    passage --delta d --claims 'any(p)' --premium 1/2 | --set p=gamma(1/2,1/2) --set b=3 --set d=0 | 0.237296
    ruin --claims 'mix(A[j]: exp(b[j]), j = 1..m)' --premium 2 | --set A=[1/2,1/2] --set b=[1,1] | 0.303265
    ruin --claims 'mix(A[j]: exp(b[j]), j = 1..m)' --premium 2 | --set A=[1,0] --set b=[1,2] | 0.303265
    """)
    void aDegenerateInstanceHasItsValue(String command, String values, double value) {
        assertThat(Run.reading(
                                Run.output(command + " --wait 'exp(1)'"),
                                "evaluate - --format csv" + " --set u=1 " + values)
                        .column("value")
                        .get(0)
                        .doubleValue())
                .isCloseTo(value, within(5e-7));
    }

    @Test
    void aPenaltyThatGrowsHasItsCondition() {
        assertThat(Run.output("penalty --w 'exp(2*y)' " + MODELS + "erlang-exponential.toml"))
                .contains("beta > 2");
        assertThat(Run.output("penalty --w 'exp(2*y)' " + MODELS + "erlang-erlang.toml"))
                .contains("beta > 2");
        assertThat(Run.output("penalty --w 'exp(-a*x)' --u 0 " + MODELS + "poisson-any.toml"))
                .contains("a >= 0");
        Stream.of("poisson-any", "any-mixture", "phases-phases")
                .forEach(model -> Run.of("penalty --w 'exp(2*y)' " + MODELS + model + ".toml")
                        .assertRefused(3, "grows"));
    }

    /** By Pollaczek and Khinchine, with the claims' transform 1/2 at s = 3. */
    @Test
    void theTransformHasValuesForALawThatIsNotRational() {
        assertThat(Run.value("penalty --wait 'exp(1)' --claims 'gamma(1/2, 1)' --premium 1" + " --transform 3"))
                .isCloseTo(1.0 / 3 - 0.5 / 2.5, within(1e-9));
    }

    @Test
    void aValueGivesTheInstance() {
        String general = "ruin --wait 'hypoexp(lambda[j], j = 1..n)' --claims 'any(p)' --loading theta";
        assertThat(Run.output(general + " --set n=1 --set 'p=exp(beta)'"))
                .isEqualTo(Run.output("ruin" + " --wait 'exp(lambda_1)' --claims 'exp(beta)' --loading theta"));
        assertThat(Run.output(
                        "ruin --wait 'exp(1)' --claims 'mix(A[j]: exp(mean=b[j]), j = 1..2)'" + " --premium c --u 0"))
                .contains("A_1", "b_2")
                .doesNotContain("A_2");
        assertThat(Run.value(
                        "ruin --wait 'exp(1)' --claims 'any(p)' --premium 'p_1 + p_2' --set" + " 'p=exp(1)' --u 0"))
                .isCloseTo(1.0 / 3, within(1e-12));
        String instance = Run.reading(
                        Run.output("ruin --wait 'exp(lambda)' --claims 'any(p)' --premium" + " c --u 0"),
                        "evaluate - --set 'p=exp(beta)'")
                .out();
        assertThat(instance).startsWith("psi(0) = lambda/(");
        RiskModel open =
                RiskModel.renewal(Laws.exponential(1), Laws.any("p"), 1).withLoading(0.25);
        assertThat(open.with("p", Laws.erlang(2, 5)).ruinProbability().at(0).value())
                .isCloseTo(0.8, within(1e-12));
        assertThat(RiskModel.renewal(Laws.exponential(1), Laws.parse("mix(1/2: any(p), 1/2:" + " exp(1))"), 2)
                        .with("p", Laws.exponential(2))
                        .ruinProbability()
                        .at(0)
                        .value())
                .isCloseTo(0.375, within(1e-12));
        assertThat(open.gerberShiu(Penalty.parse("w(x, y)")).renewalEquation().toString())
                .contains("T_p(", "T_omega(");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        roots #erlang-any.toml --delta delta                        | leastroot(
        roots #any-mixture.toml --explain                           | chi_L(s) = product(s + R[j]
        ruin #any-mixture.toml --explain                            | conditioning on the first claim
        passage #erlang-erlang.toml --delta delta --explain         | fixes the value in every phase
        dividends #erlang-any.toml --delta d --barrier b --explain  | fixes the slope in every phase
        density #any-exponential.toml --t t --n n --explain         | Lagrange's inversion
        ruin #poisson-any.toml --bound --explain                    | minus the adjustment coefficient
        ruin #phases-phases.toml --explain                          | Markov chain with the generator U
        """)
    void aTheoremIsExplained(String command, String words) {
        assertThat(Run.output(command.replace("#", MODELS))).contains(words);
    }

    @Test
    void aTheoremStatesWhatItAssumes() {
        assertThat(Run.of("ruin " + MODELS + "erlang-erlang.toml").err()).contains("distinct");
        assertThat(Run.of("ruin --asymptotic " + MODELS + "poisson-any.toml").err())
                .contains("adjustment coefficient");
        assertThat(Run.output("deficit --mean --u 0 --wait 'exp(1)' --claims 'pareto(a, 1)'" + " --premium c"))
                .contains("a > 2");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
        ruin --wait 'any(k)' --claims 'any(p)' --premium c                      | 3 | --set 'k=erlang(2,3)'
        time --mean #poisson-any.toml                                           | 3 | only from u = 0
        dividends #erlang-erlang.toml --delta d --barrier b --moment 2          | 3 | --set n=2
        passage #any-mixture.toml --delta d                                     | 3 | waits with a rational transform
        penalty #poisson-any.toml --w z                                         | 3 | in x and y
        ruin #erlang-erlang.toml --elapsed 1                                    | 3 | just after a claim
        ruin --asymptotic --wait 'exp(1)' --claims 'lognormal(m, 1)' --premium c | 3 | heavy tail
        time --mean #phases-phases.toml                                         | 3 | no matrix form
        ruin #phases-any.toml                                                   | 3 | claims with phases
        ruin #poisson-any.toml --set p=2                                        | 2 | its value is a law
        ruin #poisson-any.toml --set 'q=exp(1)'                                 | 2 | no any(q)
        ruin #poisson-any.toml --set 'lambda=[1,2]'                             | 2 | no family
        ruin #erlang-any.toml --set lambda=2                                    | 2 | is a list
        ruin #erlang-any.toml --set 'lambda=[1,2]' --set n=3                    | 2 | needs 3 values
        ruin #erlang-any.toml --set 'lambda=[1,a]'                              | 2 | only decimals
        ruin #erlang-any.toml --set 'lambda=[[1,2]]'                            | 2 | no matrix
        ruin #erlang-any.toml --set n=1/2                                       | 2 | whole number
        ruin #any-mixture.toml --set 'A=[1,1]'                                  | 2 | sum to 1
        ruin #phases-any.toml --set B=1                                         | 2 | lists
        ruin --wait 'erlang(2*n, 1)' --claims 'exp(1)' --premium c              | 2 | one name
        ruin --wait 'hypoexp(a[k], j = 1..n)' --claims 'exp(1)' --premium c     | 2 | must be j
        ruin --wait 'hypoexp(a[j], j = 0..n)' --claims 'exp(1)' --premium c     | 2 | j = 1..n
        ruin --wait 'exp(1)' --claims 'any(exp)' --premium c                    | 2 | another meaning
        ruin --wait 'ph(I, B)' --claims 'exp(1)' --premium c                    | 2 | other than I
        evaluate 'a*b' --set 'a=exp(1)'                                         | 2 | no a(x)
        evaluate 'a*b' --set 'a=[1]'                                            | 2 | no family
        simplify 'p(1)' --set 'p=exp(1)'                                        | 2 | evaluate takes laws
        """)
    void whatHasNoGeneralFormIsRefused(String command, int status, String cause) {
        Run.of(command.replace("#", MODELS)).assertRefused(status, cause);
    }
}
