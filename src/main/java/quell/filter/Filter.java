package quell.filter;

import java.util.List;
import java.util.function.Consumer;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.image.Mapping;
import quell.image.Region;

/**
 * A filter's one declaration: what it is called, its settings, and how it computes. Its dialog, its step text and its
 * entry in the reference all come from here. Filters hold no state. Most extend {@link LocalFilter}.
 */
public abstract class Filter {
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

    /** Checks the settings against each other. Throws {@link InvalidStepException}, or adjusts them and warns. */
    public Step reconcile(Step step, Consumer<String> warnings) {
        return step;
    }

    /** The value that {@code auto} stands for. It may take a pass over the image to find. */
    public double automatic(AutoSetting setting, Step step, Bitmap source, Job job) {
        throw new IllegalArgumentException(name + " does not choose " + setting.name());
    }

    /** A setting's value, chosen by {@link #automatic} if need be. */
    public final double resolve(AutoSetting setting, Step step, Bitmap source, Job job) {
        return step.get(setting).orElseGet(() -> automatic(setting, step, source, job));
    }

    /** Whether it turns, crops or scales, so that a pixel's position means something else afterwards. */
    public boolean movesPixels() {
        return false;
    }

    /** Whether it cannot be confined to a selection. */
    public boolean takesAll() {
        return movesPixels();
    }

    /** Whether it cannot be confined to one page of a stack, whose pages must stay alike. */
    public boolean takesAllPages() {
        return takesAll();
    }

    /** Whether its result is to be saved with 1 bit while it stays black and white, given whether its source was. */
    public boolean givesOneBit(Step step, boolean sourceDid) {
        return sourceDid;
    }

    /** Whether it takes things out of the image, which a preview should be able to point out first. */
    public boolean deletes() {
        return false;
    }

    /** The peaks that {@code auto} stands for, with the spectrum that they are in. */
    public PeaksSetting.View peaks(Step step, Bitmap source, Job job) {
        throw new IllegalArgumentException(name + " has no peaks");
    }

    /** Where it takes each position. A filter that moves pixels must say. */
    protected Mapping mapping(Step step, Bitmap source, Job job) {
        return Mapping.cropping(source.bounds(), source.bounds());
    }

    /** What it found in the image, in words for its dialog; most filters look for nothing. */
    public String findings(Step step, Bitmap source, Job job) {
        return "";
    }

    protected Region resultBounds(Step step, Region source) {
        return source;
    }

    /** Computes a region within {@link #resultBounds}. */
    protected abstract Bitmap render(Step step, Bitmap source, Region region, Job job);
}
