package quell.filter;

/** A step, a setting or a recipe that cannot be used. The message is for the user. */
public final class InvalidStepException extends IllegalArgumentException {
    public InvalidStepException(String message) {
        super(message);
    }
}
