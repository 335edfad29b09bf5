package quell.disk;

/** Whatever keeps files open so that their pages can be read later. */
public interface Holding extends AutoCloseable {
    Holding NOTHING = () -> {};

    @Override
    void close();
}
