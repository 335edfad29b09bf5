package quell.io.codec;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import quell.disk.ByteSource;
import quell.disk.FileOutput;
import quell.disk.FileProblem;
import quell.engine.Job;
import quell.picture.Stack;

/** One file format: how to recognise it, how to open it, and what it can hold if Quell writes it. */
public abstract class Codec {
    /** How surely a file is of this format. The surest codec gets it. */
    public enum Match {
        NONE,
        /** Other formats are stored in the same container. */
        CONTAINER,
        /** The file's name says so, or its content beyond the container. */
        LIKELY,
        SURE;

        public Match onlyIf(boolean holds) {
            return holds ? this : NONE;
        }
    }

    /** What sets its files apart from other pictures. */
    public enum Trait {
        /** A program of the system's decodes it, and its files are originals that no save should stand in for. */
        FROM_CAMERA,
        /** Its samples always have more than 8 bits. */
        DEEP,
        /** It is mostly not a picture, and a page of it is more than pixels. */
        DOCUMENT
    }

    /**
     * What there is to know a file by.
     *
     * @param text its first bytes, each as one character
     * @param extension that of its name, in lower case
     */
    public record Head(String text, String extension, ByteSource file) {
        private static final int LENGTH = 64;

        public static Head of(ByteSource file, String extension) {
            byte[] start = file.read(0, (int) Math.min(LENGTH, file.size()));
            return new Head(new String(start, StandardCharsets.ISO_8859_1), extension.toLowerCase(Locale.ROOT), file);
        }

        public boolean startsWithAny(String... signatures) {
            return Arrays.stream(signatures).anyMatch(text::startsWith);
        }

        public boolean holds(int position, String signature) {
            return file.size() >= position + signature.length()
                    && new String(file.read(position, signature.length()), StandardCharsets.ISO_8859_1)
                            .equals(signature);
        }

        /** Whether it is an ISO media file that lists one of these brands. */
        public boolean hasBrand(String... brands) {
            return text.startsWith("ftyp", 4) && Arrays.stream(brands).anyMatch(text::contains);
        }
    }

    private final String title;
    private final List<String> extensions;

    /** The extensions are separated by spaces, the usual one first. */
    protected Codec(String title, String extensions) {
        this.title = title;
        this.extensions = List.of(extensions.split(" ", -1));
    }

    public final List<String> extensions() {
        return extensions;
    }

    public Set<Trait> traits() {
        return Set.of();
    }

    public abstract Match match(Head head);

    /** Decodes no pixels yet. */
    public abstract Stack open(Reading reading, Job job) throws FileProblem;

    /** Empty unless it is {@link Writable}. */
    public final Optional<Writable> writable() {
        return this instanceof Writable writable ? Optional.of(writable) : Optional.empty();
    }

    /** A codec that also writes. */
    public interface Writable {
        Capacity capacity();

        /** Why an existing file must not give way to one of this format, if it must not. */
        default Optional<String> objectionToReplacing(ByteSource file) {
            return Optional.empty();
        }

        void write(Writing writing, FileOutput out, Job job) throws IOException;
    }

    @Override
    public final String toString() {
        return title;
    }
}
