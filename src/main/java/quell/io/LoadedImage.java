package quell.io;

import quell.picture.Stack;

/** A file's pages, and the format that its content turned out to have. */
public record LoadedImage(Stack stack, ImageFormat format) implements AutoCloseable {
    @Override
    public void close() {
        stack.close();
    }
}
