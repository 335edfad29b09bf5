package quell.filter.adjust;

import static quell.filter.ChoiceSetting.option;

import java.util.List;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.filter.ChoiceSetting;
import quell.filter.Filter;
import quell.filter.Page;
import quell.filter.Quantising;
import quell.filter.Setting;
import quell.filter.Step;
import quell.filter.SwitchSetting;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Depths;
import quell.image.Dither;
import quell.image.Range;
import quell.image.Region;

/**
 * Converts between depths. A picture keeps its look, so white stays white. Counts keep their values wherever the new
 * depth can hold them.
 */
public final class ChangeDepth extends Filter implements Quantising {
    public static final ChoiceSetting<Integer> BITS = new ChoiceSetting<>(
            "bits",
            "Depth",
            "The bits of one sample. 1 is black and white, and is saved so.",
            List.of(option(8, "8 bits"), option(16, "16 bits"), option(32, "32-bit float"), option(1, "1 bit")));
    public static final SwitchSetting DITHER = new SwitchSetting(
            "dither", "Dither", false, "Rounds with a fine pattern, so that smooth skies do not band.");

    public ChangeDepth() {
        super("depth", "Depth", "Stores the image with more or fewer bits.", BITS, DITHER);
    }

    @Override
    public Scope scope() {
        return Scope.STACK;
    }

    @Override
    public boolean givesOneBit(Step step) {
        return step.get(BITS) == 1;
    }

    @Override
    public boolean uses(Setting<?> setting, Step step) {
        return !setting.equals(DITHER) || step.get(BITS) <= 8;
    }

    @Override
    protected Bitmap render(Step step, Page page, Region region, Job job) {
        Bitmap source = page.image();
        job.checkCancelled();
        int bits = step.get(BITS);
        if (bits > 8) {
            return Depths.convert(source.crop(region), bits == 16 ? Depth.SHORT : Depth.FLOAT);
        }
        Range view = source.scale().view();
        boolean dither = step.get(DITHER);
        int[] pixels = new int[region.width() * region.height()];
        Parallel.forEachRow(job, region.width(), region.height(), row -> {
            int y = region.y() + row;
            for (int x = region.x(); x < region.right(); x++) {
                double lift = dither ? Dither.threshold(x, y) : 0.5;
                int pixel = source.pixel(x, y) & Argb.OPAQUE;
                for (int c = 0; c < 3; c++) {
                    int level = bits == 1
                            ? view.level(source.luma(x, y)) / 255 + lift >= 1 ? 255 : 0
                            : Argb.clamp((int) (view.level(source.value(x, y, c)) + lift));
                    pixel |= level << (8 * c);
                }
                pixels[row * region.width() + x - region.x()] = pixel;
            }
        });
        return Bitmap.wrap(region.width(), region.height(), pixels);
    }
}
