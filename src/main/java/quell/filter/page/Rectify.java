package quell.filter.page;

import java.util.Optional;
import quell.engine.Job;
import quell.engine.warp.Warp;
import quell.filter.CornersSetting;
import quell.filter.Filter;
import quell.filter.InvalidStepException;
import quell.filter.Moving;
import quell.filter.Page;
import quell.filter.Reporting;
import quell.filter.Step;
import quell.filter.page.sheet.Proportions;
import quell.filter.page.sheet.SheetOutline;
import quell.image.Bitmap;
import quell.image.Mapping;
import quell.image.Quad;
import quell.image.Region;
import quell.measure.Impulses;

/** Crops a photograph to its sheet and undoes the perspective. No side comes out shorter than it was seen. */
public final class Rectify extends Filter implements Moving, Reporting, CornersSetting.Finder {
    public Rectify() {
        super(
                "rectify",
                "Crop to Sheet",
                "Finds a photographed sheet, crops to it and undoes the perspective.",
                CornersSetting.CORNERS);
    }

    @Override
    public Scope scope() {
        return Scope.PAGE;
    }

    @Override
    public String findings(Step step, Page page, Job job) {
        return step.get(CornersSetting.CORNERS).isPresent()
                ? "Cropped to the corners that you set."
                : SheetOutline.of(page.image(), job).verdict().sentence();
    }

    @Override
    public Quad corners(Page page, Job job) {
        return SheetOutline.of(page.image(), job).corners();
    }

    @Override
    public Optional<Region> knownBounds(Step step, Region source) {
        return step.get(CornersSetting.CORNERS)
                .map(corners -> squaring(corners, source).to());
    }

    @Override
    public Mapping mapping(Step step, Page page, Job job) {
        Region bounds = page.image().bounds();
        return step.get(CornersSetting.CORNERS)
                .or(() -> Optional.of(SheetOutline.of(page.image(), job))
                        .filter(sheet -> sheet.verdict() == SheetOutline.Verdict.FOUND)
                        .map(SheetOutline::corners))
                .map(corners -> squaring(corners, bounds))
                .orElseGet(() -> Mapping.cropping(bounds, bounds));
    }

    private static Mapping squaring(Quad sheet, Region picture) {
        Region allowed = picture.grow(picture.width(), picture.height());
        if (!allowed.contains(sheet.bounds())
                || sheet.bounds().intersect(picture).isEmpty()) {
            throw new InvalidStepException("the corners lie far outside this picture of " + picture.width() + "×"
                    + picture.height() + " pixels");
        }
        double shape = Proportions.of(sheet, picture);
        double across = Math.max(sheet.side(0).length(), sheet.side(2).length());
        double down = Math.max(sheet.side(1).length(), sheet.side(3).length());
        double height = Math.max(down, across / shape);
        if (height * height * shape > Math.min(Bitmap.MAX_PIXELS, 16.0 * picture.area())) {
            throw new InvalidStepException("the corners give a sheet that is seen too obliquely to be squared");
        }
        Region result =
                Region.ofSize((int) Math.max(1, Math.round(height * shape)), (int) Math.max(1, Math.round(height)));
        return Mapping.projecting(result, picture, sheet).inverse();
    }

    @Override
    protected Bitmap render(Step step, Page page, Region region, Job job) {
        Bitmap image = page.image();
        return Warp.render(image, mapping(step, page, job), Impulses.isBilevel(image), region, job);
    }
}
