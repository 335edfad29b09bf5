package quell.io;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.io.codec.ImageIoWriter;
import quell.io.codec.JpegWriter;
import quell.io.codec.NetpbmWriter;
import quell.io.codec.PngWriter;
import quell.io.codec.TiffWriter;
import quell.io.metadata.ColourProfile;
import quell.io.metadata.Metadata;

/** Saves images, fitting them to what the format can hold. */
public final class ImageSaver {
    private static final int WHITE = Argb.grey(255);

    private ImageSaver() {}

    /** What of the pixels a format cannot hold, each as a phrase. */
    public static List<String> losses(Bitmap image, ImageFormat format) {
        List<String> losses = new ArrayList<>();
        if (!format.writesTransparency() && !image.isOpaque()) {
            losses.add(format + " has no transparency, so the image was flattened onto white");
        }
        if (format == ImageFormat.PGM && !image.isGrey()) {
            losses.add("PGM has no colour, so the image was made grey");
        }
        return losses;
    }

    /** Writes through {@link SafeFile}, and returns a phrase for each thing that the file could not take. */
    public static List<String> write(
            Bitmap image, Metadata metadata, Path file, ImageFormat format, SaveOptions options, Job job)
            throws FileProblem {
        try {
            List<String> losses = new ArrayList<>(losses(image, format));
            Bitmap fitted = fit(image, metadata, format);
            Metadata kept = (options.strip() ? metadata.stripped() : metadata).describing(fitted);
            SafeFile.write(file, out -> {
                switch (format) {
                    case PNG -> PngWriter.write(fitted, kept, out, job);
                    case JPEG -> JpegWriter.write(fitted, kept, options.quality(), out, job, losses::add);
                    case TIFF -> TiffWriter.write(fitted, kept, out, job);
                    case BMP -> ImageIoWriter.writeBmp(fitted, out, job);
                    case PGM, PNM -> NetpbmWriter.write(fitted, fitted.isGrey(), out, job);
                    case PPM -> NetpbmWriter.write(fitted, false, out, job);
                    default ->
                        throw new FileProblem(
                                file,
                                "Quell cannot write " + format + "; use one of " + ImageFormat.writableExtensions());
                }
                job.checkCancelled();
            });
            return losses;
        } catch (OutOfMemoryError full) {
            throw new FileProblem(file, "saving " + Memory.shortage(), full);
        }
    }

    private static Bitmap fit(Bitmap image, Metadata metadata, ImageFormat format) {
        ColourProfile profile = metadata.profile();
        boolean converts = !format.writesMetadata() && profile != null && !profile.isSrgb();
        if (!converts && losses(image, format).isEmpty()) {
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
