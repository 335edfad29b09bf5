package quell.filter.restore;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.IntBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import quell.engine.Analysis;
import quell.engine.Border;
import quell.engine.Engine;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.Planes;
import quell.engine.Quantiles;
import quell.engine.TileFilter;
import quell.engine.Transparency;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Region;
import quell.measure.BitMask;
import quell.measure.Exposure;
import quell.measure.Mark;
import quell.network.Model;
import quell.network.Network;

/**
 * The marks that a trained network may take for dust or scratches, each with the evidence against it. The network sees
 * a hundred pixels around; what the whole picture says is added here.
 */
final class Suspects {
    // The log-odds at a mark's edge, and the evidence that it takes to be shown at all.
    private static final float EDGE = -1.5f;
    private static final float DOUBTFUL = -0.25f;
    private static final int STEPS_A_UNIT = 8;
    // Marks that are this likely show which kind of dust the picture has.
    private static final double TELLING = 2.5;
    private static final double USUAL_THICKNESS = 7;
    private static final double USUAL_AREA = 100;
    // In its own widths.
    private static final double CRACK_LENGTH = 25;
    private static final int PAPER_LEVEL = 232;
    private static final double MOST_ON_PAPER = 1;
    private static final Analysis<List<Suspect>> FOUND = Analysis.sized(
            all -> all.stream().mapToLong(suspect -> suspect.mark.bytes()).sum());

    /** {@code evidence} is in log-odds. */
    record Suspect(Mark mark, boolean scratch, boolean light, double evidence) {
        Suspect plus(double more, double most) {
            return new Suspect(mark, scratch, light, Math.min(most, evidence + more));
        }
    }

    private final Bitmap image;
    private final int reduction;
    private final Bitmap reduced;
    // For dust and for scratches, the log-odds of each pixel of the reduced image.
    private final byte[][] logits;

    private Suspects(Bitmap image) {
        this.image = image;
        reduction = Softness.reduction(image);
        reduced = Softness.reduced(image, reduction);
        logits = new byte[2][reduced.width() * reduced.height()];
    }

    static List<Suspect> in(Bitmap source, Job job) {
        return FOUND.of(source, () -> new Suspects(Exposure.fitted(Transparency.opaqueStandIn(source, job))).find(job));
    }

    private List<Suspect> find(Job job) {
        look(job.between(0, 0.95));
        List<Suspect> all = Stream.of(false, true)
                .flatMap(scratch -> marks(scratch, job.between(0.95, 1)))
                .toList();
        Map<Boolean, Long> telling = all.stream()
                .filter(suspect -> suspect.evidence > TELLING)
                .collect(Collectors.partitioningBy(Suspect::light, Collectors.counting()));
        double most = isMostlyPaper() ? MOST_ON_PAPER : Double.POSITIVE_INFINITY;
        return all.stream()
                .map(suspect -> suspect.plus(
                        prior(telling.getOrDefault(suspect.light, 0L), telling.getOrDefault(!suspect.light, 0L))
                                - caution(suspect),
                        most))
                .filter(suspect -> suspect.evidence > DOUBTFUL)
                .toList();
    }

    /**
     * Dust comes in numbers, and is all light on a negative and all dark on a slide. The network's odds hold for film
     * as dirty as it was trained on, and count in full only there.
     */
    private double prior(long alike, long unlike) {
        double byChance = 1 + reduced.bounds().area() / 100_000.0;
        double crowd = Math.max(-0.5, Math.min(4.2, 1.8 * StrictMath.log((alike + 1) / byChance)));
        return crowd + Math.min(0, StrictMath.log((alike + 1.0) / (unlike + 1))) / 2;
    }

    /** The points and rules of a chart look just like dust and scratches, so on white paper no mark is sure. */
    private boolean isMostlyPaper() {
        int[] pixels = reduced.pixels();
        return 2
                        * Arrays.stream(pixels)
                                .filter(pixel -> Argb.luma(pixel) > PAPER_LEVEL)
                                .count()
                > pixels.length;
    }

    /**
     * The thicker and larger a mark, the more is lost if it was part of the picture. A scratch's pixels are only
     * corrected.
     */
    private double caution(Suspect suspect) {
        Mark mark = suspect.mark;
        double stroke = mark.thickness();
        // A crack is long, but no more of the picture is lost at any one place.
        boolean isCrack = mark.area() > CRACK_LENGTH * stroke * stroke;
        double thickness = isCrack ? stroke : (double) mark.area() / mark.size();
        double area = (isCrack ? CRACK_LENGTH * stroke * stroke : mark.area()) / reduction / reduction;
        return suspect.scratch
                ? 0
                : 1.5 * Math.max(0, StrictMath.log(thickness / reduction / USUAL_THICKNESS))
                        + Math.max(0, StrictMath.log(area / USUAL_AREA));
    }

    private void look(Job job) {
        Network network = Model.DUST.network();
        TileFilter tiles = (in, out, work) -> {
            Region area = out.area();
            Planes found = network.run(Planes.of(in, work), in.image(), area, work);
            for (int kind = 0; kind < logits.length; kind++) {
                for (int y = area.y(); y < area.bottom(); y++) {
                    for (int x = area.x(), at = found.index(kind, x, y); x < area.right(); x++, at++) {
                        int steps = (int) (found.values()[at] * (Network.LOGIT_GAIN * STEPS_A_UNIT));
                        logits[kind][y * reduced.width() + x] =
                                (byte) Math.max(Byte.MIN_VALUE, Math.min(Byte.MAX_VALUE, steps));
                    }
                }
            }
        };
        Engine.survey(Pass.overFewTiles(network.reach(), Border.MIRROR, reduced.bounds(), job, tiles), reduced, job);
    }

    private Stream<Suspect> marks(boolean scratch, Job job) {
        byte[] own = logits[scratch ? 1 : 0];
        IntBinaryOperator logit = (x, y) -> own[y / reduction * reduced.width() + x / reduction];
        return BitMask.of(image.bounds(), image.bounds(), (x, y) -> logit.applyAsInt(x, y) > EDGE * STEPS_A_UNIT, job)
                .marks()
                .stream()
                .map(mark -> new Suspect(
                        mark,
                        scratch,
                        isLight(mark),
                        Quantiles.of(mark.values(logit::applyAsInt), 0.85) / STEPS_A_UNIT));
    }

    private boolean isLight(Mark mark) {
        int across = Math.min(Math.min(mark.bounds().width(), mark.bounds().height()), 8 * reduction) + 1;
        return mark.values((x, y) -> 4 * luma(x, y)
                                - luma(x - across, y)
                                - luma(x + across, y)
                                - luma(x, y - across)
                                - luma(x, y + across))
                        .sum()
                > 0;
    }

    private double luma(int x, int y) {
        return image.luma(Math.max(0, Math.min(image.width() - 1, x)), Math.max(0, Math.min(image.height() - 1, y)));
    }
}
