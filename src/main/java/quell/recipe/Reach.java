package quell.recipe;

import quell.image.Axes;

/**
 * The pages of a stack that an edit changes.
 *
 * @param page the one that was in view; 0 for all pages
 */
public record Reach(Kind kind, int page) {
    public static final Reach ALL = new Reach(Kind.ALL, 0);

    /** How far it goes from that page. */
    public enum Kind {
        ALL,
        CHANNEL,
        PAGE
    }

    public Reach {
        page = kind == Kind.ALL ? 0 : page;
    }

    public boolean includes(int index, Axes axes) {
        return switch (kind) {
            case ALL -> true;
            case CHANNEL -> axes.channel(index) == axes.channel(page);
            case PAGE -> index == page;
        };
    }
}
