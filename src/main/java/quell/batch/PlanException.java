package quell.batch;

/** A batch that cannot start as it was asked for. The message is for the user. */
public final class PlanException extends Exception {
    PlanException(String message) {
        super(message);
    }
}
