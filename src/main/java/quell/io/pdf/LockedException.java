package quell.io.pdf;

import java.io.IOException;

/** A PDF that the password given, or the lack of one, does not open. */
public final class LockedException extends IOException {
    LockedException(Throwable cause) {
        super("the PDF is locked with a password; open it in the editor, which asks for that", cause);
    }
}
