package dev.lundberg;

import java.util.List;

/** One simulated path of the surplus, up to a horizon or to ruin: straight lines between its corners. */
public record SamplePath(List<Corner> corners) {
    /** A claim is two corners at one time. */
    public record Corner(double time, double surplus) {}

    public SamplePath {
        corners = List.copyOf(corners);
    }

    public boolean isRuined() {
        return corners.stream().anyMatch(corner -> corner.surplus < 0);
    }
}
