package quell.io.codec;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongConsumer;
import java.util.stream.DoubleStream;
import quell.disk.ByteSource;
import quell.disk.FileProblem;
import quell.disk.Holding;
import quell.engine.Job;
import quell.engine.Memory;
import quell.image.Axes;
import quell.image.Bitmap;
import quell.image.Range;
import quell.picture.Picture;
import quell.picture.Stack;

/**
 * A file on its way to a codec.
 *
 * @param file its name, for messages
 * @param holding what keeps the source open
 * @param password empty if none was given
 * @param beforeAllocating hears each page's size, in 8-bit pixels, before that is decoded
 */
public record Reading(
        Path file, Codec format, ByteSource source, Holding holding, String password, LongConsumer beforeAllocating) {
    private static final long LARGEST_FILE = Integer.MAX_VALUE - 8;

    /** Decodes a file, or a page of one. */
    public interface Decoder<T> {
        T decode(Decoding decoding) throws IOException;
    }

    /** Decodes a file that is all in memory. */
    public interface WholeDecoder {
        Picture decode(byte[] content, Decoding decoding) throws IOException;
    }

    public Stack pages(Axes axes, Stack.Pages pages) {
        return new Stack(axes, pages, holding);
    }

    /** Decodes the stored pixels of one page. */
    public interface PageDecoder {
        Bitmap decode(int index, Decoding decoding) throws IOException;
    }

    /** Pages that share one scale for each channel if they are a series, since they would otherwise flicker. */
    public Stack series(Axes axes, PageDecoder decoder) {
        Map<Integer, Range> extents = new ConcurrentHashMap<>();
        return pages(
                axes,
                (index, job) -> attempt(job, decoding -> {
                    Picture picture = decoding.upright(decoder.decode(index, decoding));
                    Bitmap page = picture.bitmap();
                    if (page.isDeep() && axes.series() && axes.size() > 1) {
                        int model = axes.model(index);
                        Range extent = extents.containsKey(model)
                                ? extents.get(model)
                                : extentOfChannel(axes, decoder, model, job.between(1, 1));
                        extents.put(model, extent);
                        page = page.withScale(decoding.scale(page.depth(), extent));
                    }
                    return picture.with(page, picture.metadata());
                }));
    }

    /** A few pages stand for all. */
    private Range extentOfChannel(Axes axes, PageDecoder decoder, int model, Job job) throws FileProblem {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (int page : DoubleStream.of(0, 0.25, 0.5, 0.75, 1)
                .mapToInt(share -> axes.along(model, share))
                .distinct()
                .toArray()) {
            Range extent = attempt(job, decoding -> decoding.upright(decoder.decode(page, decoding)))
                    .bitmap()
                    .extent();
            least = Math.min(least, extent.black());
            most = Math.max(most, extent.white());
        }
        return new Range(least, most);
    }

    /** For a format that holds one picture. */
    public Stack single(WholeDecoder decoder) throws FileProblem {
        if (!fitsMemory()) {
            throw new FileProblem(file, "the file is larger than 2 GB, which is the most that Quell opens");
        }
        return pages(Axes.SINGLE, (index, job) -> attempt(job, decoding -> decoder.decode(content(), decoding)));
    }

    public boolean fitsMemory() {
        return source.size() <= LARGEST_FILE;
    }

    /** The same with the content in memory, and the file closed. */
    public Reading inMemory(Job job) throws FileProblem {
        ByteSource content = ByteSource.of(attempt(job, decoding -> content()));
        holding.close();
        return new Reading(file, format, content, Holding.NOTHING, password, beforeAllocating);
    }

    private byte[] content() {
        return source.read(0, (int) source.size());
    }

    /** Puts every way in which decoding can fail into words. */
    public <T> T attempt(Job job, Decoder<T> decoder) throws FileProblem {
        try {
            source.requireUnchanged();
            return decoder.decode(new Decoding(job, (width, height, bytesPerPixel) -> {
                checkSize(width, height, (long) width * height * (Math.max(4, bytesPerPixel) + bytesPerPixel));
                beforeAllocating.accept((long) width * height * Math.max(4, bytesPerPixel) / 4);
            }));
        } catch (BadImageException explained) {
            throw new FileProblem(file, explained.reason(), explained);
        } catch (FileProblem.Locked locked) {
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
