package quell.engine;

import java.util.function.Supplier;
import java.util.function.ToLongFunction;
import quell.image.Bitmap;

/**
 * One kind of fact about a whole image. It is worked out on first use and kept in the {@link Cache}, which is what lets
 * a preview follow a slider without analysing the image again. It must be the same each time that it is worked out.
 *
 * @param <T> the fact
 */
public final class Analysis<T> {
    private static final long SMALL = 4096;

    private final ToLongFunction<T> bytes;

    private Analysis(ToLongFunction<T> bytes) {
        this.bytes = bytes;
    }

    /** One whose size does not grow with the image. */
    public static <T> Analysis<T> small() {
        return new Analysis<>(fact -> SMALL);
    }

    /** {@code bytes} gives the memory that a fact takes. */
    public static <T> Analysis<T> sized(ToLongFunction<T> bytes) {
        return new Analysis<>(bytes);
    }

    public T of(Bitmap image, Supplier<T> workOut) {
        return of(image, "", workOut);
    }

    /** A fact that also depends on something else, such as a setting. Only the newest variant is kept. */
    public T of(Bitmap image, Object variant, Supplier<T> workOut) {
        return Cache.SHARED.get(image, this, variant, workOut, fact -> SMALL + bytes.applyAsLong(fact));
    }
}
