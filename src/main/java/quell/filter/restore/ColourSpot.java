package quell.filter.restore;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import quell.engine.Planes;
import quell.filter.restore.Photosites.Repair;
import quell.filter.restore.Photosites.Site;
import quell.filter.restore.Photosites.Verdict;
import quell.image.Region;

/**
 * Finds a fault in one colour's photosite. Demosaicing smears it over its neighbours. A JPEG then spreads its colour
 * over four pixels a side and leaves its brightness where it was, but the sums stay those of one pure colour.
 */
final class ColourSpot {
    // How many times the scatter around it a fault must stand out.
    private static final float SCATTERS = 4;
    private static final float MOST_SMEAR = 0.55f;
    // The white light in a spot, as shares of the coloured. The reddest star has as much of one as of the other.
    private static final float MOST_WHITE = 0.35f;
    private static final float MOST_WHITE_IN_TINT = 0.8f;
    // On light ground a glint clips in some channels, and so looks like one colour.
    private static final float LIGHTEST_GROUND = 130;
    private static final int MOST_OTHERS_NEARBY = 3;
    private static final float[] LUMA = {0.114f, 0.587f, 0.299f};

    private final Planes planes;
    private final float[] values;
    private final Rings rings;
    private final float threshold;

    /** One channel around a pixel, and the other two, by offset. */
    private final class View {
        final int x;
        final int y;
        final int channel;
        final int[] at = new int[3];

        View(int x, int y, int channel) {
            this.x = x;
            this.y = y;
            this.channel = channel;
            Arrays.setAll(at, i -> planes.index((channel + i) % 3, x, y));
        }

        float own(int offset) {
            return values[at[0] + offset];
        }

        /** {@code other} is 1 or 2. */
        float over(int other, int offset) {
            return own(offset) - values[at[other] + offset];
        }

        float tint(int offset) {
            return (over(1, offset) + over(2, offset)) / 2;
        }

        float luma(int offset) {
            return own(offset) - weight(1) * over(1, offset) - weight(2) * over(2, offset);
        }

        float weight(int which) {
            return LUMA[(channel + which) % 3];
        }
    }

    ColourSpot(Planes planes, Rings rings, float threshold) {
        this.planes = planes;
        this.values = planes.values();
        this.rings = rings;
        this.threshold = threshold;
    }

    /** {@code highest} says that no neighbour stands out further in this channel. */
    Optional<Site> around(int x, int y, int channel, float sign, boolean highest) {
        View view = new View(x, y, channel);
        // Most of what stands out in a photograph is grey, and goes no further.
        if (sign * (view.tint(0) - rings.sum(3, view::tint) / 24) < threshold / 8) {
            return Optional.empty();
        }
        List<Repair> smeared = smeared(view, sign);
        if (!smeared.isEmpty()) {
            return isRemote(view, sign) ? Optional.of(new Site(x, y, Verdict.FAULT, smeared)) : Optional.empty();
        }
        return highest && sign > 0 ? compressed(view) : Optional.empty();
    }

    /** A fault has nothing of its colour nearby, as a line's end or a berry's seed has. */
    private boolean isRemote(View view, float sign) {
        float usual = rings.level(3, view::tint).median();
        IntToDoubleFunction fault = offset -> sign * (view.tint(offset) - usual);
        return rings.countAbove(0.6 * fault.applyAsDouble(0), fault) <= MOST_OTHERS_NEARBY;
    }

    private List<Repair> smeared(View view, float sign) {
        float excess = Float.MAX_VALUE;
        for (int other = 1; other <= 2; other++) {
            int which = other;
            float usual = rings.level(2, offset -> view.over(which, offset)).median();
            excess = Math.min(excess, sign * (view.over(which, 0) - usual));
        }
        if (excess <= threshold) {
            return List.of();
        }
        Rings.Level usual = rings.level(2, view::tint);
        IntToDoubleFunction fault = offset -> sign * (view.tint(offset) - usual.median());
        double[] near = Arrays.stream(rings.at(1)).mapToDouble(fault).sorted().toArray();
        if (excess < threshold / 2 + SCATTERS * usual.scatter()
                || excess
                        < 0.6f * sign * (view.own(0) - rings.level(2, view::own).median())
                || near[near.length - 2] > MOST_SMEAR * excess
                || near[near.length - 1] > fault.applyAsDouble(0)) {
            return List.of();
        }
        return Region.ofSize(1, 1).grow(1, 1).split(1, 1).stream()
                .map(pixel -> {
                    int offset = pixel.y() * planes.stride() + pixel.x();
                    float level = view.own(offset) - sign * (float) Math.max(0, fault.applyAsDouble(offset));
                    return new Repair(view.x + pixel.x(), view.y + pixel.y(), view.channel, level);
                })
                .toList();
    }

    private Optional<Site> compressed(View view) {
        float[] usual = new float[3];
        float[] cores = new float[3];
        for (int other = 1; other <= 2; other++) {
            int which = other;
            usual[other] = rings.level(3, offset -> view.over(which, offset)).median();
            cores[other] = (view.over(which, 0) + rings.sum(1, offset -> view.over(which, offset))) / 9 - usual[other];
        }
        float core = (cores[1] + cores[2]) / 2;
        float skirt = rings.sum(2, view::tint) / 16 - (usual[1] + usual[2]) / 2;
        float scatter = rings.level(3, view::tint).scatter();
        Rings.Level ground = rings.level(2, view::luma);
        float coloured = 9 * core + 16 * Math.max(0, skirt);
        float white = view.luma(0) + rings.sum(1, view::luma) - 9 * ground.median() - view.weight(0) * coloured;
        float peak = view.luma(0) - ground.median();
        if (Math.min(cores[1], cores[2]) < 0.4f * core
                || skirt > 0.7f * core
                || core < threshold / 12 + scatter
                || ground.median() > LIGHTEST_GROUND
                || white > MOST_WHITE_IN_TINT * coloured
                || peak < Math.max(0.2f * view.weight(0) * coloured, threshold / 4 + 2 * ground.scatter())) {
            return Optional.empty();
        }
        boolean pure = skirt < 0.45f * core
                && core > threshold / 5 + 2 * scatter
                && coloured > 3.5f * threshold
                && white < MOST_WHITE * coloured
                && isRemote(view, 1);
        if (!pure && rings.countAbove(ground.median() + peak / 2, view::luma) > MOST_OTHERS_NEARBY) {
            return Optional.empty();
        }
        return Optional.of(new Site(
                view.x,
                view.y,
                pure ? Verdict.FAULT : Verdict.TINTED,
                withUsualColour(view, usual, ground.median() + ground.scatter() / 2)));
    }

    /** {@code usual} is how far the channel lies above each other one. The middle is held to a luma of {@code most}. */
    private List<Repair> withUsualColour(View view, float[] usual, float most) {
        List<Repair> repairs = new ArrayList<>();
        for (Region pixel : Region.ofSize(1, 1).grow(2, 2).split(1, 1)) {
            float luma = view.luma(pixel.y() * planes.stride() + pixel.x());
            float own = (Math.max(Math.abs(pixel.x()), Math.abs(pixel.y())) < 2 ? Math.min(most, luma) : luma)
                    + view.weight(1) * usual[1]
                    + view.weight(2) * usual[2];
            for (int i = 0; i < 3; i++) {
                repairs.add(new Repair(view.x + pixel.x(), view.y + pixel.y(), (view.channel + i) % 3, own - usual[i]));
            }
        }
        return repairs;
    }
}
