package quell.burst;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quell.burst.Registration.Misfit;
import quell.engine.Analysis;
import quell.engine.Job;
import quell.engine.Plane;
import quell.engine.Quantiles;
import quell.image.Bitmap;
import quell.image.Region;

/** Finds how frames lie to one reference. No motion is the first hypothesis: a frame is moved only on evidence. */
public final class Registrar {
    // Faint stars are lost on the coarsest level of a large frame.
    private static final int SEARCHED_LEVELS = 2;
    private static final double LEAST_SHARED = 0.4;
    private static final double PLAINLY_SHARED = 0.7;
    private static final double LEAST_SHARPNESS = 0.6;
    private static final double TELLING_CORRELATION = 0.25;
    private static final double SMALLEST_GAIN = 0.03;
    // A series has no small shifts fitted, which need the closer match.
    private static final double SMALLEST_GAIN_OF_SERIES = 0.15;
    // Enough for a move of the whole to a hundredth of a pixel.
    private static final int MOST_TILES_OF_SERIES = 700;
    // A lamp's flicker and a dye's bleaching stay within this factor, and a bracket of exposures does not.
    private static final double MOST_FLICKER = 1.8;
    // Shares of the frames' difference that a small move must explain. A microscope's frames jitter about their true
    // place, so there it is better left.
    private static final double LEAST_BENEFIT = 0.01;
    private static final double LEAST_BENEFIT_OF_INSTRUMENT = 0.1;

    // A tile has detail if its band has this many times the energy of the noise.
    private static final double DETAILED = 4;
    // A true motion leaves far less of the misfit than this share, unless that is all noise.
    private static final double LITTLE_GAIN = 0.5;
    private static final Analysis<Guide> GUIDE = Analysis.sized(Guide::bytes);
    private static final Analysis<FixedSpikes> SPIKES = Analysis.small();

    private final Bitmap reference;
    private final int channels;
    private final boolean isSeries;
    private final NoiseByLevel noise;
    private final Guide guide;

    private Registrar(Bitmap reference, Bitmap specimen, boolean isSeries, Job job) {
        this.reference = reference;
        this.channels = specimen.channels();
        this.isSeries = isSeries;
        this.noise = new NoiseByLevel(specimen, job);
        this.guide = guideOf(reference, job.between(0, 0));
    }

    /** For a camera's frames, which may turn and show parallax. */
    public static Registrar ofBurst(Bitmap reference, Job job) {
        return new Registrar(reference, reference, false, job);
    }

    /**
     * For a page's neighbours, which move only as a whole, so that no change in the scene can pass for parallax. The
     * noise is measured once for all, on {@code specimen}.
     */
    public static Registrar ofSeries(Bitmap reference, Bitmap specimen, Job job) {
        return new Registrar(reference, specimen.scale().equals(reference.scale()) ? specimen : reference, true, job);
    }

    /** Each page of a series is some others' neighbour, so its guide is kept. */
    private Guide guideOf(Bitmap frame, Job job) {
        Supplier<Guide> making = () -> new Guide(frame, Brightness.SAME, noise, job);
        return isSeries ? GUIDE.of(frame, List.of(noise.curve(channels / 2), frame.scale()), making) : making.get();
    }

