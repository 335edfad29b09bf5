package quell.burst;

import java.util.Optional;
import java.util.stream.IntStream;
import quell.engine.Job;
import quell.engine.Plane;
import quell.image.Region;

/**
 * Where a frame shows ground that moves otherwise than the sky. Empty sky holds stars too faint to see in one
 * frame, and empty ground holds nothing, so a place is ground only where its detail plainly follows it.
 */
record Horizon(Motion ground, Plane shares) {
    // In a level's pixels.
    private static final int CELL = 8;
    // How much better the ground's motion must correlate: from where chance and a sensor's pattern end, to where it is
    // sure.
    private static final double DOUBTFUL = 0.2;
    private static final double SURE = 0.35;
    private static final double LEAST_AREA = 0.002;

    /** Empty if next to nothing follows that motion. */
    static Optional<Horizon> of(
            Guide.Level reference, Guide.Level frame, Motion sky, Motion ground, Region bounds, Job job) {
        Plane withSky = correlations(reference, Flow.warped(frame, sky, job), bounds);
        Plane withGround = correlations(reference, Flow.warped(frame, ground, job), bounds);
        Plane lead = withGround
                .map(i -> withGround.values()[i] - withSky.values()[i])
                .blurred(0.8);
        // Closing takes in the smooth parts between a ground's details.
        Plane shares = lead.map(i -> Math.max(0, Math.min(1, (lead.values()[i] - DOUBTFUL) / (SURE - DOUBTFUL))))
                .closed(1);
        Horizon horizon = new Horizon(ground, shares);
        return horizon.area() > LEAST_AREA ? Optional.of(horizon) : Optional.empty();
    }

    /** The share of the frame that is ground. */
    double area() {
        return IntStream.range(0, shares.values().length)
                .mapToDouble(i -> shares.values()[i])
                .average()
                .orElse(0);
    }

    /** For each cell; 0 where the frame has nothing. */
    private static Plane correlations(Guide.Level reference, Plane warped, Region bounds) {
        Plane shared = new Plane(bounds, CELL * reference.scale());
        Plane energies = shared.map(i -> Float.MIN_NORMAL);
        float[] own = reference.band().values();
        for (int y = 0; y < warped.height(); y++) {
            for (int x = 0, at = y * warped.width(); x < warped.width(); x++, at++) {
                float other = warped.values()[at];
                if (!Float.isNaN(other)) {
                    int cell = y / CELL * shared.width() + x / CELL;
                    shared.values()[cell] += 2 * own[at] * other;
                    energies.values()[cell] += own[at] * own[at] + other * other;
                }
            }
        }
        return shared.map(i -> shared.values()[i] / energies.values()[i]);
    }
}
