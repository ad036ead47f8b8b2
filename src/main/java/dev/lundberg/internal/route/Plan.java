package dev.lundberg.internal.route;

import dev.lundberg.core.Estimate;
import dev.lundberg.core.Rational;
import dev.lundberg.internal.question.Question;
import java.util.List;

/** A question with the routes to it, as the planner has chosen them. A route reaches other questions through this. */
public interface Plan {
    Question question();

    /** The plan for another question. */
    Plan of(Question other);

    /** The value by the cheapest route that reaches it. */
    Estimate at(List<Rational> arguments, Request request);

    /** The digits that the cheapest route holds values to. */
    int digits();

    /** Whether simulation is the only route to the values. */
    boolean isSimulated();

    /** The closed form, or a refusal that says why no route has one. */
    ClosedForm closedForm();
}
