package quell.ui.frame;

import java.util.Optional;

/** While it is on, every document shows what the active one shows. */
final class LinkedViews {
    private final DocumentDesktop desktop;
    private boolean on;
    private boolean following;

    LinkedViews(DocumentDesktop desktop) {
        this.desktop = desktop;
        desktop.onChange(this::follow);
    }

    boolean isOn() {
        return on;
    }

    void toggle() {
        on = !on;
        desktop.announce();
    }

    private void follow() {
        Optional<DocumentWindow> leader = desktop.active();
        if (on && !following && leader.isPresent()) {
            following = true;
            desktop.windows().stream()
                    .filter(window -> !window.equals(leader.get()))
                    .forEach(window -> window.viewport().follow(leader.get().viewport()));
            following = false;
        }
    }
}
