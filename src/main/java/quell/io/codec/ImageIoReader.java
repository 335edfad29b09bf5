package quell.io.codec;

import com.twelvemonkeys.imageio.stream.ByteArrayImageInputStream;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.Iterator;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.stream.ImageInputStream;
import quell.image.Bitmap;

/** An ImageIO reader on a file's bytes, with the size check, progress and cancellation wired in. */
public final class ImageIoReader implements AutoCloseable {
    private final ImageReader reader;
    private final Decoding decoding;

    public ImageIoReader(ImageReader reader, byte[] bytes, Decoding decoding) {
        this(reader, new ByteArrayImageInputStream(bytes), decoding);
    }

    private ImageIoReader(ImageReader reader, ImageInputStream input, Decoding decoding) {
        this.reader = reader;
        this.decoding = decoding;
        reader.setInput(input, false, true);
        reader.addIIOReadProgressListener(new ImageIoProgress(decoding.job()));
    }

    /** The JDK's own reader, whatever plug-ins have put themselves ahead of it. */
    public static ImageIoReader ofJdk(String format, byte[] bytes, Decoding decoding) {
        return new ImageIoReader(fromJdk(ImageIO.getImageReadersByFormatName(format)), bytes, decoding);
    }

    public static <T> T fromJdk(Iterator<T> codecs) {
        T codec = codecs.next();
        while (!codec.getClass().getModule().equals(ImageIO.class.getModule())) {
            codec = codecs.next();
        }
        return codec;
    }

    public static ImageIoReader ofPlugin(ImageReaderSpi plugin, byte[] bytes, Decoding decoding) throws IOException {
        return new ImageIoReader(plugin.createReaderInstance(), new PluginInput(bytes, decoding.job()), decoding);
    }

    public ImageReader reader() {
        return reader;
    }

    public Bitmap readBitmap() throws IOException {
        return Rasters.toBitmap(readImage(), decoding);
    }

    /** The first image, in the layout that the decoder prefers. */
    public BufferedImage readImage() throws IOException {
        return read(reader.getDefaultReadParam());
    }

    /** The first image in the file's own layout. Some decoders copy samples into another without converting them. */
    public BufferedImage readAsStored() throws IOException {
        ImageReadParam parameters = reader.getDefaultReadParam();
        parameters.setDestinationType(reader.getRawImageType(0));
        return read(parameters);
    }

    private BufferedImage read(ImageReadParam parameters) throws IOException {
        ImageTypeSpecifier type = reader.getRawImageType(0);
        int bits = type == null ? 32 : type.getColorModel().getPixelSize();
        decoding.admit(reader.getWidth(0), reader.getHeight(0), (bits + 7) / 8);
        BufferedImage image = reader.read(0, parameters);
        decoding.job().checkCancelled();
        return image;
    }

    @Override
    public void close() {
        reader.dispose();
    }
}
