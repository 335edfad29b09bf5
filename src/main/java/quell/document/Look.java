package quell.document;

import org.jspecify.annotations.Nullable;
import quell.image.Bitmap;
import quell.image.Range;
import quell.image.Scale;
import quell.metadata.ColourProfile;
import quell.metadata.ColourTable;

/**
 * How an image is shown. It never changes the samples.
 *
 * @param table the colours of a grey image's levels
 * @param range the values shown as black and white, in images of that {@code scale}
 */
public record Look(
        @Nullable ColourProfile profile, @Nullable ColourTable table, Scale scale, Range range) {
    public static final Look PLAIN = new Look(null, null, Scale.BYTE, Range.BYTE);

    public Range rangeOf(Bitmap image) {
        return image.scale().equals(scale) ? range : image.scale().view();
    }

    /** In eight bits, still in the profile's colours. */
    public Bitmap view(Bitmap image) {
        Bitmap levels = image.view(rangeOf(image));
        return table == null || !image.isGrey() ? levels : table.apply(levels);
    }
}
