package dev.lundberg.internal.planner;

import dev.lundberg.bridge.Evaluator;
import dev.lundberg.bridge.internal.TapeEvaluator;
import dev.lundberg.core.AccuracyException;
import dev.lundberg.core.Estimate;
import dev.lundberg.core.InvalidInputException;
import dev.lundberg.core.LundbergException;
import dev.lundberg.core.Method;
import dev.lundberg.core.Rational;
import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.core.internal.Digits;
import dev.lundberg.core.internal.Interruption;
import dev.lundberg.core.internal.Lazy;
import dev.lundberg.core.internal.Memo;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.law.RealParameters;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.process.LundbergPolynomial;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.Question;
import dev.lundberg.internal.route.ClosedForm;
import dev.lundberg.internal.route.Offer;
import dev.lundberg.internal.route.PastLimit;
import dev.lundberg.internal.route.Plan;
import dev.lundberg.internal.route.Request;
import dev.lundberg.internal.route.Route;
import dev.lundberg.numeric.internal.PrecisionLoss;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/**
 * A question with the offers of the routes. Values come from the cheapest offer. If that passes on, or fails, the next
 * is tried, but a route that missed the accuracy, or found that there is no value, is not replaced by simulation here:
 * see {@link Fallback}. Thread-safe.
 */
public final class PlannedQuestion implements Plan {
    /** What values of a law that is not rational are usually held to. */
    private static final int GENERAL_DIGITS = 8;

    private final Question question;
    private final Set<String> parameters;
    private final List<String> arguments;
    private final Set<Feature> features = new LinkedHashSet<>();
    private final List<Route> routes;
    private final Lazy<List<Bid>> bids = Lazy.of(this::collectBids);
    private final Memo<Map.Entry<Method, Integer>, List<Bid>> orders =
            Memo.of(8, key -> order(key.getKey(), key.getValue()));

    private final Lazy<ClosedForm> closedForm;

    /** A route with its offer. */
    record Bid(Route route, Offer offer) {
        Offer.Taken taken() {
            return (Offer.Taken) offer;
        }

        boolean isTaken() {
            return offer instanceof Offer.Taken;
        }

        boolean answersTo(Method method) {
            return route.method() == method
                    || (route.method() == Method.AUTO && method != Method.SIMULATION)
                    || (offer instanceof Offer.Taken taken && taken.alias().equals(Optional.of(method)));
        }
    }

    PlannedQuestion(Question question, List<Route> routes) {
        this.question = question;
        this.routes = routes;
        parameters = Collections.unmodifiableSet(question.parameters());
        arguments = question.arguments();
        question.processes().forEach(process -> features.addAll(process.features()));
        if (routes.stream().noneMatch(route -> route.features().containsAll(features))) {
            throw new UnsupportedQuestionException("no route knows a process with "
                    + features.stream().map(Feature::description).collect(Collectors.joining(" and ")));
        }
        closedForm = Lazy.of(() -> new ClosedForm(
                question,
                question.constant().isPresent()
                        ? List.of(() -> Formula.of(Expr.of(question.constant().getAsInt())))
                        : findDerivations()));
    }

    @Override
    public Question question() {
        return question;
    }

    public Set<String> parameters() {
        return parameters;
    }

    public List<String> arguments() {
        return arguments;
    }

    @Override
    public PlannedQuestion of(Question other) {
        return new PlannedQuestion(other, routes);
    }

    List<Bid> bids() {
        return bids.get();
    }

    private List<Bid> collectBids() {
        return routes.stream().map(this::bid).toList();
    }

    private Bid bid(Route route) {
        List<Feature> unknown = Planner.unknownTo(route, features);
        return new Bid(
                route,
                !route.isMeantFor(question)
                        ? Offer.none()
                        : unknown.isEmpty()
                                ? route.offer(this)
                                : new Offer.Declined("it does not know " + unknown.get(0)));
    }

    /** The offers that a method allows, the cheapest first. */
    List<Bid> order(Method method, int digits) {
        return bids().stream()
                .filter(Bid::isTaken)
                .filter(bid -> method == Method.AUTO
                        ? bid.taken().cost().apply(digits) != Offer.Cost.ON_REQUEST
                        : bid.answersTo(method))
                .sorted(Comparator.comparing(bid -> bid.taken().cost().apply(digits)))
                .toList();
    }

