package quell.ui.theme;

import com.formdev.flatlaf.extras.FlatSVGIcon;
import com.formdev.flatlaf.extras.FlatSVGUtils;
import java.util.List;
import java.util.Objects;

/** The editor's own SVG icons. They are drawn in FlatLaf's action colours, which it swaps with the theme. */
public final class Icons {
    private Icons() {}

    public static FlatSVGIcon named(String name) {
        return new FlatSVGIcon("quell/ui/icons/" + name + ".svg", Icons.class.getClassLoader());
    }

    /** The application icon, in the sizes that window systems ask for. */
    public static List<java.awt.Image> application() {
        return FlatSVGUtils.createWindowIconImages(
                Objects.requireNonNull(Icons.class.getResource("/quell/ui/icons/quell.svg")));
    }
}
