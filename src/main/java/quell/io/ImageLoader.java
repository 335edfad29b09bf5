package quell.io;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.LongConsumer;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.io.codec.BadImageException;
import quell.io.codec.BmpReader;
import quell.io.codec.Decoding;
import quell.io.codec.GifReader;
import quell.io.codec.NetpbmReader;
import quell.io.codec.WebpReader;
import quell.io.jpeg.JpegReader;
import quell.io.png.PngReader;
import quell.io.tiff.TiffReader;

/** Opens image files, going by their content and not by their names. */
public final class ImageLoader {
    private static final long LARGEST_FILE = Integer.MAX_VALUE - 8;

    private ImageLoader() {}

    public static LoadedImage read(Path file, Job job) throws FileProblem {
        return read(file, job, pixels -> {});
    }

    /** Tells {@code beforeAllocating} the image's pixel count as soon as the header gives it. It may block. */
    public static LoadedImage read(Path file, Job job, LongConsumer beforeAllocating) throws FileProblem {
        try {
            if (Files.isDirectory(file)) {
                throw new FileProblem(file, "this is a folder, not an image");
            }
            ImageFormat format = identify(file);
            if (Files.size(file) > LARGEST_FILE) {
                throw new FileProblem(file, "the file is larger than 2 GB, which is the most that Quell opens");
            }
            return load(file, format, Files.readAllBytes(file), job, beforeAllocating);
        } catch (IOException failure) {
            throw FileProblem.reading(file, failure);
        } catch (OutOfMemoryError full) {
            throw new FileProblem(file, "the image " + Memory.shortage(), full);
        }
    }

    /** Reads a file's content from memory. The name is only for messages. */
    public static LoadedImage read(Path name, byte[] content, Job job) throws FileProblem {
        return load(
                name,
                identify(name, Arrays.copyOf(content, Math.min(content.length, Signatures.LENGTH))),
                content,
                job,
                pixels -> {});
    }

    private static LoadedImage load(
            Path file, ImageFormat format, byte[] content, Job job, LongConsumer beforeAllocating) throws FileProblem {
        Decoding decoding = new Decoding(job, (width, height, bytesPerPixel) -> {
            checkSize(width, height, content.length + (long) width * height * (4 + bytesPerPixel));
            beforeAllocating.accept((long) width * height);
        });
        Bitmap stored = decode(file, format, content, decoding);
        return new LoadedImage(Picture.upright(stored, decoding.metadata(), decoding.losses()), format);
    }

    /** Whether a file found in a folder is meant as an image, by its name or its content, readable or not. */
    public static boolean looksLikeImage(Path file) {
        if (ImageFormat.ofName(file).isPresent()) {
            return true;
        }
        try {
            byte[] head = head(file);
            return Signatures.format(head).isPresent()
                    || Signatures.unreadable(head, FileNames.extension(file)).isPresent();
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** The format of a file's content. */
    public static ImageFormat identify(Path file) throws IOException {
        return identify(file, head(file));
    }

    private static ImageFormat identify(Path file, byte[] head) throws FileProblem {
        Optional<String> foreign = Signatures.unreadable(head, FileNames.extension(file));
        if (foreign.isPresent()) {
            throw new FileProblem(file, foreign.get());
        }
        return Signatures.format(head).orElseThrow(() -> new FileProblem(file, Signatures.notAnImage(head)));
    }

    private static byte[] head(Path file) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new IOException("it is not an ordinary file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(Signatures.LENGTH);
        }
    }

    private static Bitmap decode(Path file, ImageFormat format, byte[] bytes, Decoding decoding) throws FileProblem {
        try {
            return switch (format) {
                case PNG -> PngReader.read(bytes, decoding);
                case JPEG -> JpegReader.read(bytes, decoding);
                case TIFF -> TiffReader.read(bytes, decoding);
                case BMP -> BmpReader.read(bytes, decoding);
                case GIF -> GifReader.read(bytes, decoding);
                case WEBP -> WebpReader.read(bytes, decoding);
                case PBM, PGM, PPM, PNM -> NetpbmReader.read(bytes, decoding);
            };
        } catch (BadImageException explained) {
            throw new FileProblem(file, explained.reason(), explained);
        } catch (CancellationException cancelled) {
            throw cancelled;
        } catch (IOException | RuntimeException | StackOverflowError unexplained) {
            // Decoders meet damage with all kinds of exceptions, and some wrap a lack of memory in one.
            if (unexplained.getCause() instanceof OutOfMemoryError full) {
                throw full;
            }
            throw new FileProblem(
                    file,
                    "the " + format + " file is damaged, cut off or of a kind that Quell cannot read",
                    unexplained);
        }
    }

    private static void checkSize(int width, int height, long neededBytes) throws BadImageException {
        if (width < 1 || height < 1) {
            throw new BadImageException("the file is damaged: it gives its size as " + width + "×" + height);
        }
        String size =
                String.format(Locale.ROOT, "%d×%d (%.0f megapixels)", width, height, (double) width * height / 1e6);
        if ((long) width * height > Bitmap.MAX_PIXELS) {
            throw new BadImageException("at " + size + " the image is past Quell's limit of 500 megapixels");
        }
        if (neededBytes > Memory.limit()) {
            throw new BadImageException("at " + size + " the image " + Memory.shortage(neededBytes));
        }
    }
}
