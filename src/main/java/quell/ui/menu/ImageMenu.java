package quell.ui.menu;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import javax.swing.JMenu;
import quell.document.Document;
import quell.image.Region;
import quell.recipe.Catalogue;
import quell.recipe.Recipe;
import quell.recipe.StepParser;
import quell.ui.action.Commands;
import quell.ui.action.Context;
import quell.ui.action.Filtering;
import quell.ui.command.Command;
import quell.ui.desktop.DocumentWindow;
import quell.ui.text.Texts;

/** The Image menu. */
public final class ImageMenu {
    private final Context context;
    private final Filtering filtering;

    public ImageMenu(Context context, Filtering filtering) {
        this.context = context;
        this.filtering = filtering;
    }

    public JMenu build(RecipeCommands recipes) {
        Commands commands = context.commands();

        return Menus.of(
                "&Image",
                List.of(denoise(), restore(), page(), smooth(), sharpen(), noise()),
                recipes.build(),
                List.of(
                        dialog("De&velop…", "develop").foundBy("raw white balance exposure finish dng"),
                        dialog("&Levels…", "levels")
                                .keys("menu L")
                                .foundBy("dark brighten brightness contrast exposure gamma faded"),
                        direct("&Grayscale", "grayscale"),
                        dialog("&Threshold…", "threshold"),
                        dialog("Dept&h…", "depth").foundBy("bits float dither convert")),
                List.of(
                        commands.onDocument("&Crop to Selection", document -> document.selection() != null, this::crop),
                        Menus.sub(
                                "R&otate",
                                List.of(
                                        direct("90° &Right", "Rotate", "rotate angle=90"),
                                        direct("90° &Left", "Rotate", "rotate angle=270"),
                                        direct("&180°", "Rotate", "rotate angle=180"))),
                        Menus.sub(
                                "&Flip",
                                List.of(
                                        direct("&Horizontal", "Flip", "flip direction=horizontal"),
                                        direct("&Vertical", "Flip", "flip direction=vertical"))),
                        dialog("Resi&ze…", "resize").foundBy("scale shrink enlarge size")),
                List.of(commands.onDocument("D&uplicate", this::duplicate)));
    }

    private JMenu sharpen() {
        return Menus.sub(
                "Sharp&en",
                List.of(
                        direct("&Sharpen", "sharpen"),
                        dialog("&Unsharp Mask…", "unsharp").keys("menu U").foundBy("blurry soft sharpen"),
                        dialog("&Highboost…", "highboost"),
                        dialog("&Laplacian…", "laplacian")));
    }

    private JMenu noise() {
        return Menus.sub(
                "Add &Noise",
                List.of(
                        dialog("&Gaussian…", "gaussian-noise"),
                        dialog("&Salt && Pepper…", "salt-pepper"),
                        dialog("Spec&kle…", "speckle"),
                        dialog("&Poisson…", "poisson")));
    }

    private void crop(DocumentWindow window) {
        Region kept = Objects.requireNonNull(window.document().selection()).bounds();
        String step =
                Texts.format("crop x=%d y=%d width=%d height=%d", kept.x(), kept.y(), kept.width(), kept.height());
        window.perform(window.document().apply("Crop", Recipe.of(StepParser.parse(step))));
    }

    private void duplicate(DocumentWindow window) {
        Document original = window.document();
        String name = original.name()
                .replaceFirst(
                        "(\\.\\w+)?$",
                        (original.axes().size() > 1 ? " page " + (original.page() + 1) : " copy") + "$1");
        context.desktop().open(Document.unsaved(name, original.picture(), context.cache()), window.picture());
    }

