package quell.filter;

/** A filter that takes things out of the image, which a preview can point out first. */
public interface Deleting {}
