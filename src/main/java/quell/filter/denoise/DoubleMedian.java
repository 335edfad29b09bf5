package quell.filter.denoise;

import static quell.filter.ChoiceSetting.option;

import java.util.List;
import quell.engine.Border;
import quell.engine.Job;
import quell.engine.Pass;
import quell.engine.Tile;
import quell.engine.TileFilter;
import quell.engine.Workspace;
import quell.engine.linear.BoxBlur;
import quell.filter.ChoiceSetting;
import quell.filter.LocalFilter;
import quell.filter.NumberSetting;
import quell.filter.Page;
import quell.filter.Setting;
import quell.filter.Step;
import quell.image.Region;

/**
 * The double median of Aoum, Kang and Lee (1983). With {@code Y = median(X)} and {@code Z = X − Y}, the magnitude
 * variant gives {@code Y + sign(Z)·S(|Z|)} and the signed one {@code Y + median(Z)}. Z has its own replicated border.
 */
public final class DoubleMedian extends LocalFilter {
    private enum Variant {
        MAGNITUDE,
        SIGNED
    }

    private enum Second {
        MEDIAN,
        MEAN,
        THRESHOLD_MEAN
    }

    private static final NumberSetting SIZE = NumberSetting.odd("size", "Size", 3, 1, 101, "The side of both windows.");
    private static final ChoiceSetting<Variant> VARIANT = new ChoiceSetting<>(
            "variant",
            "Variant",
            "Magnitude smooths the size of what the median removed, and keeps its sign.",
            List.of(option(Variant.MAGNITUDE, "Magnitude"), option(Variant.SIGNED, "Signed")));
    private static final ChoiceSetting<Second> SECOND = new ChoiceSetting<>(
            "second",
            "Smoother",
            "The second smoother of the magnitude variant.",
            List.of(
                    option(Second.MEDIAN, "Median"),
                    option(Second.MEAN, "Mean"),
                    option(Second.THRESHOLD_MEAN, "Threshold mean")));

    public DoubleMedian() {
        super(
                "double-median",
                "Double Median",
                "Takes the median, then gives back the part of what it removed that is detail.",
                SIZE,
                WindowShape.SETTING,
                VARIANT,
                SECOND,
                ThresholdMean.LIMIT);
    }

    @Override
    public boolean uses(Setting<?> setting, Step step) {
        if (setting.equals(ThresholdMean.LIMIT)) {
            return second(step) == Second.THRESHOLD_MEAN;
        }
        return !setting.equals(SECOND) || step.get(VARIANT) == Variant.MAGNITUDE;
    }

    private static Second second(Step step) {
        return step.get(VARIANT) == Variant.SIGNED ? Second.MEDIAN : step.get(SECOND);
    }

    @Override
    protected List<Pass> plan(Step step, Page page, Job job) {
        int radius = step.getInt(SIZE) / 2;
        TileFilter median = step.get(WindowShape.SETTING).median(radius);
        TileFilter second = switch (second(step)) {
            case MEDIAN -> median;
            case MEAN -> new BoxBlur(radius, Border.REPLICATE);
            case THRESHOLD_MEAN -> ThresholdMean.tiles(step.getInt(ThresholdMean.LIMIT), page.image());
        };
        int reach = second(step) == Second.THRESHOLD_MEAN ? 1 : radius;
        Tiles tiles = new Tiles(median, second, reach, step.get(VARIANT) == Variant.SIGNED);
        return List.of(Pass.overRows(radius + reach, radius + reach, Border.REPLICATE, tiles));
    }

    private record Tiles(TileFilter median, TileFilter second, int reach, boolean signed) implements TileFilter {
        @Override
        public void apply(Tile in, Tile out, Workspace work) {
            Tile first = in.blank(out.area().grow(reach, reach).intersect(in.image()), work);
            median.apply(in, first, work);
            // A median commutes with any rising function, so that of Z is that of its positive part less that of its
            // negative part.
            Tile gains = smoothed(in, first, signed ? Residues.Part.ABOVE : Residues.Part.BOTH, out.area(), work);
            Tile losses = signed ? smoothed(in, first, Residues.Part.BELOW, out.area(), work) : null;
            Residues.giveBack(in, first, gains, losses, out, work);
        }

        /** The second smoother's result on some part of Z. */
        private Tile smoothed(Tile in, Tile first, Residues.Part part, Region area, Workspace work) {
            Tile residue = Residues.of(in, first, part, work);
            Tile result = in.blank(area, work);
            second.apply(residue.padded(area.grow(reach, reach), Border.REPLICATE, work), result, work);
            return result;
        }
    }
}
