package quell.ui.frame;

import java.util.List;
import javax.swing.JMenu;
import quell.recipe.Catalogue;
import quell.recipe.Recipe;
import quell.recipe.StepParser;
import quell.ui.kit.Command;
import quell.ui.kit.Texts;

/** The Image menu. */
final class ImageMenu {
    private final Context context;
    private final Filtering filtering;

    ImageMenu(Context context, Filtering filtering) {
        this.context = context;
        this.filtering = filtering;
    }

    JMenu build() {
        return Menus.of("&Image", List.of(denoise(), smooth()));
    }

    private JMenu denoise() {
        return Menus.sub(
                "&Denoise",
                List.of(
                        direct("Median &3×3", "median size=3"),
                        direct("Median &5×5", "median size=5"),
                        direct("Median &7×7", "median size=7"),
                        direct("Median 3×3 (&Luma)", "median size=3 mode=luma"),
                        dialog("&Median…", "median").keys("menu shift M")),
                List.of(dialog("Anisotropic &Diffusion…", "diffusion").keys("menu D")));
    }

    private JMenu smooth() {
        return Menus.sub(
                "&Smooth",
                List.of(
                        direct("Mean &3×3", "mean size=3"),
                        direct("Mean &5×5", "mean size=5"),
                        dialog("&Mean…", "mean")),
                List.of(direct("&Weighted 3×3", "weighted size=3"), direct("W&eighted 5×5", "weighted size=5")),
                List.of(dialog("&Gaussian…", "gaussian").keys("menu G")));
    }

    /** An item that applies a step at once. */
    private Command direct(String text, String step) {
        return direct(text, Texts.withoutMnemonic(text), step);
    }

    private Command direct(String text, String label, String step) {
        return context.commands()
                .onDocument(text, window -> filtering.apply(window, label, Recipe.of(StepParser.parse(step))));
    }

    private Command dialog(String text, String filter) {
        return context.commands().onDocument(text, window -> filtering.ask(window, Catalogue.find(filter)));
    }
}
