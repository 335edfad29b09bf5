package quell.io;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import quell.engine.Job;
import quell.engine.Memory;
import quell.image.Axes;
import quell.image.Bitmap;
import quell.image.Range;
import quell.io.codec.BadImageException;
import quell.io.codec.BmpReader;
import quell.io.codec.Decoding;
import quell.io.codec.GifReader;
import quell.io.codec.NetpbmReader;
import quell.io.codec.ToneMapping;
import quell.io.codec.WebpReader;
import quell.io.converted.HeifReader;
import quell.io.converted.RawReader;
import quell.io.jpeg.JpegReader;
import quell.io.metadata.ByteSource;
import quell.io.pdf.Leaf;
import quell.io.pdf.LockedException;
import quell.io.pdf.PdfFile;
import quell.io.png.PngReader;
import quell.io.tiff.TiffFile;

/** Opens image files, going by their content and not by their names. */
public final class ImageLoader {
    private static final long LARGEST_FILE = Integer.MAX_VALUE - 8;

    private final Path file;
    private final ImageFormat format;
    private final LongConsumer beforeAllocating;

    private ImageLoader(Path file, ImageFormat format, LongConsumer beforeAllocating) {
        this.file = file;
        this.format = format;
        this.beforeAllocating = beforeAllocating;
    }

    /** Decodes a file, or a page of one. */
    private interface Decoder<T> {
        T decode(Decoding decoding) throws IOException;
    }

    /** The first page alone, with the loss of any others among its losses. */
    public static Picture read(Path file, Job job) throws FileProblem {
        try (LoadedImage loaded = open(file, job, pixels -> {})) {
            return firstOf(loaded.stack(), job);
        }
    }

    /** The same of a file's content in memory. The name is only for messages. */
    public static Picture read(Path name, byte[] content, Job job) throws FileProblem {
        ImageFormat format = identify(name, Arrays.copyOf(content, Math.min(content.length, Signatures.LENGTH)));
        ImageLoader loader = new ImageLoader(name, format, pixels -> {});
        return switch (format) {
            case TIFF -> firstOf(loader.tiff(ByteSource.of(content), null, job), job);
            case PDF -> firstOf(loader.pdf(ByteSource.of(content), null, "", job), job);
            default -> loader.attempt(job, decoding -> loader.whole(content, decoding));
        };
    }

    private static Picture firstOf(Stack stack, Job job) throws FileProblem {
        Picture first = stack.page(0, job);
        return stack.size() == 1
                ? first
                : first.withLosses(Stream.concat(
                                first.losses().stream(),
                                Stream.of("only the first of " + stack.size() + " pages was read"))
                        .toList());
    }

    /** Decodes nothing yet. Tells {@code beforeAllocating} each page's size, in 8-bit pixels, before decoding it. */
    public static LoadedImage open(Path file, Job job, LongConsumer beforeAllocating) throws FileProblem {
        return open(file, "", job, beforeAllocating);
    }

    /** The same with the password of a locked PDF. */
    public static LoadedImage open(Path file, String password, Job job, LongConsumer beforeAllocating)
            throws FileProblem {
        try {
            if (Files.isDirectory(file)) {
                throw new FileProblem(file, "this is a folder, not an image");
            }
            ImageLoader loader = new ImageLoader(file, identify(file), beforeAllocating);
            return new LoadedImage(loader.open(password, job), loader.format);
        } catch (IOException failure) {
            throw FileProblem.reading(file, failure);
        }
    }

    private Stack open(String password, Job job) throws IOException {
        if (format.writesPages()) {
            OpenFile source = new OpenFile(file);
            try {
                return format == ImageFormat.PDF ? pdf(source, source, password, job) : tiff(source, source, job);
            } catch (FileProblem | RuntimeException failure) {
                source.close();
                throw failure;
            }
        }
        if (Files.size(file) > LARGEST_FILE) {
            throw new FileProblem(file, "the file is larger than 2 GB, which is the most that Quell opens");
        }
        return new Stack(Axes.SINGLE, (index, own) -> attempt(own, decoding -> whole(content(), decoding)), null);
    }

    private byte[] content() throws FileProblem {
        try {
            return Files.readAllBytes(file);
        } catch (IOException failure) {
            throw FileProblem.reading(file, failure);
        }
    }

    private Stack pdf(ByteSource source, @Nullable OpenFile held, String password, Job job) throws FileProblem {
        PdfFile pdf = attempt(job, decoding -> new PdfFile(source, password));
        if (held != null && pdf.size() == 1 && source.size() <= LARGEST_FILE) {
            // The file of a single page is closed once that is read, and a save needs the rest of it.
            byte[] content = attempt(job, decoding -> source.read(0, (int) source.size()));
            held.close();
            return pdf(ByteSource.of(content), null, password, job);
        }
        Function<Boolean, Stack.Pages> pages = scanAlone -> (index, own) -> attempt(own, decoding -> {
            if (held != null) {
                held.requireUnchanged();
            }
            return Picture.upright(pdf.read(index, scanAlone, decoding), decoding);
        });
        return new Stack(
                Axes.pages(pdf.size(), false),
                pages.apply(false),
                Stream.ofNullable(held).toList(),
                IntStream.range(0, pdf.size())
                        .boxed()
                        .collect(Collectors.toMap(index -> index, index -> new Leaf(pdf, index))),
                pages.apply(true));
    }

