package quell.io;

/** What was read from a file, and the format that its content turned out to have. */
public record LoadedImage(Picture picture, ImageFormat format) {}