    /** To add the frames to a region of the reference. */
    public Fusion fusion(Region region, Job job) {
        return new Fusion(reference, region, noise, job);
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
        Guide own = guideOf(frame, quiet);
        GuidePair pair = pair(guide, own, quiet);
        Motion whole = affine(guide, own, pair, quiet);
        job.report(0.5);
        Optional<StarMatch> stars = StarMatch.of(guide.stars(), own.stars(), reference.bounds());
        // The detail of all the picture places a frame better than its stars do, if it follows them at all.
        Optional<Motion> sky = stars.filter(match -> match.missOf(whole) > 1.3 * match.missOf(match.motion()) + 0.05)
                .map(StarMatch::motion)
                .or(() -> stars.isEmpty() && gainsLittle(pair, whole)
                        ? behindWhatStands(own, pair, quiet)
                        : Optional.empty());
        Motion motion = sky.orElse(whole);
        Brightness brightness = Brightness.fit(reference, frame, motion);
        boolean uneven = Math.abs(brightness.gain() - 1) > (isSeries ? SMALLEST_GAIN_OF_SERIES : SMALLEST_GAIN);
        Guide even = uneven ? new Guide(frame, brightness, noise, quiet) : own;
        GuidePair evenPair = uneven ? pair(guide, even, quiet) : pair;
        if (uneven && sky.isEmpty() && !motion.movesNothing() && motion.largestMove() < 3) {
            // A change of light can pass for a small move.
            motion = affine(guide, even, evenPair, quiet);
        }
        boolean onlyFlickers = countsPhotons()
                && motion.largestMove() < 2
                && Math.abs(Math.log(brightness.gain())) < Math.log(MOST_FLICKER);
        boolean isStarry = sky.isPresent() || (stars.isPresent() && isMostlyEmpty());
        FixedSpikes spikes = isStarry
                ? SPIKES.of(reference, () -> FixedSpikes.in(reference, noise, quiet))
                        .alsoIn(frame, noise)
                : FixedSpikes.NONE;
        Horizon horizon = null;
        if (!spikes.isEmpty()) {
            // Hot pixels stand still, and would pass for ground.
            Guide clear = new Guide(spikes.removedFrom(reference), Brightness.SAME, noise, quiet);
            horizon = horizon(
                    clear, new Guide(spikes.removedFrom(frame), brightness, noise, quiet), motion, whole, quiet);
        } else if (stars.isPresent() || sky.isPresent()) {
            horizon = horizon(guide, even, motion, whole, quiet);
        }
        if (sky.isEmpty()) {
            motion = isSeries || horizon != null || (onlyFlickers && motion.movesNothing())
                    ? motion
                    : LocalFit.of(guide, even, motion, quiet);
            if (stars.isEmpty() && isUnrelated(evenPair, motion)) {
                return new Registration(Misfit.UNRELATED);
            }
        }
        if (horizon == null && isBlurred(evenPair, motion)) {
            return new Registration(Misfit.BLURRED);
        }
        Agreement agreement = new Agreement(
                new CompensatedFrame(reference, Motion.none(reference.bounds()), Brightness.SAME, quiet),
                new CompensatedFrame(frame, motion, brightness, quiet),
                horizon == null ? null : new CompensatedFrame(frame, horizon.ground(), brightness, quiet),
                horizon,
                reference,
                noise,
                onlyFlickers && !isSeries ? Math.abs(Math.log(brightness.gain())) : 0,
                quiet);
        return new Registration(new Registration.Fit(motion, horizon, spikes, brightness, onlyFlickers, agreement));
    }

    /** As an instrument's frames do. */
    private boolean countsPhotons() {
        return channels == 1 && Double.isFinite(noise.curve(0).knee());
    }

    private GuidePair pair(Guide own, Guide frame, Job job) {
        return new GuidePair(own, frame, isSeries ? MOST_TILES_OF_SERIES : Integer.MAX_VALUE, job);
    }

    /** Whether a motion fits hardly better than none, as one does that is torn between a scene and its surround. */
    private boolean gainsLittle(GuidePair pair, Motion motion) {
        int level = Math.min(1, guide.levels().size() - 1);
        ToDoubleFunction<Motion> misfit = tried -> {
            Flow.Sums means = pair.flow(level, tried).whole();
            return means.reference + means.frame - 2 * means.shared;
        };
        return motion.largestMove() < 1
                || misfit.applyAsDouble(motion) > LITTLE_GAIN * misfit.applyAsDouble(motion.stilled());
    }

    /** In a sky, nearly all of the finest band is noise. */
    private boolean isMostlyEmpty() {
        Plane band = guide.levels().get(0).band();
        return band.quantile(0.9) < 2 * band.spread();
    }