    private Optional<Bid> cheapest() {
        return parameters.isEmpty()
                ? orders.apply(Map.entry(Method.AUTO, Digits.DEFAULT)).stream().findFirst()
                : Optional.empty();
    }

    @Override
    public int digits() {
        return cheapest()
                .map(bid -> bid.taken().digits())
                .orElseGet(() -> question.isRational() ? Digits.DEFAULT : GENERAL_DIGITS);
    }

    @Override
    public boolean isSimulated() {
        return question.constant().isEmpty()
                && cheapest()
                        .filter(bid -> bid.route.method() == Method.SIMULATION)
                        .isPresent();
    }

    @Override
    public Estimate at(List<Rational> at, Request request) {
        Interruption.check();
        requireNumbers();
        Question.requireCount(arguments, at.size());
        question.check(at);
        Optional<Estimate> known = question.known(at);
        if (known.isPresent()) {
            return known.get();
        }
        LundbergException failure = null;
        boolean maySimulate = true;
        for (Bid bid : orders.apply(Map.entry(request.method(), request.digits()))) {
            if (!maySimulate && bid.route.method() == Method.SIMULATION) {
                break;
            }
            try {
                Optional<Estimate> value = request.effort()
                        .spend(
                                bid.route,
                                bid.taken().cost().apply(request.digits()),
                                () -> bid.taken().solver().at(at, request));
                if (value.isPresent()) {
                    return value.get();
                }
            } catch (UnsupportedQuestionException | AccuracyException e) {
                Interruption.check();
                maySimulate &= e.getCause() instanceof PastLimit;
                failure = moreTelling(failure, e);
            } catch (PrecisionLoss e) {
                maySimulate = false;
                failure = moreTelling(
                        failure,
                        new AccuracyException(
                                "the " + bid.route.name() + " route lost all its digits here: " + e.getMessage(), e));
            }
        }
        throw failure != null ? failure : new UnsupportedQuestionException(RouteReport.refusal(this, request.method()));
    }

    /** The first route that came near says more than one that could not start. */
    private static LundbergException moreTelling(@Nullable LundbergException first, LundbergException next) {
        return first == null || (!(first instanceof AccuracyException) && next instanceof AccuracyException)
                ? next
                : first;
    }

    private void requireNumbers() {
        if (!parameters.isEmpty()) {
            throw new InvalidInputException(
                    "a number needs values for " + String.join(", ", RealParameters.visible(parameters)));
        }
    }

    @Override
    public ClosedForm closedForm() {
        return closedForm.get();
    }

    private List<Route.Derivation> findDerivations() {
        List<Route.Derivation> found = routes.stream()
                .filter(route -> Planner.unknownTo(route, features).isEmpty())
                .flatMap(route -> route.derivation(this).stream())
                .toList();
        if (!found.isEmpty()) {
            return found;
        }
        question.processes()
                .flatMap(process -> process.steps().stream())
                .flatMap(Step::laws)
                .forEach(RationalLaw::require);
        throw new UnsupportedQuestionException(
                "Lundberg derives no formula for " + question.title() + "; give every name and argument a value");
    }

    /** Whether a closed form would be exact, and small enough to be worth compiling. */
    private boolean isWorthCompiling() {
        return question.isRational()
                && question.processes().allMatch(process -> process.phases() <= LundbergPolynomial.MAX_PHASES);
    }

    /** The closed form as bytecode in its one argument, if it has one that can be evaluated. */
    public Optional<Evaluator> compiled() {
        requireNumbers();
        // The first route is asked alone, since a caller who compiles many small models waits for nothing else.
        return (bid(routes.get(0)).offer instanceof Offer.Taken first
                        ? first.solver().compiled()
                        : Optional.<Evaluator>empty())
                .or(() -> ifDerived(ClosedForm::compiled));
    }

    /** The same in the arguments and parameters given. */
    public Optional<TapeEvaluator> compiled(List<String> variables) {
        return ifDerived(form -> form.compiled(variables));
    }

    private <T> Optional<T> ifDerived(Function<ClosedForm, Optional<T>> compilation) {
        ClosedForm form;
        try {
            form = closedForm();
        } catch (UnsupportedQuestionException none) {
            return Optional.empty();
        }
        return isWorthCompiling() ? compilation.apply(form) : Optional.empty();
    }
}
