package quell.io;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import quell.disk.FileProblem;
import quell.disk.OpenFile;
import quell.disk.SafeFile;
import quell.engine.Job;
import quell.engine.Memory;
import quell.io.codec.Codec;
import quell.io.codec.SaveOptions;
import quell.io.codec.Saved;
import quell.io.codec.Writing;
import quell.picture.Picture;
import quell.picture.Stack;

/** Saves images, whole or not at all. */
public final class ImageSaver {
    private ImageSaver() {}

    /** What of a picture a writable format cannot hold, each as a phrase. */
    public static List<String> losses(Picture picture, ImageFormat format, SaveOptions options) {
        return Writing.losses(picture, format.codec().writable().orElseThrow().capacity(), options);
    }

    public static Saved write(
            Picture picture, Origin origin, Path file, ImageFormat format, SaveOptions options, Job job)
            throws FileProblem {
        return write(Stack.of(picture), 0, origin, file, format, options, job);
    }

    /** Writes through {@link SafeFile}. A format without pages takes the one numbered {@code preferred}. */
    public static Saved write(
            Stack stack, int preferred, Origin origin, Path file, ImageFormat format, SaveOptions options, Job job)
            throws FileProblem {
        Codec.Writable writer = format.codec()
                .writable()
                .orElseThrow(() -> new FileProblem(
                        file, "Quell cannot write " + format + "; use one of " + ImageFormat.writableExtensions()));
        refuseToReplace(file, writer);
        Writing writing = new Writing(stack, preferred, writer.capacity(), options, job);
        try {
            SafeFile.write(
                    file,
                    origin.files(),
                    out -> {
                        writer.write(writing, out, job);
                        job.checkCancelled();
                    },
                    draft -> origin.beforeReplacing(file, draft, writing.holdsLess(), writing::note));
            return writing.outcome();
        } catch (OutOfMemoryError full) {
            throw new FileProblem(file, "saving " + Memory.shortage(), full);
        }
    }

    private static void refuseToReplace(Path file, Codec.Writable writer) throws FileProblem {
        Optional<String> objection;
        try (OpenFile existing = Files.isRegularFile(file) ? new OpenFile(file) : null) {
            objection = existing == null ? Optional.empty() : writer.objectionToReplacing(existing);
        } catch (IOException leftToTheSave) {
            return;
        }
        if (objection.isPresent()) {
            throw new FileProblem(file, "cannot be written: " + objection.get());
        }
    }
}