    private Motion affine(Guide own, Guide frame, GuidePair pair, Job job) {
        double leastBenefit = countsPhotons() ? LEAST_BENEFIT_OF_INSTRUMENT : LEAST_BENEFIT;
        int coarsest = own.levels().size() - 1;
        for (int level = coarsest; level >= Math.max(0, coarsest - SEARCHED_LEVELS + 1); level--) {
            Optional<Motion> rough = new Search(reference.bounds(), own.levels().get(level))
                    .find(frame.levels().get(level), !isSeries, job);
            if (rough.isPresent()) {
                return AffineFit.of(pair, rough.get(), level, leastBenefit);
            }
        }
        return AffineFit.of(pair, Motion.none(reference.bounds()), coarsest, leastBenefit);
    }

    /**
     * The edge of a field of view or a caption can be so strong that the frames seem still. If most other detail has
     * changed its place, this is the motion of that.
     */
    private Optional<Motion> behindWhatStands(Guide frame, GuidePair pair, Job job) {
        Motion none = Motion.none(reference.bounds());
        Flow still = pair.flow(0, none);
        double[] misfits = Arrays.stream(still.tiles)
                .mapToDouble(Flow.Sums::misfit)
                .filter(misfit -> misfit > 0)
                .toArray();
        double quiet = misfits.length == 0 ? 0 : Quantiles.of(misfits, 0.1) / 2;
        Predicate<Flow.Sums> detailed = tile -> tile.reference > DETAILED * quiet * tile.count;
        Predicate<Flow.Sums> stands = detailed.and(tile -> 4 * tile.shared > tile.reference + tile.frame);
        long standing = Arrays.stream(still.tiles).filter(stands).count();
        if (standing == 0
                || 2 * standing >= Arrays.stream(still.tiles).filter(detailed).count()) {
            return Optional.empty();
        }
        Flow all = new Flow(guide.levels().get(0), frame.levels().get(0), none, job);
        Guide own = guide.without(all, stands);
        Guide other = frame.without(all, stands);
        GuidePair rest = pair(own, other, job);
        Motion motion = affine(own, other, rest, job);
        Flow.Sums moved = rest.flow(0, motion).whole();
        return Optional.of(motion)
                .filter(found -> found.largestMove() > 1 && 4 * moved.shared > moved.reference + moved.frame);
    }

    /** The ground stands still on a tripod, and otherwise moves as most of the detail does. */
    private @Nullable Horizon horizon(Guide own, Guide frame, Motion sky, Motion whole, Job job) {
        return Stream.of(whole.stilled(), whole)
                .filter(ground -> !ground.equals(sky))
                .limit(whole.movesNothing() ? 1 : 2)
                .flatMap(ground ->
                        Horizon.of(own.levels().get(0), frame.levels().get(0), sky, ground, reference.bounds(), job)
                                .stream())
                .max(Comparator.comparingDouble(Horizon::area))
                .orElse(null);
    }

    /** Whether the reference shows something beyond its noise that the frame does not share. */
    private boolean isUnrelated(GuidePair pair, Motion motion) {
        int coarsest = guide.levels().size() - 1;
        double share = sharedStructure(pair, coarsest, motion);
        // Two pictures can be alike in the large, as a corridor is to itself upside down.
        return share < LEAST_SHARED
                || (share < PLAINLY_SHARED
                        && coarsest > 1
                        && sharedStructure(pair, coarsest - 1, motion) < LEAST_SHARED);
    }

    /** The share of a level's structure that the frame has too; 1 if the level is mostly noise. */
    private double sharedStructure(GuidePair pair, int level, Motion motion) {
        Flow.Sums sums = pair.flow(level, motion).whole();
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
    private boolean isBlurred(GuidePair pair, Motion motion) {
        for (int level = 0; level < guide.levels().size(); level++) {
            Flow.Sums sums = pair.flow(level, motion).whole();
            if (sums.shared > TELLING_CORRELATION * Math.sqrt(sums.reference * sums.frame)) {
                return sums.reference - sums.frame > (1 / LEAST_SHARPNESS - LEAST_SHARPNESS) * sums.shared;
            }
        }
        return false;
    }
}
