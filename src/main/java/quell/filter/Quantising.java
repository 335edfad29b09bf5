package quell.filter;

/** A filter that decides whether a black and white result is saved with 1 bit. Others leave that as it was. */
public interface Quantising {
    boolean givesOneBit(Step step);
}
