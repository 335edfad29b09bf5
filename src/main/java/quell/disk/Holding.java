package quell.disk;

import java.io.IOException;
import java.nio.file.Path;

/** Whatever keeps files open so that their pages can be read later. */
public interface Holding extends AutoCloseable {
    Holding NOTHING = () -> {};

    /** Keeps the pages readable though a file is about to be replaced. */
    default void outlive(Path replaced) throws IOException {}

    @Override
    void close();
}
