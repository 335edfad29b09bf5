package quell.ui.analysis;

import quell.document.Revision;

/** An image that another can be measured against: a step of its own history, or another document. */
public record Reference(String title, Revision revision) {
    @Override
    public String toString() {
        return title;
    }
}
