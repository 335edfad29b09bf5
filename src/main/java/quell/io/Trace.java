package quell.io;

import org.jspecify.annotations.Nullable;
import quell.image.Mapping;
import quell.io.metadata.Bytes;

/**
 * What has become of the pixels that a file held, so that a PDF can make its text follow them or keep their coding.
 *
 * @param moved where all steps together have taken them; null if none has run
 * @param jpeg the JPEG file that they came from, while they are still its pixels; otherwise empty
 */
public record Trace(@Nullable Mapping moved, Bytes jpeg) {
    static final Trace NONE = new Trace(null, Bytes.EMPTY);

    Trace after(Mapping step) {
        return new Trace(moved == null ? step : moved.then(step), Bytes.EMPTY);
    }

    Trace withoutJpeg() {
        return new Trace(moved, Bytes.EMPTY);
    }
}
