package quell.io.codec;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import quell.disk.FileProblem;
import quell.engine.Job;
import quell.image.Axes;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Encoding;
import quell.image.Orientation;
import quell.metadata.Extra;
import quell.metadata.LabDescriptions;
import quell.metadata.Metadata;
import quell.metadata.Provenance;
import quell.metadata.Tags;
import quell.metadata.placement.Placement;
import quell.picture.Picture;
import quell.picture.Stack;
import quell.picture.Trace;

/** Pages on their way to a codec, and what there is to say about the save. Each item is a phrase. */
public final class Writing {
    private final Stack stack;
    private final int preferred;
    private final Capacity format;
    private final SaveOptions options;
    private final Set<String> earlier = new LinkedHashSet<>();
    private final Set<String> losses = new LinkedHashSet<>();
    private final Set<String> notes = new LinkedHashSet<>();
    private final Job job;
    private Provenance recorded = Provenance.NONE;
    private boolean reduced;

    /** A format without pages takes the one numbered {@code preferred}. */
    public Writing(Stack stack, int preferred, Capacity format, SaveOptions options, Job job) {
        this.job = job.between(0, 0);
        this.stack = stack;
        this.preferred = preferred;
        this.format = format;
        this.options = options;
    }

    /** What of a picture a format cannot hold. */
    public static List<String> losses(Picture picture, Capacity format, SaveOptions options) {
        if (format.has(Capacity.Feature.UNDEVELOPED) != picture.bitmap().isUndeveloped()) {
            return List.of(
                    picture.bitmap().isUndeveloped()
                            ? format + " cannot keep a raw picture undeveloped"
                            : needsRaw(format));
        }
        List<String> losses = new ArrayList<>(PixelFit.losses(markedFor(picture, format), format));
        MetadataFit.of(picture.metadata(), format, options.strip(), losses::add);
        return losses;
    }

    public static String needsRaw(Capacity format) {
        return format + " holds only undeveloped raw pictures, and this is none, or a step has developed it";
    }

    public Axes axes() {
        return stack.axes();
    }

    public SaveOptions options() {
        return options;
    }

    public void lose(String what) {
        losses.add(what);
    }

    public void note(String what) {
        notes.add(what);
    }

    public Saved outcome() {
        return new Saved(List.copyOf(earlier), List.copyOf(losses), List.copyOf(notes));
    }

    /** Whether the file holds less than the one that the pages came from. */
    public boolean holdsLess() {
        return reduced || !earlier.isEmpty() || !losses.isEmpty();
    }

    /** How the pages so far were made. Nothing, if the metadata is left out. */
    public Provenance provenance() {
        return options.strip() ? Provenance.NONE : recorded;
    }

    /** A page as the steps made it. */
    public Picture page(int index, Job job) throws FileProblem {
        Picture page = stack.page(index, job);
        recorded = recorded.isEmpty() ? page.trace().provenance() : recorded;
        reduced |= page.trace().reduces();
        return page;
    }

    /** A fitted page, for a format that holds nothing but pixels. */
    public Picture pixels(int index, Job job) throws FileProblem {
        Picture page = page(index, job);
        Optional.ofNullable(page.trace().source())
                .flatMap(Trace.Source::beyondPixels)
                .ifPresent(rest -> lose(format + " has no place for " + rest));
        if (page.trace().locked()) {
            lose(format + " has no password, so anyone can read the result");
        }
        Picture fit = fitted(page);
        return format.has(Capacity.Feature.TAGS)
                ? fit.with(
                        fit.bitmap(),
                        fit.metadata()
                                .withXmp(provenance().addedTo(fit.metadata().xmp())))
                : fit;
    }

    /** The same for a format without pages. */
    public Picture single(Job job) throws FileProblem {
        if (stack.size() > 1) {
            lose(format + " has no pages, so only page " + (preferred + 1) + " of " + stack.size() + " was saved");
        }
        Picture picture = pixels(preferred, job);
        Bitmap image = picture.bitmap();
        LabDescriptions.Contents contents = new LabDescriptions.Contents(
                Axes.SINGLE,
                image.bounds(),
                image.depth(),
                SampleLayout.of(image).samples());
        Metadata metadata = picture.metadata();
        return picture.with(
                image, metadata.withExif(LabDescriptions.describing(metadata.exif(), contents, this::lose)));
    }

    /** A marker means nothing once the values are scaled to another depth, so there the gaps stay transparent. */
    private static Picture markedFor(Picture picture, Capacity format) {
        Depth depth = picture.bitmap().depth();
        Metadata metadata = picture.metadata();
        return format.nearest(depth) == depth || picture.noData() == null
                ? picture.marked()
                : picture.with(
                        picture.bitmap(), metadata.withExif(metadata.exif().without(Tags.GDAL_NO_DATA)));
    }

    /** A page as the format can hold it. What that loses, and what the page had lost before, is noted. */
    public Picture fitted(Picture page) {
        Picture picture = markedFor(inFittingColours(page), format);
        earlier.addAll(picture.losses());
        losses.addAll(PixelFit.losses(picture, format));
        Picture pixels = PixelFit.of(picture, format);
        Picture stored = asStored(
                pixels.with(pixels.bitmap(), MetadataFit.of(pixels.metadata(), format, options.strip(), losses::add)));
        return stored.with(stored.bitmap(), stored.metadata().describing(stored.bitmap()));
    }

    /** Eight bits are too few for linear light. */
    private Picture inFittingColours(Picture page) {
        Picture picture = format.has(Capacity.Feature.UNDEVELOPED) ? page : page.developed(job);
        boolean wouldBand = picture.encoding() == Encoding.LINEAR
                && format.nearest(picture.bitmap().depth()) == Depth.BYTE;
        return options.toSrgb() || wouldBand ? picture.inSrgb() : picture;
    }

    /** A gain or depth map lies over the pixels as the camera stored them, so with one they go back the same way. */
    private static Picture asStored(Picture picture) {
        Metadata metadata = picture.metadata();
        Orientation turned = metadata.turned();
        if (turned == Orientation.UNCHANGED
                || metadata.extras().stream().noneMatch(extra -> extra.role() == Extra.Role.OVERLAID)) {
            return picture;
        }
        Metadata back = Placement.turn(
                metadata, turned.inverse().mapping(picture.bitmap().bounds()), alreadyDropped -> {});
        return picture.with(turned.inverse().apply(picture.bitmap()), back.withOrientation(turned));
    }
}
