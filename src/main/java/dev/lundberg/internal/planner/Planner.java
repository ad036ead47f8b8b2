package dev.lundberg.internal.planner;

import dev.lundberg.core.UnsupportedQuestionException;
import dev.lundberg.internal.law.RationalLaw;
import dev.lundberg.internal.process.Feature;
import dev.lundberg.internal.process.RiskProcess;
import dev.lundberg.internal.process.Step;
import dev.lundberg.internal.question.Question;
import dev.lundberg.internal.route.Route;
import dev.lundberg.internal.route.composite.ApproximationRoute;
import dev.lundberg.internal.route.composite.BarrierSearchRoute;
import dev.lundberg.internal.route.composite.CompositeRoute;
import dev.lundberg.internal.route.exact.ExactRoute;
import dev.lundberg.internal.route.exact.LeeDensityRoute;
import dev.lundberg.internal.route.exact.RenewalRootsRoute;
import dev.lundberg.internal.route.integral.ClaimSeriesRoute;
import dev.lundberg.internal.route.integral.CramerLundbergRoute;
import dev.lundberg.internal.route.integral.IntegralEquationRoute;
import dev.lundberg.internal.route.integral.PoissonRoute;
import dev.lundberg.internal.route.inversion.FixedWaitsRoute;
import dev.lundberg.internal.route.inversion.FourierTimeRoute;
import dev.lundberg.internal.route.inversion.LatticeRoute;
import dev.lundberg.internal.route.inversion.MatrixTimeRoute;
import dev.lundberg.internal.route.inversion.OctaveTimeRoute;
import dev.lundberg.internal.route.inversion.RenewalTimeRoute;
import dev.lundberg.internal.route.inversion.SaddleTimeRoute;
import dev.lundberg.internal.route.inversion.WholeClaimsRoute;
import dev.lundberg.internal.route.lagrange.ProductFormRoute;
import dev.lundberg.internal.route.lagrange.TheoremRoute;
import dev.lundberg.internal.route.lagrange.WiderFormRoute;
import dev.lundberg.internal.route.layered.LayeredFormRoute;
import dev.lundberg.internal.route.layered.LayeredRoute;
import dev.lundberg.internal.route.matrix.MatrixRoute;
import dev.lundberg.internal.route.quadrature.ExponentialClaimsRoute;
import dev.lundberg.internal.route.quadrature.QuadratureRoute;
import dev.lundberg.internal.route.simulation.SimulationRoute;
import java.util.List;
import java.util.Set;

/** The routes, in the order in which two of the same cost are tried. */
public final class Planner {
    public static final List<Route> ROUTES = List.of(
            new RenewalRootsRoute(),
            new ApproximationRoute(),
            new ExactRoute(),
            new LeeDensityRoute(),
            new ProductFormRoute(),
            new MatrixRoute(),
            new LayeredRoute(),
            new LayeredFormRoute(),
            new WiderFormRoute(),
            new QuadratureRoute(),
            new ExponentialClaimsRoute(),
            new WholeClaimsRoute(),
            new FourierTimeRoute(),
            new RenewalTimeRoute(),
            new MatrixTimeRoute(),
            new FixedWaitsRoute(),
            new OctaveTimeRoute(),
            new LatticeRoute(),
            new SaddleTimeRoute(),
            new IntegralEquationRoute(),
            new ClaimSeriesRoute(),
            new CramerLundbergRoute(),
            new PoissonRoute(),
            new BarrierSearchRoute(),
            new TheoremRoute(),
            new CompositeRoute(),
            new SimulationRoute());

    private Planner() {}

    public static PlannedQuestion plan(Question question) {
        return new PlannedQuestion(question, ROUTES);
    }

    /** The features of a question's processes that a route has not named. */
    static List<Feature> unknownTo(Route route, Set<Feature> features) {
        return route.features().containsAll(features)
                ? List.of()
                : features.stream()
                        .filter(feature -> !route.features().contains(feature))
                        .toList();
    }

    /**
     * Returns a process for work that a route does outside a question, such as a sample path.
     *
     * @throws UnsupportedQuestionException if the process has a feature that the route has not named
     */
    public static RiskProcess requireKnownTo(Route route, RiskProcess process) {
        List<Feature> unknown = unknownTo(route, process.features());
        if (unknown.contains(Feature.GENERAL_WAITS) || unknown.contains(Feature.GENERAL_CLAIMS)) {
            process.steps().stream().flatMap(Step::laws).forEach(RationalLaw::require);
        }
        if (!unknown.isEmpty()) {
            throw new UnsupportedQuestionException("the " + route.name() + " route does not know " + unknown.get(0));
        }
        return process;
    }
}
