package quell.io.codec;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Depths;
import quell.image.Range;
import quell.image.Samples;
import quell.io.codec.Capacity.Feature;
import quell.metadata.ColourProfile;
import quell.metadata.ColourTable;
import quell.metadata.Decimals;
import quell.metadata.Metadata;
import quell.picture.DepthClipping;
import quell.picture.Picture;

/** Brings pixels to what a format can hold, and names what that loses. */
final class PixelFit {
    private static final int WHITE = Argb.grey(255);

    private PixelFit() {}

    static List<String> losses(Picture picture, Capacity format) {
        Bitmap image = picture.bitmap();
        List<String> losses = new ArrayList<>();
        if (!format.has(Feature.LAB_NOTES)
                && ColourTable.showing(image, picture.metadata()).isPresent()) {
            losses.add(format + " has no lookup table, so "
                    + (tableToApply(picture, format).isPresent()
                            ? "it holds the colours that were shown, and not the counts"
                            : "it holds the counts, which will look different"));
        }
        if (picture.bits() == 1) {
            return losses;
        }
        Depth depth = format.nearest(image.depth());
        if (depth != image.depth()) {
            Range view = image.scale().view();
            String range = view.equals(new Range(0, image.depth().opaque()))
                            || (depth == Depth.SHORT && Depths.keepsValues(image, depth))
                    ? ""
                    : ", with " + Decimals.brief(view.black()) + " as black and " + Decimals.brief(view.white())
                            + " as white";
            losses.add(format + " has no " + image.depth().describe() + " samples, so they became " + depth.bits()
                    + " bits" + range);
            losses.addAll(DepthClipping.losses(image, depth));
        }
        if (!format.has(Feature.TRANSPARENCY) && !image.isOpaque()) {
            losses.add(format + " has no transparency, so the image was flattened onto white");
        }
        if (!format.has(Feature.COLOUR) && !image.isGrey()) {
            losses.add(format + " has no colour, so the image was made grey");
        }
        if (depth != Depth.BYTE && needsConverting(picture, format)) {
            losses.add(format + " has no place for the colour profile");
        }
        return losses;
    }

    static Picture of(Picture picture, Capacity format) {
        Bitmap image = picture.bitmap();
        Depth depth = picture.bits() == 1 ? Depth.BYTE : format.nearest(image.depth());
        Metadata metadata =
                depth == image.depth() ? picture.metadata() : picture.metadata().atAnotherDepth();
        if (depth == Depth.BYTE) {
            Bitmap levels = image.view(image.scale().view());
            Bitmap shown = tableToApply(picture, format)
                    .map(table -> table.apply(levels))
                    .orElse(levels);
            return picture.with(fitBytes(shown, picture, format), metadata);
        }
        boolean fills = format.has(Feature.FIXED_WHITE) && image.scale().stated();
        return picture.with(fitDeep(fills ? Depths.fillShorts(image) : Depths.convert(image, depth), format), metadata);
    }

    /** Eight bits with colour are for looking at. A deeper or a grey format is chosen for its values. */
    private static Optional<ColourTable> tableToApply(Picture picture, Capacity format) {
        boolean isForLooking = !format.has(Feature.LAB_NOTES)
                && format.has(Feature.COLOUR)
                && (picture.bits() == 1 || format.nearest(picture.bitmap().depth()) == Depth.BYTE);
        return ColourTable.showing(picture.bitmap(), picture.metadata()).filter(table -> isForLooking);
    }

    private static boolean needsConverting(Picture picture, Capacity format) {
        ColourProfile profile = picture.metadata().profile();
        return !format.has(Feature.PROFILE) && profile != null && !profile.isSrgb();
    }

    private static boolean fitsAsItIs(Bitmap image, Capacity format) {
        return (format.has(Feature.TRANSPARENCY) || image.isOpaque()) && (format.has(Feature.COLOUR) || image.isGrey());
    }

    private static Bitmap fitBytes(Bitmap image, Picture picture, Capacity format) {
        boolean converts = needsConverting(picture, format);
        if (!converts && fitsAsItIs(image, format)) {
            return image;
        }
        int[] pixels = image.pixels().clone();
        if (converts) {
            Objects.requireNonNull(picture.metadata().profile()).convertToSrgb(pixels);
        }
        if (!format.has(Feature.TRANSPARENCY)) {
            Arrays.setAll(pixels, i -> Argb.over(pixels[i], WHITE));
        }
        // A profile's conversion can leave greys a level apart.
        if (!format.has(Feature.COLOUR) || (converts && image.isGrey())) {
            Arrays.setAll(pixels, i -> Argb.grey(Argb.luma(pixels[i])));
        }
        return Bitmap.wrap(image.width(), image.height(), pixels);
    }

    private static Bitmap fitDeep(Bitmap image, Capacity format) {
        if (fitsAsItIs(image, format)) {
            return image;
        }
        int colours = !format.has(Feature.COLOUR) ? 1 : 3;
        Samples flat = Samples.blank(image.depth(), image.scale(), colours, false, image.width() * image.height());
        for (int y = 0, at = 0; y < image.height(); y++) {
            for (int x = 0; x < image.width(); x++, at++) {
                double opacity = image.samples().opacity(at);
                for (int c = 0; c < colours; c++) {
                    double value = colours == 1 ? image.luma(x, y) : image.value(x, y, c);
                    flat.set(c, at, value * opacity + image.scale().white() * (1 - opacity));
                }
            }
        }
        return Bitmap.wrap(image.width(), image.height(), flat);
    }
}
