package quell.io.codec;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import quell.engine.Job;
import quell.io.metadata.Metadata;

/** One file being read: it vets the size, and collects all that a reader finds besides pixels. */
public final class Decoding {
    /** Decides whether an image may be allocated. */
    public interface SizeCheck {
        /** {@code bytesPerPixel} is what the decoder needs on top of the finished image. */
        void check(int width, int height, int bytesPerPixel) throws BadImageException;
    }

    private final Job job;
    private final SizeCheck sizeCheck;
    private final Set<String> losses = new LinkedHashSet<>();
    private Metadata metadata = Metadata.NONE;

    public Decoding(Job job, SizeCheck sizeCheck) {
        this.job = job;
        this.sizeCheck = sizeCheck;
    }

    public Metadata metadata() {
        return metadata;
    }

    public List<String> losses() {
        return List.copyOf(losses);
    }

    Job job() {
        return job;
    }

    /** To be called once, before anything the size of the image is allocated. */
    void admit(int width, int height, int bytesPerPixel) throws BadImageException {
        sizeCheck.check(width, height, bytesPerPixel);
    }

    void note(UnaryOperator<Metadata> change) {
        metadata = change.apply(metadata);
    }

    void lose(String what) {
        losses.add(what);
    }

    void loseDepth(int bits) {
        if (bits > 8) {
            lose(bits + "-bit samples were reduced to 8 bits");
        }
    }

    /** {@code unit} is "page" or "frame". */
    void loseAllButFirst(long count, String unit) {
        if (count > 1) {
            lose("only the first of " + count + " " + unit + "s was read");
        }
    }
}