    private JMenu denoise() {
        return Menus.sub(
                "&Denoise",
                List.of(
                        context.commands()
                                .withIcon(
                                        "denoise",
                                        dialog("&Auto Denoise…", "auto")
                                                .keys("menu shift D")
                                                .foundBy("grain noise iso night blotches jpeg artefacts microscope")),
                        dialog(
                                        "Across &Frames…",
                                        "temporal",
                                        document -> document.axes().size() > 1)
                                .foundBy("time series stack movie video average")),
                List.of(
                        direct("Median &3×3", "median size=3"),
                        direct("Median &5×5", "median size=5"),
                        direct("Median &7×7", "median size=7"),
                        direct("Median 3×3 (&Luma)", "median size=3 mode=luma"),
                        dialog("&Median…", "median").keys("menu shift M"),
                        direct("De&speckle", "despeckle").foundBy("salt pepper impulses dots")),
                List.of(
                        dialog("Anisotropic &Diffusion…", "diffusion").keys("menu D"),
                        dialog("&Bilateral…", "bilateral").keys("menu B"),
                        dialog("&Non-Local Means…", "nlm"),
                        dialog("Total &Variation…", "tv"),
                        dialog("&Guided…", "guided")),
                List.of(
                        dialog("D&ouble Median…", "double-median"),
                        direct("Di&rectional Median", "directional-median"),
                        dialog("&Threshold Mean…", "threshold-mean")));
    }

    private JMenu restore() {
        return Menus.sub(
                "&Restore",
                List.of(
                        dialog("&Hot Pixels…", "hot-pixels").foundBy("stuck dead sensor exposure stars"),
                        dialog("&Banding…", "destripe").foundBy("stripes bands lines rows columns streaks"),
                        dialog("&Periodic Pattern…", "remove-pattern")
                                .foundBy("interference waves ripples texture weave fft fourier moiré stripes"),
                        dialog("De&screen…", "descreen").foundBy("moiré halftone screen dots magazine newspaper print"),
                        dialog("&Dust and Scratches…", "dust")
                                .foundBy("dust scratches hairs fibres spots film slide cracks old")),
                List.of(context.commands()
                        .onDocument(
                                "Hea&l Selection",
                                document -> document.selection() != null,
                                window -> filtering.apply(window, "Heal", Recipe.of(StepParser.parse("heal"))))));
    }

    private JMenu page() {
        return Menus.sub(
                "&Page",
                List.of(context.commands()
                        .withIcon(
                                "page",
                                dialog("&Clean Page…", "page").foundBy("scan document text paper page receipt"))),
                List.of(
                        dialog("Crop to S&heet…", "rectify").foundBy("perspective keystone corners photo phone square"),
                        dialog("&Flatten Lighting…", "flatten")
                                .foundBy("shadow uneven stains yellowed background paper"),
                        dialog("&Binarize…", "binarize").foundBy("black white ink ocr bilevel fax"),
                        direct("Clear B&order", "clear-border").foundBy("black edge frame margin scanner table"),
                        dialog("&Remove Specks…", "remove-specks").foundBy("specks dirt dots spots scan"),
                        dialog("&Straighten…", "deskew").foundBy("tilted crooked skewed deskew level rotate")));
    }

    private JMenu smooth() {
        return Menus.sub(
                "S&mooth",
                List.of(
                        direct("Mean &3×3", "mean size=3"),
                        direct("Mean &5×5", "mean size=5"),
                        dialog("&Mean…", "mean")),
                List.of(direct("&Weighted 3×3", "weighted size=3"), direct("W&eighted 5×5", "weighted size=5")),
                List.of(
                        dialog("&Gaussian…", "gaussian").keys("menu G").foundBy("blur soften"),
                        dialog("Custom &Kernel…", "convolve")));
    }

    /** An item that applies a step at once. */
    private Command direct(String text, String step) {
        return direct(text, Texts.withoutMnemonic(text), step);
    }

    private Command direct(String text, String label, String step) {
        return context.commands()
                .onDocument(text, window -> filtering.apply(window, label, Recipe.of(StepParser.parse(step))))
                .about(StepParser.parse(step).filter().summary());
    }

    private Command dialog(String text, String filter) {
        return dialog(text, filter, document -> true);
    }

    private Command dialog(String text, String filter, Predicate<Document> possible) {
        return context.commands()
                .onDocument(text, possible, window -> filtering.ask(window, Catalogue.find(filter)))
                .about(Catalogue.find(filter).summary());
    }
}
