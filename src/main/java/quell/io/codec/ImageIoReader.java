package quell.io.codec;

import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import quell.image.Bitmap;
import quell.io.metadata.Resolution;

/** An ImageIO reader on a file's bytes, with the size check, progress and cancellation wired in. */
public final class ImageIoReader implements AutoCloseable {
    private final ImageReader reader;
    private final Decoding decoding;

    ImageIoReader(ImageReader reader, byte[] bytes, Decoding decoding) {
        this.reader = reader;
        this.decoding = decoding;
        reader.setInput(new ByteArrayImageInputStream(bytes), false, true);
        reader.addIIOReadProgressListener(new ImageIoProgress(decoding.job()));
    }

    /** The JDK's own reader, whatever plug-ins have put themselves ahead of it. */
    static ImageIoReader ofJdk(String format, byte[] bytes, Decoding decoding) {
        return new ImageIoReader(fromJdk(ImageIO.getImageReadersByFormatName(format)), bytes, decoding);
    }

    static <T> T fromJdk(Iterator<T> codecs) {
        T codec = codecs.next();
        while (!codec.getClass().getModule().equals(ImageIO.class.getModule())) {
            codec = codecs.next();
        }
        return codec;
    }

    public static Bitmap readBmp(byte[] bytes, Decoding decoding) throws IOException {
        ByteBuffer header = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
        if (header.getInt(14) >= 40) {
            decoding.note(known -> known.withResolution(Resolution.perMetre(header.getInt(38), header.getInt(42))));
        }
        try (ImageIoReader bmp = ofJdk("bmp", bytes, decoding)) {
            return bmp.readBitmap();
        }
    }

    ImageReader reader() {
        return reader;
    }

    Bitmap readBitmap() throws IOException {
        return Rasters.toBitmap(readImage(), decoding);
    }

    /** The first image with its samples as they are stored. */
    BufferedImage readImage() throws IOException {
        ImageTypeSpecifier type = reader.getRawImageType(0);
        int bits = type == null ? 32 : type.getColorModel().getPixelSize();
        decoding.admit(reader.getWidth(0), reader.getHeight(0), (bits + 7) / 8);
        ImageReadParam parameters = reader.getDefaultReadParam();
        BufferedImage image = reader.read(0, parameters);
        decoding.job().checkCancelled();
        return image;
    }

    @Override
    public void close() {
        reader.dispose();
    }
}
