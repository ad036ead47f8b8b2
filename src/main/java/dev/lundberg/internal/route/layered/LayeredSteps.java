package dev.lundberg.internal.route.layered;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.process.LevyProcess;
import dev.lundberg.internal.process.LundbergPolynomial;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.question.Cause;
import dev.lundberg.internal.question.ProcessQuestion;
import dev.lundberg.internal.question.ScaleFunction;
import dev.lundberg.internal.route.Explanation;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import dev.lundberg.symbolic.RationalFunction;
import dev.lundberg.symbolic.internal.Symbols;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

/** The equations and the conditions of a question about a wider process, for a reader. */
public final class LayeredSteps {
    /** More equations than this say less than their description. */
    private static final int MOST_EQUATIONS = 16;

    private final ProcessQuestion question;
    private final RiskProcess process;
    private final Explanation steps;

    public LayeredSteps(ProcessQuestion question, Explanation steps) {
        this.question = question;
        this.steps = steps;
        process = question.process();
    }

    /** What the features do, then the problem that is solved, and the equation of its roots. */
    public void add() {
        steps.add(features());
        if (!question.isRational()) {
            steps.add(
                    LevyProcess.of(process).isPresent()
                            ? "The arrivals are Poisson. The scale function and the ruin probability by"
                                    + " each cause then solve"
                                    + " defective renewal equations, from which a threshold and a grace"
                                    + " period follow by"
                                    + " integrals. What they do not give is simulated."
                            : "A law has no rational transform, and the arrivals are not Poisson, so"
                                    + " the process is simulated.");
            return;
        } else if (question instanceof ScaleFunction scale) {
            Symbols symbols = question.symbols();
            String s = symbols.fresh("s", "z", "w");
            steps.add(
                    "The transform of W is one over the Laplace exponent less delta. Z is 1 plus delta"
                            + " times the integral"
                            + " of W. The exponent is",
                    Explanation.equation(
                            Expr.function(symbols.fresh("kappa", "Psi"), Expr.name(s)),
                            scale.levy().exponent(RationalFunction.name(s)).toExpr(s)));
            return;
        }
        problem().ifPresent(this::state);
        for (int layer = 0;
                layer <= process.dynamics().top() && process.phases() <= LundbergPolynomial.MAX_PHASES;
                layer++) {
            LundbergPolynomial equation = new LundbergPolynomial(
                    process.inLayer(layer),
                    question.discount(),
                    question.symbols().fresh("s", "z", "w"));
            steps.add(
                    (process.dynamics().top() == 0
                                    ? "The"
                                    : layer == 0
                                            ? "Below the first threshold the"
                                            : "From threshold " + layer + " up the")
                            + " solution is a sum of exponentials in the roots of Lundberg's equation,",
                    Explanation.equation(equation.display(), Expr.ZERO));
        }
    }

    private String features() {
        Set<Feature> features = process.features();
        List<String> sentences =
                new ArrayList<>(List.of("A claim lowers the surplus at unit speed while the clock stands."));
        BiConsumer<Feature, String> add = (feature, words) -> {
            if (features.contains(feature)) {
                sentences.add(words);
            }
        };
        add.accept(Feature.GAINS, "A gain raises it in the same way.");
        add.accept(Feature.BRANCH_PREMIUMS, "Each wait has the premium rate of its branch.");
        add.accept(
                Feature.DIFFUSION,
                "The Brownian term adds a second derivative, and lets the surplus reach 0 without a claim.");
        add.accept(
                Feature.THRESHOLDS,
                "Each threshold begins a layer whose drift is the premium less its rate of dividends.");
        process.dynamics()
                .late()
                .ifPresent(rule -> sentences.add(
                        rule.isParisian()
                                ? "Below 0 the surplus goes on, until it is back or its grace period runs out."
                                : "The surplus goes on below 0, until an observation finds it there."));
        return String.join(" ", sentences);
    }

    /** The first problem of the question, or that of the ruin probability where the question has none of its own. */
    private Optional<LevelProblem> problem() {
        Statements statements = new Statements(process);
        try {
            return Statements.covers(question)
                    ? statements
                            .of(
                                    question,
                                    question.arguments().stream()
                                            .map(RationalFunction::name)
                                            .toList())
                            .parts()
                            .stream()
                            .findFirst()
                            .map(Statement.Part::problem)
                    : Optional.of(statements.ruin.ruin(Cause.ANY, 1).problem());
        } catch (UnsupportedQuestionException orderOfLevels) {
            Interruption.check();
            return Optional.empty();
        }
    }

    private void state(LevelProblem problem) {
        if (problem.layers().stream().mapToInt(LevelProblem.Layer::size).sum() > MOST_EQUATIONS) {
            steps.add("Each phase has one linear equation in each layer. Values are continuous between"
                    + " layers, and so are"
                    + " the slopes of Brownian phases. There are too many to print.");
            return;
        }
        Symbols symbols = question.symbols();
        Expr u = Expr.name(
                question.letters().contains("u") ? question.arguments().get(0) : symbols.fresh("u", "x"));
        List<String> letters = problem.layers().stream()
                .map(layer -> layer.size() == 0 ? "" : symbols.fresh("f", "g", "h", "k"))
                .toList();
        steps.add("The unknowns are the values by phase: first the waiting phases, then those of claims"
                + " and of gains, each"
                + " paired with those of a late ruin's clock. Further phases hold a weight, an income"
                + " or a lower moment.");
        for (int k = 0; k < letters.size(); k++) {
            LevelProblem.Layer layer = problem.layers().get(k);
            String letter = letters.get(k);
            if (layer.size() > 0) {
                steps.add(
                        k == 0
                                ? "In the lowest layer they are bounded, and solve"
                                : k == problem.joints().size()
                                        ? "In the highest layer they are bounded, and solve"
                                        : "In the next layer they solve",
                        IntStream.range(0, layer.size())
                                .mapToObj(i -> equation(layer, i, letter, u))
                                .toList());
            }
            if (k < problem.joints().size()) {
                LevelProblem.Joint joint = problem.joints().get(k);
                String upper = letters.get(k + 1);
                steps.add(
                        layer.size() == 0
                                ? "The conditions at the lower end are"
                                : "The conditions where that layer ends are",
                        joint.conditions().stream()
                                .map(condition -> condition(
                                        condition, letter, upper, joint.level().toExpr()))
                                .toList());
            }
        }
    }

    private static Expr unknown(String letter, int phase, int order, Expr at) {
        return new Expr.Applied(letter + "_" + (phase + 1), order, List.of(at));
    }

    private Formula equation(LevelProblem.Layer layer, int i, String letter, Expr u) {
        LevelProblem.Phase phase = layer.phases().get(i);
        List<Expr> terms = new ArrayList<>(List.of(
                phase.variance().toExpr().divide(Expr.of(2)).times(unknown(letter, i, 2, u)),
                phase.drift().toExpr().times(unknown(letter, i, 1, u))));
        for (int j = 0; j < layer.size(); j++) {
            terms.add(layer.rate(i, j, question.discount()).toExpr().times(unknown(letter, j, 0, u)));
        }
        return Explanation.equation(Expr.sum(terms), Expr.ZERO);
    }

    private static Formula condition(LevelProblem.Condition condition, String lower, String upper, Expr level) {
        List<Expr> terms = condition.terms().stream()
                .map(term -> term.coefficient()
                        .toExpr()
                        .times(unknown(term.above() ? upper : lower, term.phase(), term.order(), level)))
                .toList();
        return Explanation.equation(
                terms.get(0), condition.value().toExpr().minus(Expr.sum(terms.subList(1, terms.size()))));
    }
}
