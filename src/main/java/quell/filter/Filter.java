package quell.filter;

import java.util.List;
import java.util.function.Consumer;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.image.Region;

/**
 * A filter's one declaration: what it is called, its settings, and how it computes. Its dialog, its step text and its
 * entry in the reference all come from here. Filters hold no state. Most extend {@link LocalFilter}, and
 * one that can do more says so by an interface, such as {@link Reporting} or {@link Moving}.
 */
public abstract class Filter {
    /** The least that a filter can be confined to. */
    public enum Scope {
        SELECTION,
        PAGE,
        /** The pages of a stack must stay alike. */
        STACK
    }

    private final String name;
    private final String title;
    private final String summary;
    private final List<Setting<?>> settings;

    protected Filter(String name, String title, String summary, Setting<?>... settings) {
        this.name = name;
        this.title = title;
        this.summary = summary;
        this.settings = List.of(settings);
    }

    /** Its name in a step. Recipes depend on it, so it never changes. */
    public final String name() {
        return name;
    }

    /** Its name in a dialog's title and in the Undo item. */
    public final String title() {
        return title;
    }

    public final String summary() {
        return summary;
    }

    public final List<Setting<?>> settings() {
        return settings;
    }

    /** The most that a setting may be, given the step's other settings. */
    public double limit(NumberSetting setting, Step step) {
        return setting.max();
    }

    /** Whether a setting has any effect, given the step's other settings. */
    public boolean uses(Setting<?> setting, Step step) {
        return true;
    }

    /** The settings that have no effect on a grey image. */
    public List<Setting<?>> colourSettings() {
        return List.of();
    }

    /** The settings that few people change, which a dialog puts last. */
    public List<Setting<?>> advancedSettings() {
        return List.of();
    }

    /** Whether its effect shows only at 100 %, so that its dialog zooms a fitted view in. */
    public boolean isJudgedAtFullSize() {
        return false;
    }

    /** Whether it works on a raw picture as that is. For any other filter, the picture is plainly developed first. */
    public boolean takesUndeveloped() {
        return false;
    }

    /** Whether it makes a pixel from those around it, and so runs on each plane of a colour mosaic by itself. */
    public boolean mixesNeighbours() {
        return scope() == Scope.SELECTION && !(this instanceof Removing) && !(this instanceof ToneCurve);
    }

    /** Whether it is painted on in strokes, which a history shows as one row. */
    public boolean isBrush() {
        return false;
    }

    /** Whether it goes by what it finds in an image, so that values tuned for one mean little for the next. */
    public final boolean findsItsOwnSettings() {
        return this instanceof Reporting
                || (!settings.isEmpty()
                        && settings.get(0) instanceof AutoSetting main
                        && main.defaultValue().isEmpty());
    }

    /** Checks the settings against each other. Throws {@link InvalidStepException}, or adjusts them and warns. */
    public Step reconcile(Step step, Consumer<String> warnings) {
        return step;
    }

    public Scope scope() {
        return this instanceof Moving ? Scope.STACK : Scope.SELECTION;
    }

    /** Computes a region of the result. Any thread may call it. */
    protected abstract Bitmap render(Step step, Page page, Region region, Job job);
}
