package quell.io.pdf;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.Iterator;
import java.util.Locale;
import javax.imageio.ImageIO;
import javax.imageio.ImageReadParam;
import javax.imageio.ImageReader;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.metadata.IIOMetadata;
import javax.imageio.spi.IIORegistry;
import javax.imageio.spi.ImageReaderSpi;
import javax.imageio.stream.ImageInputStream;
import javax.imageio.stream.MemoryCacheImageInputStream;
import org.jspecify.annotations.Nullable;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.io.codec.BadImageException;
import quell.io.codec.ImageIoReader;
import quell.io.converted.Jpeg2000;

/**
 * The ImageIO plug-in that PDFBox asks for JPEG 2000, on top of OpenJPEG's converter. It claims no file by its content,
 * so nothing else in the program comes to use it by chance.
 */
final class Jpeg2000Reader extends ImageReader {
    private static final String FORMAT = "JPEG2000";
    // PDFBox has no way to hand it on.
    private static final ThreadLocal<Job> JOB = ThreadLocal.withInitial(Job::create);

    /** Work that may meet such a picture. */
    interface Reading {
        Bitmap read() throws IOException;
    }

    private static final class Provider extends ImageReaderSpi {
        Provider() {
            vendorName = "Quell";
            version = "1";
            names = new String[] {FORMAT};
            pluginClassName = Jpeg2000Reader.class.getName();
            inputTypes = new Class<?>[] {ImageInputStream.class};
        }

        @Override
        public boolean canDecodeInput(Object source) {
            return false;
        }

        @Override
        public ImageReader createReaderInstance(Object extension) {
            return new Jpeg2000Reader(this);
        }

        @Override
        public String getDescription(Locale locale) {
            return "JPEG 2000 through OpenJPEG";
        }
    }

    private @Nullable ImageReader converted;

    private Jpeg2000Reader(Provider provider) {
        super(provider);
    }

    /** A reader that is on the class path already needs no converter, and is left to do the work. */
    static void register() {
        if (!ImageIO.getImageReadersByFormatName(FORMAT).hasNext()) {
            IIORegistry.getDefaultInstance().registerServiceProvider(new Provider());
        }
    }

    /** Lets the job's cancellation stop the converter, and brings out a cause that PDFBox has wrapped. */
    static Bitmap during(Job job, Reading reading) throws IOException {
        JOB.set(job);
        try {
            return reading.read();
        } catch (IOException failure) {
            job.checkCancelled();
            throw failure.getCause() instanceof BadImageException explained ? explained : failure;
        } finally {
            JOB.remove();
        }
    }

    private ImageReader converted() throws IOException {
        if (converted == null) {
            ImageInputStream in = (ImageInputStream) getInput();
            ByteArrayOutputStream content = new ByteArrayOutputStream();
            byte[] buffer = new byte[1 << 16];
            for (int count = in.read(buffer); count > 0; count = in.read(buffer)) {
                content.write(buffer, 0, count);
            }
            byte[] tiff = Jpeg2000.toTiff(content.toByteArray(), JOB.get());
            ImageReader reader = ImageIoReader.fromJdk(ImageIO.getImageReadersByFormatName("tiff"));
            reader.setInput(new MemoryCacheImageInputStream(new ByteArrayInputStream(tiff)));
            converted = reader;
        }
        return converted;
    }

    @Override
    public BufferedImage read(int index, ImageReadParam parameters) throws IOException {
        return converted().read(index, parameters);
    }

    @Override
    public int getNumImages(boolean allowSearch) {
        return 1;
    }

    @Override
    public int getWidth(int index) throws IOException {
        return converted().getWidth(index);
    }

    @Override
    public int getHeight(int index) throws IOException {
        return converted().getHeight(index);
    }

    @Override
    public Iterator<ImageTypeSpecifier> getImageTypes(int index) throws IOException {
        return converted().getImageTypes(index);
    }

    @Override
    public @Nullable IIOMetadata getStreamMetadata() {
        return null;
    }

    @Override
    public @Nullable IIOMetadata getImageMetadata(int index) {
        return null;
    }
}
