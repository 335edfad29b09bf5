package quell.filter.adjust;

import quell.engine.Job;
import quell.filter.Filter;
import quell.filter.Setting;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.image.Mapping;

/** A filter that moves pixels, and their alpha with them. */
abstract class GeometryFilter extends Filter {
    /** The longest side that a setting may ask for. */
    static final int LONGEST_SIDE = 1_000_000;

    GeometryFilter(String name, String title, String summary, Setting<?>... settings) {
        super(name, title, summary, settings);
    }

    @Override
    public final boolean movesPixels() {
        return true;
    }

    @Override
    protected abstract Mapping mapping(Step step, Bitmap source, Job job);
}
