package quell.testing;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.function.UnaryOperator;
import quell.image.Bitmap;
import quell.image.Srgb;
import quell.metadata.Bytes;
import quell.metadata.Directory;
import quell.metadata.DirectoryWriter;
import quell.metadata.Tags;

/** Made-up raw files of a camera whose colours are sRGB's, with red and blue half as sensitive as green. */
public final class Raws {
    public static final String BAYER = "GBRG";
    public static final String X_TRANS = "GGRGGBGGBGGRBRGRBGGGBGGRGGRGGBRBGBRG";
    public static final int BLACK = 256;
    public static final int WHITE = 4095;

    private Raws() {}

    /**
     * A DNG of a scene, at {@code photons} for white, with counts up to {@code full}. An empty pattern is monochrome.
     */
    public static Path dng(
            Path file, Bitmap scene, String pattern, double photons, int full, UnaryOperator<Directory> more)
            throws IOException {
        int side = (int) Math.sqrt(pattern.length());
        Random random = new Random(file.getFileName().hashCode());
        ByteBuffer counts =
                ByteBuffer.allocate(2 * scene.width() * scene.height()).order(ByteOrder.LITTLE_ENDIAN);
        for (int y = 0; y < scene.height(); y++) {
            for (int x = 0; x < scene.width(); x++) {
                int channel = side == 0 ? 1 : "BGR".indexOf(pattern.charAt(y % side * side + x % side));
                double light = Srgb.toLight(scene.value(x, y, channel) / 255) * (channel == 1 ? 1 : 0.5);
                light += random.nextGaussian() * Math.sqrt(light * photons + 2) / photons;
                counts.putShort((short) Math.max(0, Math.min(full, Math.round(BLACK + light * (WHITE - BLACK)))));
            }
        }
        Directory tags = Directory.EMPTY
                .with(Tags.SUBFILE_TYPE, Directory.LONG, 0)
                .with(Tags.WIDTH, Directory.LONG, scene.width())
                .with(Tags.HEIGHT, Directory.LONG, scene.height())
                .with(Tags.BITS_PER_SAMPLE, Directory.SHORT, 16)
                .with(Tags.COMPRESSION, Directory.SHORT, 1)
                .with(Tags.PHOTOMETRIC, Directory.SHORT, side == 0 ? 34_892 : 32_803)
                .with(Tags.SAMPLES_PER_PIXEL, Directory.SHORT, 1)
                .with(Tags.STRIP_OFFSETS, Directory.LONG, 8)
                .with(Tags.STRIP_LENGTHS, Directory.LONG, counts.capacity())
                .withText(Tags.MAKE, "Test")
                .withText(Tags.MODEL, "Camera")
                .with(Tags.DNG_VERSION, Directory.BYTE, Bytes.ofLatin1("\1\4\0\0"))
                .with(50_714, Directory.SHORT, BLACK)
                .with(50_717, Directory.SHORT, WHITE);
        if (side > 0) {
            tags = tags.with(33_421, Directory.SHORT, side, side)
                    .with(
                            33_422,
                            Directory.BYTE,
                            Bytes.ofLatin1(pattern.replace('R', '\0')
                                    .replace('G', '\1')
                                    .replace('B', '\2')))
                    .withFractions(
                            50_721, true, 1.6203, -0.7686, -0.2493, -0.9689, 1.8758, 0.0415, 0.02785, -0.102, 0.5285)
                    .withFractions(50_728, false, 0.5, 1, 0.5)
                    .with(50_778, Directory.SHORT, 21);
        }
        tags = more.apply(tags);
        DirectoryWriter writer = new DirectoryWriter(tags, false);
        int end = 8 + counts.capacity();
        return Files.write(
                file,
                writer.head(8, end)
                        .plus(Bytes.of(counts.array()))
                        .plus(writer.directory(tags, end, true))
                        .toArray());
    }
}
