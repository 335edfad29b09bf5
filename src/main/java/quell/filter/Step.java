package quell.filter;

import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import quell.engine.Developer;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.image.Encoding;
import quell.image.Mapping;
import quell.image.Region;
import quell.measure.Mosaic;

/** A filter with a value for each of its settings. Immutable. */
public final class Step {
    private final Filter filter;
    private final Map<Setting<?>, Object> values;

    private Step(Filter filter, Map<Setting<?>, Object> values) {
        this.filter = filter;
        this.values = Map.copyOf(values);
    }

    /** The filter with its defaults. */
    public static Step of(Filter filter) {
        Map<Setting<?>, Object> values = new HashMap<>();
        filter.settings().forEach(setting -> values.put(setting, setting.defaultValue()));
        return new Step(filter, values);
    }

    public Filter filter() {
        return filter;
    }

    @SuppressWarnings("unchecked") // `of` and `with` only ever store a T under a Setting<T>
    public <T> T get(Setting<T> setting) {
        return (T) Objects.requireNonNull(values.get(setting), setting.name());
    }

    public int getInt(NumberSetting setting) {
        return get(setting).intValue();
    }

    public float getFloat(NumberSetting setting) {
        return get(setting).floatValue();
    }

    public <T> String text(Setting<T> setting) {
        return setting.format(get(setting));
    }

    public <T> Step with(Setting<T> setting, T value) {
        if (!values.containsKey(setting)) {
            throw new IllegalArgumentException(filter.name() + " has no setting " + setting.name());
        }
        Map<Setting<?>, Object> changed = new HashMap<>(values);
        changed.put(setting, value);
        return new Step(filter, changed);
    }

    /** The same step with a newly drawn seed, if it has one. */
    public Step reseeded() {
        return isRandom() ? with(SeedSetting.SEED, SeedSetting.SEED.defaultValue()) : this;
    }

    /** The same step without the choices that were made for one picture. */
    public Step portable() {
        Map<Setting<?>, Object> general = new HashMap<>(values);
        general.replaceAll((setting, value) ->
                setting instanceof MarksSetting || setting instanceof CornersSetting ? setting.defaultValue() : value);
        return new Step(filter, general);
    }

    /** The whole result for an image by itself. */
    public Bitmap apply(Bitmap image, Job job) {
        return apply(Page.of(image), job);
    }

    public Bitmap apply(Page page, Job job) {
        return render(page, resultBounds(page, job.between(0, 0)), job);
    }

    /** Exactly that region of the whole result, without the work for the rest. */
    public Bitmap render(Page page, Region region, Job job) {
        if (passesOver(page)) {
            return page.image().crop(region);
        }
        return goesByPlanes(page)
                ? Mosaic.render(
                        page.image(),
                        region,
                        job,
                        (plane, part, share) -> filter.render(this, page.plane(plane), part, share))
                : filter.render(this, input(page, job), region, job);
    }

    /** Whether it must be kept from mixing a mosaic's colours. */
    private boolean goesByPlanes(Page page) {
        return page.encoding() == Encoding.MOSAIC && filter.mixesNeighbours();
    }

    /** What its filter is to be given for a page: a raw picture developed, unless it takes those as they are. */
    public Page input(Page page, Job job) {
        return filter.takesUndeveloped() || !page.image().isUndeveloped()
                ? page
                : page.developed(Developer.plainly(page.image(), job.between(0, 0)));
    }

    /** Whether the page is one that it must leave as it is. */
    public boolean passesOver(Page page) {
        return page.fixed() && !(filter instanceof Removing);
    }

    /** Throws {@link InvalidStepException} if the step does not suit the page. */
    public Region resultBounds(Page page, Job job) {
        return knownBounds(page).orElseGet(() -> mapping(page, job).to());
    }

    /** The same without reading a pixel, or empty if that is not enough. */
    public Optional<Region> knownBounds(Page page) {
        if (passesOver(page)) {
            return Optional.of(page.image().bounds());
        }
        if (page.encoding() == Encoding.MOSAIC && filter instanceof Moving && !filter.takesUndeveloped()) {
            throw new InvalidStepException(
                    filter.title() + " would mix the colours of this Bayer mosaic; debayer it first");
        }
        if (filter instanceof Demanding demanding) {
            demanding.check(this, page);
        }
        return knownBounds(page.image().bounds());
    }

    public Optional<Region> knownBounds(Region source) {
        return filter instanceof Moving moving ? moving.knownBounds(this, source) : Optional.of(source);
    }

    public boolean movesPixels() {
        return filter instanceof Moving;
    }

    public Mapping mapping(Page page, Job job) {
        Region bounds = page.image().bounds();
        return filter instanceof Moving moving && !passesOver(page)
                ? moving.mapping(this, input(page, job), job)
                : Mapping.cropping(bounds, bounds);
    }

    /** Whether a black and white result is to be saved with 1 bit, given whether its source was. */
    public boolean givesOneBit(boolean sourceDid) {
        return filter instanceof Quantising quantising ? quantising.givesOneBit(this) : sourceDid;
    }

    /** What the filter finds in a page and what it advises, in sentences; most look for nothing. */
    public String findings(Page page, Job job) {
        return report(page, job)
                + advice(page, job).map(advice -> " " + advice.sentence()).orElse("");
    }

    /** The findings without the advice. */
    public String report(Page page, Job job) {
        if (passesOver(page)) {
            return "This page has no scan, so it stays as it is.";
        }
        return filter instanceof Reporting reporting
                ? reporting.findings(this, goesByPlanes(page) ? page.plane(0) : input(page, job), job)
                : "";
    }

    public Optional<String> warning(Page page, Job job) {
        return filter instanceof Reporting reporting && !passesOver(page) && !goesByPlanes(page)
                ? reporting.warning(this, input(page, job), job)
                : Optional.empty();
    }

    public Optional<Advising.Advice> advice(Page page, Job job) {
        return filter instanceof Advising advising && !page.fixed() && !goesByPlanes(page)
                ? advising.advice(input(page, job), job)
                : Optional.empty();
    }

    /** The step's text with only the settings that differ from their defaults. */
    public String brief() {
        return print(setting -> !isDefault(setting));
    }

    private <T> boolean isDefault(Setting<T> setting) {
        return setting.isDefault(get(setting));
    }

    /** Whether a seed decides its result. */
    public boolean isRandom() {
        return values.containsKey(SeedSetting.SEED);
    }

    /** The step's text with every setting, so that it means the same if a default changes. */
    @Override
    public String toString() {
        return print(setting -> true);
    }

    private String print(Predicate<Setting<?>> shown) {
        return filter.settings().stream()
                .filter(shown)
                .map(setting -> " " + setting.name() + "=" + text(setting))
                .collect(Collectors.joining("", filter.name(), ""));
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof Step step && filter.name().equals(step.filter.name()) && values.equals(step.values);
    }

    @Override
    public int hashCode() {
        return Objects.hash(filter.name(), values);
    }
}
