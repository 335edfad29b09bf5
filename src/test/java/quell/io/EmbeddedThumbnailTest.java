package quell.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Region;
import quell.io.jpeg.EmbeddedThumbnail;
import quell.testing.Images;

class EmbeddedThumbnailTest {
    @TempDir
    Path folder;

    private byte[] jpeg(Bitmap image) throws IOException {
        return Files.readAllBytes(Images.save(image, folder.resolve("part.jpg")));
    }

    /** A camera held upright, whose thumbnail is light on the left as it is stored. */
    private Path shot(int claimedExtra) throws IOException {
        byte[] small = jpeg(Images.of(32, 16, (x, y) -> Argb.grey(x < 16 ? 240 : 20)));
        byte[] large = jpeg(Images.scene(320, 160));
        int header = 8 + 18 + 30;
        ByteBuffer file = ByteBuffer.allocate(12 + header + small.length + large.length - 2);
        file.putInt(0xFFD8FFE1)
                .putShort((short) (8 + header + small.length))
                .put("Exif\0\0MM\0*".getBytes(StandardCharsets.US_ASCII));
        file.putInt(8)
                .putShort((short) 1)
                .putInt(0x01120003)
                .putInt(1)
                .putInt(6 << 16)
                .putInt(26);
        file.putShort((short) 2).putInt(0x02010004).putInt(1).putInt(header);
        file.putInt(0x02020004).putInt(1).putInt(small.length + claimedExtra).putInt(0);
        return Files.write(
                folder.resolve("shot.jpg"),
                file.put(small).put(large, 2, large.length - 2).array());
    }

    @Test
    void itComesUpright() throws IOException {
        Bitmap thumbnail =
                EmbeddedThumbnail.of(shot(0), Job.create()).orElseThrow().bitmap();
        assertThat(thumbnail.bounds()).isEqualTo(Region.ofSize(16, 32));
        assertThat(thumbnail.luma(8, 4)).isGreaterThan(230);
    }

    @Test
    void aMissingOrDamagedOneIsNone() throws IOException {
        assertThat(EmbeddedThumbnail.of(shot(1 << 20), Job.create())).isEmpty();
        assertThat(EmbeddedThumbnail.of(folder.resolve("part.jpg"), Job.create()))
                .isEmpty();
    }
}
