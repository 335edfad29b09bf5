package quell.filter.restore;

import java.util.Arrays;
import java.util.Optional;
import quell.engine.Job;
import quell.filter.Filter;
import quell.filter.NumberSetting;
import quell.filter.Page;
import quell.filter.Removing;
import quell.filter.Reporting;
import quell.filter.Step;
import quell.filter.marks.Healer;
import quell.image.Bitmap;
import quell.image.Mask;
import quell.image.Region;
import quell.measure.BitMask;

/** Fills the selection from its surroundings. A recipe has no selection, so there a rectangle stands for it. */
public final class Heal extends Filter implements Reporting, Removing {
    private static final int FARTHEST = 1_000_000;
    private static final NumberSetting X =
            NumberSetting.whole("x", "Left", 0, 0, FARTHEST, "Without a selection: the first column to fill.");
    private static final NumberSetting Y =
            NumberSetting.whole("y", "Top", 0, 0, FARTHEST, "Without a selection: the first row to fill.");
    private static final NumberSetting WIDTH =
            NumberSetting.whole("width", "Width", 0, 0, FARTHEST, "Without a selection: how many columns.");
    private static final NumberSetting HEIGHT =
            NumberSetting.whole("height", "Height", 0, 0, FARTHEST, "Without a selection: how many rows.");

    public Heal() {
        super("heal", "Heal", "Fills the selection, or a rectangle, from its surroundings.", X, Y, WIDTH, HEIGHT);
    }

    private static Region area(Step step, Page page) {
        Mask selection = page.selection();
        return selection != null
                ? selection.bounds()
                : new Region(step.getInt(X), step.getInt(Y), step.getInt(WIDTH), step.getInt(HEIGHT))
                        .intersect(page.image().bounds());
    }

    @Override
    public Optional<Mask> erased(Step step, Page page) {
        return Optional.ofNullable(page.selection()).or(() -> {
            Region area = area(step, page);
            byte[] levels = new byte[(int) area.area()];
            Arrays.fill(levels, (byte) 255);
            return Mask.of(page.image().bounds(), area, levels);
        });
    }

    @Override
    public boolean isBrush() {
        return true;
    }

    @Override
    public String findings(Step step, Page page, Job job) {
        return area(step, page).isEmpty() ? "Nothing is selected." : "";
    }

    @Override
    protected Bitmap render(Step step, Page page, Region region, Job job) {
        Bitmap source = page.image();
        Mask selection = page.selection();
        Region area = area(step, page);
        BitMask holes = area.isEmpty()
                ? new BitMask(source.bounds())
                : BitMask.of(
                        source.bounds(),
                        area,
                        (x, y) -> selection == null || selection.level(x, y) > 0,
                        job.between(0, 0));
        return Healer.render(source, holes, region, job);
    }
}
