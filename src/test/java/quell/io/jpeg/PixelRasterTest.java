package quell.io.jpeg;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageWriter;
import org.junit.jupiter.api.Test;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.io.ImageLoader;
import quell.io.codec.ImageIoReader;
import quell.io.codec.ImageIoWriter;
import quell.testing.Images;

class PixelRasterTest {
    private static final Bitmap PHOTO = Images.noisy(37, 21);

    private static byte[] encoded(BufferedImage image) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        ImageWriter writer = ImageIoReader.fromJdk(ImageIO.getImageWritersByFormatName("jpeg"));
        ImageIoWriter.write(writer, new IIOImage(image, null, null), writer.getDefaultWriteParam(), out, Job.create());
        return out.toByteArray();
    }

    @Test
    void theShortCutsGiveWhatOrdinaryRastersGive() throws IOException {
        byte[] file = encoded(ImageIoWriter.toOpaqueImage(PHOTO, Job.create()));
        assertThat(encoded(PixelRaster.image(37, 21, PHOTO.pixels()))).isEqualTo(file);
        assertThat(ImageLoader.read(Path.of("a.jpg"), file, Job.create())
                        .bitmap()
                        .pixels())
                .isEqualTo(ImageIO.read(new ByteArrayInputStream(file)).getRGB(0, 0, 37, 21, null, 0, 37));
    }
}
