package dev.lundberg.internal.route;

import dev.lundberg.core.Method;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.question.Question;
import dev.lundberg.symbolic.Expr;
import dev.lundberg.symbolic.Formula;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** One way to answer questions. It is offered only processes whose features it has all named. */
public abstract class Route {
    private final String name;
    private final Method method;
    private final Set<Feature> features;
    private final Predicate<Question> kinds;

    /**
     * Declares a route.
     *
     * @param name a short one, for the user
     * @param method by which a user asks for it; {@link Method#AUTO} is that of a route that passes any method on
     * @param features all those for which its equations hold
     */
    protected Route(String name, Method method, Set<Feature> features) {
        this(name, method, features, question -> true);
    }

    /**
     * Declares a route for some kinds of question.
     *
     * @param kinds the questions that it could take in some process; it is not mentioned to a user who asks another
     */
    protected Route(String name, Method method, Set<Feature> features, Predicate<Question> kinds) {
        this.kinds = kinds;
        this.name = name;
        this.method = method;
        this.features = features;
    }

    public final String name() {
        return name;
    }

    public final Method method() {
        return method;
    }

    public final boolean isMeantFor(Question question) {
        return kinds.test(question);
    }

    public final Set<Feature> features() {
        return features;
    }

    /**
     * Says at little cost whether, and how well, it gives the values of a question without names. The work is left to
     * the solver in the offer.
     */
    public abstract Offer offer(Plan plan);

    /** How it derives the question's formula, if it has a way. The question may have names. */
    public Optional<Derivation> derivation(Plan plan) {
        return Optional.empty();
    }

    /** How a formula is got. Either method may refuse, with the reason why there is none. */
    @FunctionalInterface
    public interface Derivation {
        /** The formula in the names of the question's arguments. */
        Formula inNames();

        /**
         * Other formulas in those names, which may be shorter. They need not be confirmed, since each is held against
         * the first before it is printed.
         *
         * @param fromZero whether the initial surplus is 0
         */
        default List<Formula> shortForms(boolean fromZero) {
            return List.of();
        }

        /** Whether what {@link #at} gives is confirmed and as short as it gets, and is never empty. */
        default boolean isFinal() {
            return false;
        }

        /** The formula at some arguments, where it is not got by putting them in; as for a whole number of claims. */
        default Optional<Formula> at(List<Expr> arguments) {
            return Optional.empty();
        }
    }
}
