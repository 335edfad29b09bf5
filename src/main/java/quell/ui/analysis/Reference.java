package quell.ui.analysis;

import quell.document.Still;

/** An image that another can be measured against: a step of its own history, or another document. */
public record Reference(String title, Still still) {
    @Override
    public String toString() {
        return title;
    }
}
