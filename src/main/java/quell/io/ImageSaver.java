package quell.io;

import java.nio.file.Path;
import java.util.List;
import quell.disk.FileProblem;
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
        Writing writing = new Writing(stack, preferred, writer.capacity(), options);
        try {
            SafeFile.write(
                    file,
                    origin.files(),
                    out -> {
                        writer.write(writing, out, job);
                        job.checkCancelled();
                    },
                    draft -> {
                        origin.beforeReplacing(file, draft, writing.holdsLess(), writing::note);
                        stack.outlive(file);
                    });
            return writing.outcome();
        } catch (OutOfMemoryError full) {
            throw new FileProblem(file, "saving " + Memory.shortage(), full);
        }
    }
}
