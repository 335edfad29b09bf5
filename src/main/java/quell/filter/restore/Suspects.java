package quell.filter.restore;

import java.util.List;
import java.util.function.IntBinaryOperator;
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
import quell.image.Bitmap;
import quell.image.Region;
import quell.measure.BitMask;
import quell.measure.Exposure;
import quell.measure.Mark;
import quell.network.Model;
import quell.network.Network;

/**
 * The marks that a trained network may take for dust or scratches, each with the evidence against it. The network sees
 * a hundred pixels around; the {@link Circumstances} add what the whole picture says.
 */
final class Suspects {
    // The log-odds at a mark's edge, and the evidence that it takes to be shown at all.
    private static final float EDGE = -1.5f;
    private static final float DOUBTFUL = -0.25f;
    private static final int STEPS_A_UNIT = 8;
    private static final Analysis<List<Suspect>> FOUND = Analysis.sized(
            all -> all.stream().mapToLong(suspect -> suspect.mark.bytes()).sum());

    /** {@code evidence} is in log-odds. */
    record Suspect(Mark mark, boolean scratch, boolean light, double evidence) {}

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
        Circumstances around = new Circumstances(image, reduced, reduction, all);
        return all.stream()
                .map(around::weigh)
                .filter(suspect -> suspect.evidence > DOUBTFUL)
                .toList();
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
