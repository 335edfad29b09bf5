package quell.io.codec;

import java.io.IOException;

/** A file that cannot be decoded, with the cause in words that a user can follow. */
public final class BadImageException extends IOException {
    private final String reason;

    public BadImageException(String reason) {
        super(reason);
        this.reason = reason;
    }

    public static BadImageException cutOff(String format) {
        return new BadImageException("the " + format + " file is cut off before the end of the image");
    }

    public static BadImageException damaged(String format, String how) {
        return new BadImageException("the " + format + " file is damaged: " + how);
    }

    public String reason() {
        return reason;
    }
}
