package quell.filter.restore;

import java.util.List;
import java.util.function.IntBinaryOperator;
import quell.engine.Analysis;
import quell.engine.Border;
import quell.engine.Engine;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.Planes;
import quell.engine.TileFilter;
import quell.filter.Deleting;
import quell.filter.Filter;
import quell.filter.NumberSetting;
import quell.filter.Page;
import quell.filter.Reporting;
import quell.filter.Step;
import quell.filter.marks.Healer;
import quell.filter.marks.Logits;
import quell.filter.marks.Mark;
import quell.filter.marks.Stencil;
import quell.image.Bitmap;
import quell.image.Orientation;
import quell.image.Region;
import quell.measure.Exposure;
import quell.network.Model;
import quell.network.Network;

/** Fills what a trained network takes for dust, hairs and scratches, and changes nothing else. */
public final class Dust extends Filter implements Reporting, Deleting {
    private static final int STEPS_A_UNIT = 8;
    // The logits that a mark must pass somewhere, and those at its edge.
    private static final float SURE = 1;
    private static final float EDGE = -0.5f;

    private static final NumberSetting SENSITIVITY =
            Logits.sensitivity("Higher takes fainter marks too, and at last some highlights.");
    private static final NumberSetting MARGIN =
            NumberSetting.whole("margin", "Margin", 0, 0, 8, "How many more pixels are filled around each mark.");

    private static final Analysis<byte[]> LOGITS = Analysis.sized(logits -> logits.length);

    /** Each pixel's logits: the mean of two looks, since the network's mistakes change as the picture is turned. */
    private static final class Survey {
        private final byte[] logits;

        Survey(Bitmap source, Job job) {
            Bitmap image = Exposure.fitted(source);
            int last = image.width() * image.height() - 1;
            logits = new byte[last + 1];
            look(image, (x, y) -> y * image.width() + x, job.part(0, 2));
            look(Orientation.TRANSVERSE.apply(image), (x, y) -> last - x * image.width() - y, job.part(1, 2));
        }

        private void look(Bitmap image, IntBinaryOperator place, Job job) {
            Network network = Model.DUST.network();
            TileFilter tiles = (in, out, work) -> {
                Region area = out.area();
                Planes found = network.run(Planes.of(in, work), in.image(), area, work);
                for (int y = area.y(); y < area.bottom(); y++) {
                    for (int x = area.x(); x < area.right(); x++) {
                        int half = Math.round(found.values()[found.index(0, x, y)] * Logits.GAIN * STEPS_A_UNIT / 2);
                        logits[place.applyAsInt(x, y)] +=
                                (byte) Math.max(Byte.MIN_VALUE / 2, Math.min(Byte.MAX_VALUE / 2, half));
                    }
                }
            };
            Engine.survey(Pass.overFewTiles(network.reach(), Border.MIRROR, image.bounds(), job, tiles), image, job);
        }
    }

    public Dust() {
        super(
                "dust",
                "Dust and Scratches",
                "Finds dust, hairs and thin scratches, light or dark, and fills only those.",
                SENSITIVITY,
                MARGIN);
    }

    private static List<Mark> find(Step step, Bitmap source, Job job) {
        byte[] logits = LOGITS.of(source, () -> new Survey(source, job).logits);
        float limit = Logits.limit(step.get(SENSITIVITY));
        int width = source.width();
        return Stencil.of(
                        source.bounds(),
                        source.bounds(),
                        (x, y) -> logits[y * width + x] > (limit + EDGE) * STEPS_A_UNIT,
                        job.between(1, 1))
                .marks()
                .stream()
                .filter(mark -> mark.anywhere((x, y) -> logits[y * width + x] > (limit + SURE) * STEPS_A_UNIT))
                .toList();
    }

    @Override
    public String findings(Step step, Page page, Job job) {
        int count = find(step, page.image(), job).size();
        return count == 0 ? "Found no dust." : "Found " + Mark.count(count, "mark") + ".";
    }

    @Override
    protected Bitmap render(Step step, Page page, Region region, Job job) {
        Bitmap source = page.image();
        List<Mark> marks = find(step, source, job.between(0, 0.9));
        Stencil holes = Stencil.of(source.bounds(), marks, step.getInt(MARGIN));
        return Healer.render(source, holes, region, job.between(0.9, 1));
    }
}
