package quell.testing;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;
import quell.api.QuellImage;

/** Images that are closed after each test, since Windows removes no folder that holds an open file. */
public final class Opened implements AfterEachCallback {
    private static final Queue<QuellImage> IMAGES = new ConcurrentLinkedQueue<>();

    public static QuellImage read(Path file) throws IOException {
        QuellImage image = QuellImage.read(file);
        IMAGES.add(image);
        return image;
    }

    @Override
    public void afterEach(ExtensionContext context) {
        IMAGES.forEach(QuellImage::close);
        IMAGES.clear();
    }
}
