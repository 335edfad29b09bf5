package quell.filter.restore;

import static quell.filter.ChoiceSetting.option;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import quell.engine.Border;
import quell.engine.Engine;
import quell.engine.Job;
import quell.engine.Opponent;
import quell.engine.Pass;
import quell.engine.Planes;
import quell.engine.TileFilter;
import quell.filter.ChoiceSetting;
import quell.filter.Filter;
import quell.filter.NumberSetting;
import quell.filter.Numbers;
import quell.filter.Page;
import quell.filter.Reporting;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.image.Region;
import quell.measure.Exposure;
import quell.measure.Stripes;

/** Subtracts from each row or column the offset that {@link Stripes} finds. Nothing is blurred. */
public final class Destripe extends Filter implements Reporting {
    private enum Direction {
        AUTO,
        ROWS,
        COLUMNS
    }

    private static final ChoiceSetting<Direction> DIRECTION = new ChoiceSetting<>(
            "direction",
            "Stripes",
            "Which way the stripes run. Auto takes either or both.",
            List.of(
                    option(Direction.AUTO, "Auto"),
                    option(Direction.ROWS, "Along rows"),
                    option(Direction.COLUMNS, "Along columns")));
    private static final NumberSetting WIDTH = NumberSetting.decimal(
            "width",
            "Width",
            16,
            1,
            200,
            "About how many lines the widest stripe has. Too much evens out the picture's own light.");
    private static final NumberSetting LEAST = NumberSetting.decimal(
            "least",
            "At least",
            0,
            0,
            50,
            "Takes stripes of this many grey levels for granted. Raise it for a few lone streaks.");

    public Destripe() {
        super(
                "destripe",
                "Banding",
                "Removes stripes along rows or columns, as sensors and scanners leave them.",
                DIRECTION,
                WIDTH,
                LEAST);
    }

    @Override
    public boolean takesUndeveloped() {
        return true;
    }

    @Override
    public String findings(Step step, Page page, Job job) {
        String found = Stream.of(true, false)
                .filter(rows -> looksAlong(step, rows)
                        && Stripes.of(page.image(), rows, job).strength() > 0)
                .map(rows -> String.format(
                        Locale.ROOT,
                        "stripes of %s along %s",
                        describe(Stripes.of(page.image(), rows, job).strength(), page.image()),
                        rows ? "rows" : "columns"))
                .collect(Collectors.joining(" and "));
        return "Found " + (found.isEmpty() ? "no stripes" : found) + ".";
    }

    /** A deep image's are in its own values. */
    private static String describe(double levels, Bitmap image) {
        double value = levels * Exposure.magnified(image).scale().levels().width() / 255;
        return image.isDeep()
                ? "about " + Numbers.format(new BigDecimal(value, new MathContext(2)).doubleValue())
                : String.format(Locale.ROOT, "%.1f grey levels", levels);
    }

    private static boolean looksAlong(Step step, boolean rows) {
        return step.get(DIRECTION) != (rows ? Direction.COLUMNS : Direction.ROWS);
    }

    /** For each axis, each line's offset. */
    private static float[][] offsets(Step step, Bitmap source, boolean rows, Job job) {
        Stripes stripes = Stripes.of(source, rows, job);
        return IntStream.range(0, source.channels())
                .mapToObj(axis -> looksAlong(step, rows)
                        ? stripes.offsets(axis, step.get(WIDTH), step.get(LEAST))
                        : new float[rows ? source.height() : source.width()])
                .toArray(float[][]::new);
    }

    @Override
    protected Bitmap render(Step step, Page page, Region region, Job job) {
        Bitmap source = page.image();
        job.checkCancelled();
        float[][] rows = offsets(step, source, true, job.between(0, 0.7));
        float[][] columns = offsets(step, source, false, job.between(0.7, 0.7));
        if (step.get(LEAST) == 0
                && Stripes.of(source, true, job).strength()
                                + Stripes.of(source, false, job).strength()
                        == 0) {
            return source.crop(region);
        }
        TileFilter tiles = (in, out, work) -> {
            Region area = out.area();
            Planes planes = Opponent.of(in, area, work);
            for (int axis = 0; axis < planes.count(); axis++) {
                for (int y = area.y(); y < area.bottom(); y++) {
                    for (int x = area.x(), at = planes.index(axis, x, y); x < area.right(); x++, at++) {
                        planes.values()[at] -= rows[axis][y] + columns[axis][x];
                    }
                }
            }
            Opponent.toChannels(planes, work).store(out);
        };
        return Engine.render(
                        List.of(Pass.overRows(0, 0, Border.REPLICATE, tiles)),
                        Exposure.magnified(source),
                        region,
                        job.between(0.7, 1))
                .withScale(source.scale());
    }
}
