package quell.filter.denoise.auto;

import quell.engine.Job;
import quell.image.Bitmap;
import quell.measure.Dots;
import quell.measure.Exposure;
import quell.measure.Impulses;

/**
 * What an image's lone dots are. Salt and pepper falls on every part of a picture, light and dark. Dots of one kind on
 * one ground do not show that, and may be a plot's points or stars.
 *
 * @param share of the pixels, for dots that are noise
 */
record Specks(Kind kind, double share) {
    enum Kind {
        NONE,
        /** Pure black and white, which Despeckle's method repairs. */
        EXACT,
        /** Softened by a JPEG or by resampling, which the network is told of. */
        SOFTENED,
        /** They stay, on ground that may need cleaning. */
        DOUBTFUL,
        /** They stay, and there is no grain around them. */
        DRAWN
    }

    // Of the commoner kind. Salt also shows in the holes of small letters, and pepper in a cluster of stars.
    private static final double LEAST_OF_THE_RARER = 0.1;

    static Specks of(Bitmap image, Job job) {
        // Their zeros and their highest values are counts, and no pepper or salt.
        if (Exposure.mayHoldCounts(image) && Exposure.holdsFewCounts(image)) {
            return new Specks(Kind.NONE, 0);
        }
        Impulses impulses = Impulses.of(image, job);
        Dots dots = Dots.of(image);
        boolean exact = impulses.widespread() && Impulses.reachOpenGround(image, job);
        boolean ofBothKinds = (dots.widespread() && areMixed(dots.light(), dots.dark()))
                || (exact && areMixed(impulses.salt(), impulses.pepper()));
        // A deep image is seldom a plot, and the stars of a linear sky are never taken for specks.
        boolean mayBePicture = dots.oneGround() && (!image.isDeep() || (dots.drawn() && dots.extreme()));
        if (mayBePicture && !ofBothKinds && (exact || dots.apart())) {
            return new Specks(dots.drawn() ? Kind.DRAWN : Kind.DOUBTFUL, 0);
        }
        if (exact) {
            return new Specks(Kind.EXACT, impulses.density());
        }
        return dots.widespread() && dots.extreme() && (ofBothKinds || !dots.oneGround())
                ? new Specks(Kind.SOFTENED, dots.share())
                : new Specks(Kind.NONE, 0);
    }

    private static boolean areMixed(double light, double dark) {
        return Math.min(light, dark) > LEAST_OF_THE_RARER * Math.max(light, dark);
    }

    boolean areLeft() {
        return kind == Kind.DOUBTFUL || kind == Kind.DRAWN;
    }
}
