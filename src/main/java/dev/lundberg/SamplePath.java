package dev.lundberg;

import java.util.List;

/**
 * One simulated path of the surplus, up to a horizon or to ruin: straight lines between its corners.
 *
 * @param corners in the order of time. The list is copied
 */
public record SamplePath(List<Corner> corners) {
    /** The surplus at a time. A claim is two corners at one time: that before it, and that after it. */
    public record Corner(double time, double surplus) {}

    public SamplePath {
        corners = List.copyOf(corners);
    }

    /** Whether the surplus falls below 0 on this path. */
    public boolean isRuined() {
        return corners.stream().anyMatch(corner -> corner.surplus < 0);
    }
}
