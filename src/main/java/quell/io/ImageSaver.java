package quell.io;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Orientation;
import quell.io.codec.ImageIoWriter;
import quell.io.codec.NetpbmWriter;
import quell.io.jpeg.JpegWriter;
import quell.io.metadata.ColourProfile;
import quell.io.metadata.Extra;
import quell.io.metadata.Metadata;
import quell.io.placement.Placement;
import quell.io.png.PngWriter;
import quell.io.tiff.TiffWriter;

/** Saves images, fitting them to what the format can hold. */
public final class ImageSaver {
    private static final int WHITE = Argb.grey(255);

    private ImageSaver() {}

    /**
     * How a save went.
     *
     * @param losses what the file could not take, each as a phrase
     * @param notes what else there is to say, such as where the original was kept
     */
    public record Saved(List<String> losses, List<String> notes) {
        public List<String> warnings() {
            return Stream.concat(losses.stream(), notes.stream()).toList();
        }
    }

    /** What of a picture a format cannot hold, each as a phrase. */
    public static List<String> losses(Picture picture, ImageFormat format, SaveOptions options) {
        List<String> losses = new ArrayList<>(pixelLosses(picture.bitmap(), format));
        MetadataFit.of(picture.metadata(), format, options.strip(), losses::add);
        return losses;
    }

    private static List<String> pixelLosses(Bitmap image, ImageFormat format) {
        List<String> losses = new ArrayList<>();
        if (!format.writesTransparency() && !image.isOpaque()) {
            losses.add(format + " has no transparency, so the image was flattened onto white");
        }
        if (format == ImageFormat.PGM && !image.isGrey()) {
            losses.add("PGM has no colour, so the image was made grey");
        }
        return losses;
    }

    /** Writes through {@link SafeFile}. */
    public static Saved write(
            Picture picture, Origin origin, Path file, ImageFormat format, SaveOptions options, Job job)
            throws FileProblem {
        if (!format.isWritable()) {
            throw new FileProblem(
                    file, "Quell cannot write " + format + "; use one of " + ImageFormat.writableExtensions());
        }
        List<String> losses = new ArrayList<>(pixelLosses(picture.bitmap(), format));
        List<String> notes = new ArrayList<>();
        try {
            Bitmap fitted = fit(picture.bitmap(), picture.metadata(), format);
            Metadata kept = MetadataFit.of(picture.metadata(), format, options.strip(), losses::add);
            SafeFile.write(
                    file,
                    out -> {
                        encode(asStored(new Picture(fitted, kept, List.of())), format, options, out, job, losses::add);
                        job.checkCancelled();
                    },
                    draft -> origin.beforeReplacing(
                            file, draft, !losses.isEmpty() || !picture.losses().isEmpty(), notes::add));
            return new Saved(losses, notes);
        } catch (OutOfMemoryError full) {
            throw new FileProblem(file, "saving " + Memory.shortage(), full);
        }
    }

    private static void encode(
            Picture picture,
            ImageFormat format,
            SaveOptions options,
            OutputStream out,
            Job job,
            Consumer<String> losses)
            throws IOException {
        Bitmap image = picture.bitmap();
        Metadata metadata = picture.metadata().describing(image);
        switch (format) {
            case PNG -> PngWriter.write(image, metadata, out, job);
            case JPEG ->
                JpegWriter.write(
                        image,
                        metadata,
                        new JpegWriter.Quality(options.quality(), options.keepQuality()),
                        out,
                        job,
                        losses);
            case TIFF -> TiffWriter.write(image, metadata, out, job);
            case BMP -> ImageIoWriter.writeBmp(image, metadata, out, job);
            default -> NetpbmWriter.write(image, metadata, image.isGrey() && format != ImageFormat.PPM, out, job);
        }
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
        return new Picture(turned.inverse().apply(picture.bitmap()), back.withOrientation(turned), picture.losses());
    }

    private static Bitmap fit(Bitmap image, Metadata metadata, ImageFormat format) {
        ColourProfile profile = metadata.profile();
        boolean converts = !format.writesMetadata() && profile != null && !profile.isSrgb();
        if (!converts && pixelLosses(image, format).isEmpty()) {
            return image;
        }
        int[] pixels = image.pixels().clone();
        if (converts && profile != null) {
            profile.convertToSrgb(pixels);
        }
        if (!format.writesTransparency()) {
            Arrays.setAll(pixels, i -> Argb.over(pixels[i], WHITE));
        }
        // A profile's conversion can leave greys a level apart.
        if (format == ImageFormat.PGM || (converts && image.isGrey())) {
            Arrays.setAll(pixels, i -> Argb.grey(Argb.luma(pixels[i])));
        }
        return Bitmap.wrap(image.width(), image.height(), pixels);
    }
}
