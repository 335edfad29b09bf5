package quell.filter.adjust;

import quell.filter.Filter;
import quell.filter.Moving;
import quell.filter.Setting;

/** A filter that moves pixels, and their alpha with them. */
abstract class GeometryFilter extends Filter implements Moving {
    /** The longest side that a setting may ask for. */
    static final int LONGEST_SIDE = 1_000_000;

    GeometryFilter(String name, String title, String summary, Setting<?>... settings) {
        super(name, title, summary, settings);
    }
}
