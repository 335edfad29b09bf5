package quell.picture;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Samples;
import quell.metadata.Metadata;
import quell.metadata.Tags;

/**
 * The value that marks a missing pixel in maps and measurements: that of GDAL's tag, or else the lowest float. While a
 * picture is open such pixels are fully transparent, so every filter passes them by. Saving puts the marker back.
 *
 * @param hadAlpha whether the file had transparency of its own
 */
public record NoData(double marker, boolean hadAlpha) {
    // Programs print the lowest float with too few digits, so that the tag and the pixels differ.
    private static final double LOWEST = -3.4e38;

    /** Empty if the file names no marker that its depth can hold, and does not use the lowest float. */
    public static OptionalDouble markerOf(Bitmap stored, Metadata metadata) {
        OptionalDouble stated = stated(metadata);
        if (stated.isPresent() && stated.getAsDouble() >= LOWEST) {
            double marker = (float) stated.getAsDouble();
            return holds(stored.depth(), marker) ? OptionalDouble.of(marker) : OptionalDouble.empty();
        }
        boolean used = stored.depth() == Depth.FLOAT && stored.extent().black() <= LOWEST;
        return used ? OptionalDouble.of(stored.extent().black()) : OptionalDouble.empty();
    }

    private static OptionalDouble stated(Metadata metadata) {
        try {
            double value = Double.parseDouble(metadata.exif().text(Tags.GDAL_NO_DATA));
            return Double.isFinite(value) ? OptionalDouble.of(value) : OptionalDouble.empty();
        } catch (NumberFormatException absentOrNan) {
            return OptionalDouble.empty();
        }
    }

    private static boolean holds(Depth depth, double marker) {
        return (float) depth.nearest(marker) == marker;
    }

    /** The stored pixels, transparent where they are marked. */
    public Bitmap hide(Bitmap stored) {
        int width = stored.width();
        if (!stored.isDeep()) {
            int[] pixels = stored.pixels().clone();
            Arrays.setAll(pixels, i -> isMarked(stored, i % width, i / width) ? pixels[i] & Argb.COLOUR : pixels[i]);
            return Bitmap.wrap(width, stored.height(), pixels);
        }
        Samples own = stored.samples();
        Samples alpha = Samples.blank(own.depth(), own.scale(), 1, false, width * stored.height());
        for (int i = 0; i < width * stored.height(); i++) {
            alpha.set(
                    0,
                    i,
                    isMarked(stored, i % width, i / width)
                            ? 0
                            : own.opacity(i) * own.depth().opaque());
        }
        return Bitmap.wrap(width, stored.height(), Samples.join(own.colours(), List.of(coloursOf(own), alpha)));
    }

    /** A black or white marker is also an ordinary value of one channel, so it counts only in all. */
    private boolean isMarked(Bitmap image, int x, int y) {
        int marked = 0;
        for (int c = 0; c < image.channels(); c++) {
            marked += image.value(x, y, c) == marker ? 1 : 0;
        }
        return image.depth().isSigned() ? marked > 0 : marked == image.channels();
    }

    /** A picture as it is to be saved. If its depth cannot hold the marker, the gaps stay transparent. */
    Picture marked(Picture picture) {
        Bitmap image = picture.bitmap();
        Metadata metadata = picture.metadata();
        if (!holds(image.depth(), marker)) {
            return picture.with(image, metadata.withExif(metadata.exif().without(Tags.GDAL_NO_DATA)));
        }
        // A tag may name a double, or a whole number of more digits, than the samples can have kept.
        double stored = image.depth().nearest(marker);
        boolean isWhole = image.depth() != Depth.FLOAT;
        boolean named = stated(metadata).stream().allMatch(value -> (isWhole ? value : (float) value) == stored);
        String text = isWhole ? Long.toString((long) stored) : Double.toString(stored);
        return picture.with(
                image.isDeep() ? markDeep(image) : markBytes(image),
                named ? metadata : metadata.withExif(metadata.exif().withText(Tags.GDAL_NO_DATA, text)));
    }

    private Bitmap markBytes(Bitmap image) {
        int missing = Argb.grey((int) marker) & Argb.COLOUR;
        int nearest = Argb.grey((int) beside(Depth.BYTE)) & Argb.COLOUR;
        int[] pixels = image.pixels().clone();
        Arrays.setAll(pixels, i -> {
            int colour = pixels[i] & Argb.COLOUR;
            int alpha = hadAlpha ? pixels[i] & Argb.OPAQUE : Argb.OPAQUE;
            return alpha | (isMissing(Argb.alpha(pixels[i]) / 255.0) ? missing : colour == missing ? nearest : colour);
        });
        return Bitmap.wrap(image.width(), image.height(), pixels);
    }

    private Bitmap markDeep(Bitmap image) {
        Samples own = image.samples();
        int length = image.width() * image.height();
        Samples marked = (hadAlpha ? own : coloursOf(own)).blank(length);
        marked.copyFrom(own, 0, 0, length);
        for (int i = 0; i < length; i++) {
            boolean missing = isMissing(own.opacity(i));
            // A gap that is marked already keeps its other channels, and a value must not turn into a gap.
            if (missing != isMarked(image, i % image.width(), i / image.width())) {
                for (int c = 0; c < own.colours(); c++) {
                    marked.set(c, i, missing ? marker : own.get(c, i) == marker ? beside(own.depth()) : own.get(c, i));
                }
            }
        }
        return Bitmap.wrap(image.width(), image.height(), marked);
    }

    /** Resampling leaves a gap's edge half transparent. */
    private boolean isMissing(double opacity) {
        return hadAlpha ? opacity == 0 : opacity < 0.5;
    }

    private double beside(Depth depth) {
        double step = depth == Depth.FLOAT ? Math.ulp((float) marker) : Math.max(1, Math.ulp((float) marker));
        return depth.nearest(marker + step) > marker ? marker + step : marker - step;
    }

    private static Samples coloursOf(Samples samples) {
        return samples.select(
                samples.colours(), IntStream.range(0, samples.colours()).toArray());
    }
}
