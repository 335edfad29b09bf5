package quell.ui.desktop;

import java.util.Optional;

/** While it is on, every document shows what the active one shows. */
public final class LinkedViews {
    private final DocumentDesktop desktop;
    private boolean on;
    private boolean following;

    public LinkedViews(DocumentDesktop desktop) {
        this.desktop = desktop;
        desktop.onChange(this::follow);
    }

    public boolean isOn() {
        return on;
    }

    public void toggle() {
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