    private Stack tiff(ByteSource source, @Nullable OpenFile held, Job job) throws FileProblem {
        TiffFile tiff = attempt(job, decoding -> new TiffFile(source, FileNames.name(file), decoding));
        Map<Integer, Range> extents = new ConcurrentHashMap<>();
        return new Stack(
                tiff.axes(),
                (index, own) -> attempt(own, decoding -> {
                    if (held != null) {
                        held.requireUnchanged();
                    }
                    Picture picture = Picture.upright(tiff.read(index, decoding), decoding);
                    Bitmap page = picture.bitmap();
                    if (page.isDeep() && tiff.axes().series() && tiff.axes().size() > 1) {
                        int model = tiff.axes().model(index);
                        Range extent = extents.containsKey(model)
                                ? extents.get(model)
                                : extentOfChannel(tiff, model, own.between(1, 1));
                        extents.put(model, extent);
                        page = page.withScale(decoding.scale(page.depth(), extent));
                    }
                    return picture.with(page, picture.metadata());
                }),
                held);
    }

    /** One scale serves a whole channel, or its pages would flicker. A few of them stand for all. */
    private Range extentOfChannel(TiffFile tiff, int model, Job job) throws FileProblem {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int page : DoubleStream.of(0, 0.25, 0.5, 0.75, 1)
                .mapToInt(share -> tiff.axes().along(model, share))
                .distinct()
                .toArray()) {
            Range extent = attempt(job, decoding -> Picture.upright(tiff.read(page, decoding), decoding))
                    .bitmap()
                    .extent();
            least = Math.min(least, extent.black());
            most = Math.max(most, extent.white());
        }
        return new Range(least, most);
    }

    /** Whether a file found in a folder is meant as an image, by its name or its content, readable or not. */
    public static boolean looksLikeImage(Path file, boolean orPdf) {
        Predicate<ImageFormat> counts = format -> orPdf || format != ImageFormat.PDF;
        if (ImageFormat.ofName(file).filter(counts).isPresent()) {
            return true;
        }
        try {
            byte[] head = head(file);
            return Signatures.format(head, "").filter(counts).isPresent()
                    || Signatures.unreadable(head).isPresent();
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** The format of a file's content. */
    public static ImageFormat identify(Path file) throws IOException {
        ImageFormat format = identify(file, head(file));
        if (format != ImageFormat.TIFF) {
            return format;
        }
        OpenFile source = new OpenFile(file);
        try {
            return TiffFile.isRaw(source) ? ImageFormat.RAW : format;
        } catch (UncheckedIOException disk) {
            throw Objects.requireNonNull(disk.getCause());
        } finally {
            source.close();
        }
    }

    private static ImageFormat identify(Path file, byte[] head) throws FileProblem {
        Optional<String> foreign = Signatures.unreadable(head);
        if (foreign.isPresent()) {
            throw new FileProblem(file, foreign.get());
        }
        return Signatures.format(head, FileNames.extension(file))
                .orElseThrow(() -> new FileProblem(file, Signatures.notAnImage(head)));
    }

    private static byte[] head(Path file) throws IOException {
        if (Files.exists(file) && !Files.isRegularFile(file)) {
            throw new IOException("it is not an ordinary file");
        }
        try (InputStream in = Files.newInputStream(file)) {
            return in.readNBytes(Signatures.LENGTH);
        }
    }

    private Picture whole(byte[] bytes, Decoding decoding) throws IOException {
        Bitmap stored = switch (format) {
            case PNG -> PngReader.read(bytes, decoding);
            case JPEG -> JpegReader.read(bytes, decoding);
            case BMP -> BmpReader.read(bytes, decoding);
            case GIF -> GifReader.read(bytes, decoding);
            case WEBP -> WebpReader.read(bytes, decoding);
            case HEIC, AVIF -> HeifReader.read(bytes, format == ImageFormat.AVIF, decoding);
            case RAW -> RawReader.read(bytes, decoding);
            default -> NetpbmReader.read(bytes, decoding);
        };
        // Other formats can state HDR only in a profile, which shows it rightly and is saved with it.
        boolean mayBeHdr = format == ImageFormat.PNG || format == ImageFormat.HEIC || format == ImageFormat.AVIF;
        Picture picture = Picture.upright(mayBeHdr ? ToneMapping.forDisplay(stored, decoding) : stored, decoding);
        return format == ImageFormat.JPEG && picture.losses().stream().noneMatch(JpegReader::isDamage)
                ? picture.readFromJpeg(bytes)
                : picture;
    }

    /** Puts every way in which decoding can fail into words. */
    private <T> T attempt(Job job, Decoder<T> decoder) throws FileProblem {
        try {
            return decoder.decode(new Decoding(job, (width, height, bytesPerPixel) -> {
                checkSize(width, height, (long) width * height * (Math.max(4, bytesPerPixel) + bytesPerPixel));
                beforeAllocating.accept((long) width * height * Math.max(4, bytesPerPixel) / 4);
            }));
        } catch (BadImageException explained) {
            throw new FileProblem(file, explained.reason(), explained);
        } catch (LockedException locked) {
            throw new FileProblem(file, String.valueOf(locked.getMessage()), locked);
        } catch (FileProblem | CancellationException asItIs) {
            throw asItIs;
        } catch (UncheckedIOException disk) {
            throw FileProblem.reading(file, Objects.requireNonNull(disk.getCause()));
        } catch (IOException | RuntimeException | StackOverflowError | OutOfMemoryError unexplained) {
            // Decoders meet damage with all kinds of exceptions, and some wrap a lack of memory in one.
            boolean full =
                    unexplained instanceof OutOfMemoryError || unexplained.getCause() instanceof OutOfMemoryError;
            throw new FileProblem(
                    file,
                    full
                            ? "the image " + Memory.shortage()
                            : "the " + format + " file is damaged, cut off or of a kind that Quell cannot read",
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
