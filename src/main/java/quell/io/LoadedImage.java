package quell.io;

import java.util.List;
import quell.image.Bitmap;
import quell.io.metadata.Metadata;

/**
 * What was read from a file.
 *
 * @param bitmap the pixels, upright
 * @param losses what the file holds and this does not, each as a phrase; saving over the file would destroy it
 */
public record LoadedImage(Bitmap bitmap, Metadata metadata, ImageFormat format, List<String> losses) {
    public LoadedImage {
        losses = List.copyOf(losses);
    }
}
