package quell.io.pdf;

import org.jspecify.annotations.Nullable;
import quell.image.Bitmap;
import quell.image.Mapping;
import quell.io.metadata.Bytes;
import quell.io.metadata.Metadata;

/**
 * A picture on its way into a PDF: opaque, and of 8 bits.
 *
 * @param oneBit whether it is black and white, and to be stored so
 * @param moved where steps have taken the pixels that were opened; null if no step has run
 * @param jpeg the file that holds these very pixels, before they were turned upright; or empty
 */
public record Scan(
        Bitmap image,
        Metadata metadata,
        boolean oneBit,
        @Nullable Mapping moved,
        Bytes jpeg) {}
