package quell.network;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import quell.kernel.NetworkKernels;
import quell.kernel.PlaneKernels;

/** The networks in the jar, each read on first use. */
@SuppressWarnings("ImmutableEnumChecker") // the field only keeps what has been read
public enum Model {
    FAST,
    BEST,
    RAW,
    DUST,
    INK,
    SHEET;

    private @Nullable Network network;

    /** Throws {@link UncheckedIOException} if the jar is damaged. */
    public synchronized Network network() {
        if (network == null) {
            // Asking for the kernels has them compiled while the weights are read.
            NetworkKernels.get();
            PlaneKernels.get();
            network = load(name().toLowerCase(Locale.ROOT) + ".qnet");
        }
        return network;
    }

    static Network load(String file) {
        try (InputStream in = Model.class.getResourceAsStream(file)) {
            if (in == null) {
                throw new IOException("it is missing");
            }
            return NetworkFile.parse(in.readAllBytes());
        } catch (IOException damaged) {
            throw new UncheckedIOException(
                    "the trained model " + file + " cannot be used, since " + damaged.getMessage()
                            + "; install Quell again",
                    damaged);
        }
    }
}
