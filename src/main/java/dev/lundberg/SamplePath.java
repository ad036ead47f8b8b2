package dev.lundberg;

import java.util.List;

/**
 * One simulated path of the surplus, up to a horizon or to ruin: straight lines between its corners. A Brownian term is
 * shown by its exact values at some hundreds of times.
 *
 * @param corners in the order of time. The list is copied
 */
public record SamplePath(List<Corner> corners) {
    /** The surplus at a time. A claim is two corners at one time: that before it, and that after it. */
    public record Corner(double time, double surplus) {}

    public SamplePath {
        corners = List.copyOf(corners);
    }

    /**
     * Whether the surplus falls below 0 on this path. One that reaches 0 without a claim ends at the double just below
     * 0. With late ruin a fall below 0 need not be one: such a path is ruined if it ends before its horizon.
     */
    public boolean isRuined() {
        return corners.stream().anyMatch(corner -> corner.surplus < 0);
    }
}
