package quell.testing;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.FloatBuffer;
import quell.image.Argb;
import quell.image.Bitmap;

/** What {@code trainer.fixture} wrote: a picture, PyTorch's output for it, and its hints by tone. */
public record TrainerFixture(Bitmap picture, float[] output, float[][] hints) {
    private static final int WIDTH = 75;
    private static final int HEIGHT = 37;

    public static TrainerFixture read() throws IOException {
        try (InputStream in = TrainerFixture.class.getResourceAsStream("/quell/network/small.floats")) {
            FloatBuffer floats = ByteBuffer.wrap(in.readAllBytes()).asFloatBuffer();
            int size = WIDTH * HEIGHT;
            Bitmap picture = Images.of(WIDTH, HEIGHT, (x, y) -> {
                int at = y * WIDTH + x;
                return Argb.of(255, (int) floats.get(at), (int) floats.get(size + at), (int) floats.get(2 * size + at));
            });
            TrainerFixture fixture = new TrainerFixture(picture, new float[3 * size], new float[4][256]);
            floats.position(3 * size).get(fixture.output);
            for (float[] hint : fixture.hints) {
                floats.get(hint);
            }
            return fixture;
        }
    }
}
