package dev.lundberg.internal.route.simulation;

/** What one simulated path looked like at ruin, and the weight with which it counts. */
public record Ruin(double weight, double time, int claims, double x, double y, double z, double v, int type) {
    static Ruin of(Walk walk) {
        return new Ruin(
                walk.weight(),
                walk.time,
                walk.claims,
                walk.before,
                walk.deficit(),
                walk.least,
                walk.afterLast,
                walk.type());
    }
}
