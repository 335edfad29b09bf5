package quell.io;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Optional;
import java.util.function.LongConsumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import quell.disk.ByteSource;
import quell.disk.FileNames;
import quell.disk.FileProblem;
import quell.disk.Holding;
import quell.disk.OpenFile;
import quell.engine.Job;
import quell.io.codec.Codec;
import quell.io.codec.Reading;
import quell.picture.Picture;
import quell.picture.Stack;

/** Opens image files, going by their content and not by their names. */
public final class ImageLoader {
    private ImageLoader() {}

    /** The first page alone, with the loss of any others among its losses. */
    public static Picture read(Path file, Job job) throws FileProblem {
        try (LoadedImage loaded = open(file, job, pixels -> {})) {
            return firstOf(loaded.stack(), job);
        }
    }

    /** The same of a file's content in memory. The name is only for messages. */
    public static Picture read(Path name, byte[] content, Job job) throws FileProblem {
        ByteSource source = ByteSource.of(content);
        Codec codec = identify(name, source).codec();
        return firstOf(codec.open(new Reading(name, codec, source, Holding.NOTHING, "", pixels -> {}), job), job);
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

    /** The same with the password of a locked file. */
    public static LoadedImage open(Path file, String password, Job job, LongConsumer beforeAllocating)
            throws FileProblem {
        OpenFile source = openFile(file);
        try {
            ImageFormat format = identify(file, source);
            Reading reading = new Reading(file, format.codec(), source, source, password, beforeAllocating);
            return new LoadedImage(format.codec().open(reading, job), format);
        } catch (FileProblem | RuntimeException failure) {
            source.close();
            throw failure;
        }
    }

    /** Whether a file found in a folder is meant as an image, by its name or its content, readable or not. */
    public static boolean looksLikeImage(Path file, boolean orDocument) {
        Predicate<ImageFormat> counts = format -> orDocument || !format.isDocument();
        if (ImageFormat.ofName(file).filter(counts).isPresent()) {
            return true;
        }
        try (OpenFile source = openFile(file)) {
            Codec.Head head = Codec.Head.of(source, FileNames.extension(file));
            return ImageFormat.ofContent(head).filter(counts).isPresent()
                    || ForeignFiles.unreadable(head).isPresent();
        } catch (FileProblem | UncheckedIOException unreadable) {
            return false;
        }
    }

    /** The format of a file's content. */
    public static ImageFormat identify(Path file) throws FileProblem {
        try (OpenFile source = openFile(file)) {
            return identify(file, source);
        }
    }

    private static ImageFormat identify(Path file, ByteSource source) throws FileProblem {
        try {
            Codec.Head head = Codec.Head.of(source, FileNames.extension(file));
            Optional<String> foreign = ForeignFiles.unreadable(head);
            if (foreign.isPresent()) {
                throw new FileProblem(file, foreign.get());
            }
            return ImageFormat.ofContent(head).orElseThrow(() -> new FileProblem(file, ForeignFiles.notAnImage(head)));
        } catch (UncheckedIOException disk) {
            throw FileProblem.reading(file, Objects.requireNonNull(disk.getCause()));
        }
    }

    private static OpenFile openFile(Path file) throws FileProblem {
        try {
            if (Files.isDirectory(file)) {
                throw new FileProblem(file, "this is a folder, not an image");
            }
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                throw new IOException("it is not an ordinary file");
            }
            return new OpenFile(file);
        } catch (IOException failure) {
            throw FileProblem.reading(file, failure);
        }
    }
}
