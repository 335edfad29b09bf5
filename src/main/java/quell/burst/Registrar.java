package quell.burst;

import java.util.Optional;
import quell.burst.Registration.Misfit;
import quell.engine.Job;
import quell.image.Bitmap;

/** Finds how frames lie to one reference. No motion is the first hypothesis: a frame is moved only on evidence. */
public final class Registrar {
    // Faint stars are lost on the coarsest level of a large frame.
    private static final int SEARCHED_LEVELS = 2;
    private static final double LEAST_SHARED = 0.4;
    private static final double PLAINLY_SHARED = 0.7;
    private static final double LEAST_SHARPNESS = 0.6;
    private static final double TELLING_CORRELATION = 0.25;
    private static final double SMALLEST_GAIN = 0.03;

    private final Bitmap reference;
    private final boolean local;
    private final NoiseByLevel noise;
    private final Guide guide;

    /** Without {@code local}, frames move only as a whole, so that no change in the scene can pass for parallax. */
    public Registrar(Bitmap reference, boolean local, Job job) {
        this.reference = reference;
        this.local = local;
        this.noise = new NoiseByLevel(reference, job);
        this.guide = new Guide(reference, Brightness.SAME, noise, job.between(0, 0));
    }

    /** The frame with the reference's white, if its values are of the same kind. */
    static Bitmap alike(Bitmap frame, Bitmap reference) {
        return frame.depth() == reference.depth() ? frame.withScale(reference.scale()) : frame;
    }

    public Registration register(Bitmap other, Job job) {
        if (!other.bounds().equals(reference.bounds())) {
            return new Registration(Misfit.SIZE);
        }
        Job quiet = job.withProgress(done -> {});
        Bitmap frame = alike(other, reference);
        Guide own = new Guide(frame, Brightness.SAME, noise, quiet);
        Motion motion = affine(own, quiet);
        job.report(0.5);
        Brightness brightness = Brightness.fit(reference, frame, motion);
        if (Math.abs(brightness.gain() - 1) > SMALLEST_GAIN) {
            own = new Guide(frame, brightness, noise, quiet);
        }
        motion = local ? LocalFit.of(guide, own, motion, quiet) : motion;
        if (isUnrelated(own, motion, quiet)) {
            return new Registration(Misfit.UNRELATED);
        }
        if (isBlurred(own, motion, quiet)) {
            return new Registration(Misfit.BLURRED);
        }
        Agreement agreement = new Agreement(
                new CompensatedFrame(reference, Motion.none(reference.bounds()), Brightness.SAME, quiet),
                new CompensatedFrame(frame, motion, brightness, quiet),
                reference.bounds(),
                reference.channels(),
                noise,
                quiet);
        return new Registration(new Registration.Fit(motion, brightness, agreement));
    }

    private Motion affine(Guide frame, Job job) {
        int coarsest = guide.levels().size() - 1;
        for (int level = coarsest; level >= Math.max(0, coarsest - SEARCHED_LEVELS + 1); level--) {
            Optional<Motion> rough = new Search(
                            reference.bounds(), guide.levels().get(level))
                    .find(frame.levels().get(level), job);
            if (rough.isPresent()) {
                return AffineFit.of(guide, frame, rough.get(), level, job);
            }
        }
        return AffineFit.of(guide, frame, Motion.none(reference.bounds()), coarsest, job);
    }

    private Flow.Sums compare(Guide frame, int level, Motion motion, Job job) {
        return new Flow(guide.levels().get(level), frame.levels().get(level), motion, job).whole();
    }

    /** Whether the reference shows something beyond its noise that the frame does not share. */
    private boolean isUnrelated(Guide frame, Motion motion, Job job) {
        int coarsest = guide.levels().size() - 1;
        double share = sharedStructure(frame, coarsest, motion, job);
        // Two pictures can be alike in the large, as a corridor is to itself upside down.
        return share < LEAST_SHARED
                || (share < PLAINLY_SHARED
                        && coarsest > 1
                        && sharedStructure(frame, coarsest - 1, motion, job) < LEAST_SHARED);
    }

    /** The share of a level's structure that the frame has too; 1 if the level is mostly noise. */
    private double sharedStructure(Guide frame, int level, Motion motion, Job job) {
        Flow.Sums sums = compare(frame, level, motion, job);
        // Noise halves with each level. A single level has no finer one to show its noise, and goes by its own.
        int finer = Math.max(0, level - 1);
        double noiseThere = guide.levels().get(finer).band().spread() / (1 << (level - finer));
        double structure = sums.reference - noiseThere * noiseThere;
        return structure > sums.reference / 2 ? sums.shared / structure : 1;
    }

    /**
     * If the frame has a share s of the reference's detail, then the difference of their energies is (1 − s²)/s of
     * what they share, however strong their noise. The finest level on which they share enough decides.
     */
    private boolean isBlurred(Guide frame, Motion motion, Job job) {
        for (int level = 0; level < guide.levels().size(); level++) {
            Flow.Sums sums = compare(frame, level, motion, job);
            if (sums.shared > TELLING_CORRELATION * Math.sqrt(sums.reference * sums.frame)) {
                return sums.reference - sums.frame > (1 / LEAST_SHARPNESS - LEAST_SHARPNESS) * sums.shared;
            }
        }
        return false;
    }
}
