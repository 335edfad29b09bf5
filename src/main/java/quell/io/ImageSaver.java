package quell.io;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quell.engine.Job;
import quell.engine.Memory;
import quell.image.Axes;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Orientation;
import quell.io.codec.FileOutput;
import quell.io.codec.ImageIoWriter;
import quell.io.codec.NetpbmWriter;
import quell.io.codec.SampleLayout;
import quell.io.jpeg.JpegWriter;
import quell.io.metadata.Extra;
import quell.io.metadata.LabDescriptions;
import quell.io.metadata.Metadata;
import quell.io.metadata.Tags;
import quell.io.pdf.Leaf;
import quell.io.pdf.PdfWriter;
import quell.io.pdf.Scan;
import quell.io.placement.Placement;
import quell.io.png.PngWriter;
import quell.io.tiff.TiffWriter;

/** Saves images, fitting them to what the format can hold. */
public final class ImageSaver {
    /**
     * How a save went. Each item is a phrase.
     *
     * @param earlier what the pages had lost before they came to be saved
     * @param losses what the file could not take
     * @param notes what else there is to say, such as where the original was kept
     */
    public record Saved(List<String> earlier, List<String> losses, List<String> notes) {
        public List<String> warnings() {
            return Stream.of(earlier, losses, notes).flatMap(List::stream).toList();
        }
    }

    private final ImageFormat format;
    private final SaveOptions options;
    private final Set<String> earlier = new LinkedHashSet<>();
    private final Set<String> losses = new LinkedHashSet<>();
    private final Set<String> notes = new LinkedHashSet<>();

    private ImageSaver(ImageFormat format, SaveOptions options) {
        this.format = format;
        this.options = options;
    }

    /** What of a picture a format cannot hold, each as a phrase. */
    public static List<String> losses(Picture picture, ImageFormat format, SaveOptions options) {
        List<String> losses = new ArrayList<>(PixelFit.losses(markedFor(picture, format), format));
        MetadataFit.of(picture.metadata(), format, options.strip(), losses::add);
        return losses;
    }

    public static Saved write(
            Picture picture, Origin origin, Path file, ImageFormat format, SaveOptions options, Job job)
            throws FileProblem {
        return write(Stack.of(picture), 0, origin, file, format, options, job);
    }

    /** Writes through {@link SafeFile}. A format without pages takes the one numbered {@code preferred}. */
    public static Saved write(
            Stack stack, int preferred, Origin origin, Path file, ImageFormat format, SaveOptions options, Job job)
            throws FileProblem {
        if (!format.isWritable()) {
            throw new FileProblem(
                    file, "Quell cannot write " + format + "; use one of " + ImageFormat.writableExtensions());
        }
        ImageSaver saver = new ImageSaver(format, options);

        try {
            SafeFile.write(
                    file,
                    out -> {
                        saver.encode(stack, preferred, out, job);
                        job.checkCancelled();
                    },
                    draft -> {
                        origin.beforeReplacing(
                                file, draft, !saver.losses.isEmpty() || !saver.earlier.isEmpty(), saver.notes::add);
                        stack.outlive(file);
                    });
            return new Saved(List.copyOf(saver.earlier), List.copyOf(saver.losses), List.copyOf(saver.notes));
        } catch (OutOfMemoryError full) {
            throw new FileProblem(file, "saving " + Memory.shortage(), full);
        }
    }

    private void encode(Stack stack, int preferred, FileOutput out, Job job) throws IOException {
        if (format == ImageFormat.PDF) {
            writePdf(stack, out, job);
            return;
        }
        if (format == ImageFormat.TIFF) {
            TiffWriter.write(
                    stack.axes(),
                    (index, part) -> {
                        Picture page = fitted(pixelsOf(stack, index, part));
                        return new TiffWriter.Sheet(page.bitmap(), page.metadata(), page.bits() == 1);
                    },
                    out,
                    job,
                    losses::add);
            return;
        }
        if (stack.size() > 1) {
            losses.add(
                    format + " has no pages, so only page " + (preferred + 1) + " of " + stack.size() + " was saved");
        }
        Picture picture = fitted(pixelsOf(stack, preferred, job.between(0, 0.8)));
        Bitmap image = picture.bitmap();
        LabDescriptions.Contents contents = new LabDescriptions.Contents(
                Axes.SINGLE,
                image.bounds(),
                image.depth(),
                SampleLayout.of(image).samples());
        Metadata metadata = picture.metadata()
                .withExif(LabDescriptions.describing(picture.metadata().exif(), contents, losses::add));
        Job rest = job.between(0.8, 1);
        switch (format) {
            case PNG -> PngWriter.write(image, picture.bits(), metadata, out, rest);
            case JPEG -> JpegWriter.write(image, metadata, quality(), out, rest, losses::add);
            case BMP -> ImageIoWriter.writeBmp(image, picture.bits() == 1, metadata, out, rest);
            default -> NetpbmWriter.write(image, metadata, image.isGrey() && format != ImageFormat.PPM, out, rest);
        }
    }

    private JpegWriter.Quality quality() {
        return new JpegWriter.Quality(options.quality(), options.keepQuality());
    }

    /** A page for a format that holds nothing but pixels. */
    private Picture pixelsOf(Stack stack, int index, Job job) throws IOException {
        Picture page = stack.page(index, job);
        Leaf leaf = stack.leaf(index);
        if (leaf != null && leaf.file().hasMoreThanPixels(leaf.index(), job)) {
            losses.add(format + " has no place for the PDF's searchable text, links and notes");
        }
        return page;
    }

    private void writePdf(Stack stack, FileOutput out, Job job) throws IOException {
        stack.requireUnchanged();
        PdfWriter.Pages pages = new PdfWriter.Pages() {
            @Override
            public int size() {
                return stack.size();
            }

            @Override
            public @Nullable Leaf leaf(int index) {
                return stack.leaf(index);
            }

            @Override
            public Scan scan(int index, boolean alone, Job part) throws FileProblem {
                Picture page = (alone ? stack.scans() : stack).page(index, part);
                // A page that no step has touched keeps its own scan, and so loses nothing.
                boolean stays = leaf(index) != null && page.trace().moved() == null;
                Picture fit = fitted(page.withLosses(page.losses().stream()
                        .filter(loss -> !stays && !PdfWriter.makesGood(loss))
                        .toList()));
                return new Scan(
                        fit.bitmap(),
                        fit.metadata(),
                        fit.bits() == 1,
                        page.trace().moved(),
                        page.trace().jpeg());
            }
        };
        new PdfWriter(pages, quality(), job, losses::add, notes::add).write(options.strip(), out);
    }

    /** A marker means nothing once the values are scaled to another depth, so there the gaps stay transparent. */
    private static Picture markedFor(Picture picture, ImageFormat format) {
        Depth depth = picture.bitmap().depth();
        Metadata metadata = picture.metadata();
        return format.nearest(depth) == depth || picture.noData() == null
                ? picture.marked()
                : picture.with(
                        picture.bitmap(), metadata.withExif(metadata.exif().without(Tags.GDAL_NO_DATA)));
    }

    private Picture fitted(Picture page) {
        Picture picture = markedFor(page, format);
        earlier.addAll(picture.losses());
        losses.addAll(PixelFit.losses(picture, format));
        Picture pixels = PixelFit.of(picture, format);
        Picture stored = asStored(
                pixels.with(pixels.bitmap(), MetadataFit.of(pixels.metadata(), format, options.strip(), losses::add)));
        return stored.with(stored.bitmap(), stored.metadata().describing(stored.bitmap()));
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
