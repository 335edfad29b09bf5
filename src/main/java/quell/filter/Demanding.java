package quell.filter;

/** A filter that cannot work on every page, or with all settings. */
public interface Demanding {
    /** Throws {@link InvalidStepException} with the reason. It is quick, and reads no pixels. */
    void check(Step step, Page page);
}
