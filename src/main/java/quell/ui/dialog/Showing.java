package quell.ui.dialog;

import quell.document.Look;
import quell.engine.Job;
import quell.filter.Deleting;
import quell.filter.Page;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.image.Region;
import quell.measure.Difference;
import quell.recipe.Patchwork;
import quell.ui.canvas.ScreenImage;

/** The ways to show a preview. */
enum Showing {
    SPLIT("Before and after", ""),
    RESULT("After", ""),
    BEFORE("Before", "Before"),
    REMOVED("Removed noise", "Removed, amplified " + Difference.GAIN + " times"),
    MARKED("Marked for removal", "What is pink will be removed");

    private final String title;
    private final String caption;

    Showing(String title, String caption) {
        this.title = title;
        this.caption = caption;
    }

    /** For the canvas's corner. */
    String caption() {
        return caption;
    }

    /** Those that show the same pixels give the same. */
    Showing pixels() {
        return this == SPLIT || this == BEFORE ? RESULT : this;
    }

    /** A piece of a step's result for the screen. Marks are widened by {@code 2^reduction} pixels. */
    ScreenImage of(Patchwork.Piece piece, Step step, Subject subject, int reduction, Job job) {
        Look look = subject.picture().look();
        Region region = piece.region();
        Page page = step.input(subject.page(), job);
        Bitmap shown = switch (this) {
            case REMOVED ->
                Difference.amplified(page.image().crop(region), piece.pixels(), look.rangeOf(piece.pixels()), job);
            case MARKED -> {
                Deleting.Comparison two = step.filter() instanceof Deleting deleting
                                && subject.page().selection() == null
                        ? deleting.compare(step, page, region, piece.pixels(), job)
                        : new Deleting.Comparison(page.image().crop(region), piece.pixels());
                yield Difference.marked(two.with(), two.without(), look.rangeOf(page.image()), reduction);
            }
            default -> piece.pixels();
        };
        return ScreenImage.ofPart(shown, region, this == REMOVED ? Look.PLAIN : look, Double.MIN_NORMAL, job);
    }

    @Override
    public String toString() {
        return title;
    }
}
