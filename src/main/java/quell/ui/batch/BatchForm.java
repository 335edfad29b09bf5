package quell.ui.batch;

import com.formdev.flatlaf.FlatClientProperties;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextField;
import net.miginfocom.swing.MigLayout;
import quell.batch.Batch;
import quell.batch.Planner;
import quell.disk.FileNames;
import quell.disk.Identity;
import quell.engine.Job;
import quell.filter.adjust.Resize;
import quell.io.Copies;
import quell.io.ImageFormat;
import quell.io.codec.SaveOptions;
import quell.recipe.Edit;
import quell.recipe.Recipe;
import quell.ui.chooser.Choosers;
import quell.ui.preferences.Preferences;
import quell.ui.text.Texts;
import quell.ui.widget.Widgets;
import quell.ui.work.Background;

/** What a batch reads, does and writes. */
final class BatchForm extends JPanel {
    private static final List<ImageFormat> FORMATS = List.of(
            ImageFormat.PNG,
            ImageFormat.JPEG,
            ImageFormat.TIFF,
            ImageFormat.PDF,
            ImageFormat.DNG,
            ImageFormat.FITS,
            ImageFormat.MRC,
            ImageFormat.BMP,
            ImageFormat.PNM);

    private final JTextField input = new JTextField();
    private final JTextField output = new JTextField();
    private final JTextField suffix = new JTextField();
    private final JCheckBox recursive = Widgets.titled("Include s&ubfolders", new JCheckBox());
    private final JCheckBox pdfs = Widgets.titled("&Include PDFs", new JCheckBox());
    private final JCheckBox overwrite = Widgets.titled("Replace results that e&xist", new JCheckBox());
    private final JCheckBox replaceOriginals =
            Widgets.titled("&Replace the originals, and keep each as NAME.EXT.original", new JCheckBox());
    private final JLabel naming = Widgets.named("Naming", Widgets.styled("", "muted"));
    private final JCheckBox strip = Widgets.titled("Leave out personal &metadata", new JCheckBox());
    private final JCheckBox keepDates = Widgets.titled("Keep the files' &dates", new JCheckBox());
    private final JCheckBox splitPages = Widgets.titled("A file for each &page", new JCheckBox());
    private final JComboBox<String> format = new JComboBox<>();
    private final JTextField quality = new JTextField(String.valueOf(SaveOptions.DEFAULT.quality()));
    private final JTextField longSide = new JTextField();
    private final JCheckBox toSrgb = Widgets.titled("Con&vert to sRGB", new JCheckBox());
    private final StepSource steps;
    private final Preferences preferences;
    private List<Path> files = List.of();

    /** {@code chosen} are files to start with, in place of the last folder. */
    BatchForm(Preferences preferences, List<Edit> history, List<Path> chosen) {
        super(new MigLayout("insets 0, wrap 3, gapy 8", "[]12[grow,fill][104!,fill]"));
        this.preferences = preferences;
        Choosers choosers = new Choosers(preferences);
        input.setText(preferences.batchInput());
        output.setText(preferences.batchOutput());
        steps = new StepSource(choosers, history, preferences.ownRecipes());
        format.addItem("Same as the original");
        FORMATS.forEach(each -> format.addItem(each.toString()));
        addFolder("&From folder", input, choosers);
        add(recursive, "skip, split 2, growx 0");
        add(pdfs, "gapleft 24");
        add(Widgets.button("Fi&les…", () -> setFiles(choosers.open(this, "Files", Choosers.Kind.IMAGES, true))));
        add(Widgets.labelFor("&Steps", steps.input()), "top, gaptop 12");
        add(steps, "span, growx, gaptop 8");
        addFolder("&To folder", output, choosers);
        add(Widgets.labelFor("&Name suffix", suffix));
        add(suffix, "span, split 2, w 104!");
        add(naming, "gapleft 10, wmin 0");
        add(replaceOriginals, "skip, span");
        Stream.of(input, output, suffix).forEach(field -> Widgets.onEdit(field, this::showNaming));
        replaceOriginals.addItemListener(event -> showNaming());
        setFiles(chosen);
        showNaming();
        add(Widgets.labelFor("F&ormat", format));
        add(format, "span, split 3, growx");
        add(Widgets.labelFor("JPEG &quality", quality), "gapleft 16, growx 0");
        add(quality, "w 104!");
        quality.setToolTipText("From 1 to 100, or keep for each JPEG's own quality");
        add(Widgets.labelFor("Lon&g side", longSide));
        add(longSide, "span, split 2, w 104!");
        longSide.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, "as it is");
        longSide.setToolTipText("In pixels. Larger results shrink to it");
        add(toSrgb, "gapleft 16");

        JPanel switches = Widgets.panel("insets 0, wrap 2, gap 24 8", "", "");
        Stream.of(overwrite, keepDates, strip, splitPages).forEach(switches::add);
        add(switches, "skip, span");
    }

    /** They stand in for a folder until one is typed or chosen. Their results go beside them unless that is changed. */
    private void setFiles(List<Path> chosen) {
        if (!chosen.isEmpty()) {
            files = chosen;
            input.putClientProperty(
                    FlatClientProperties.PLACEHOLDER_TEXT,
                    chosen.size() == 1 ? FileNames.name(chosen.get(0)) : chosen.size() + " chosen files");
            input.setText("");
            output.setText(String.valueOf(chosen.get(0).getParent()));
            showNaming();
        }
    }

    private boolean usesFiles() {
        return !files.isEmpty() && input.getText().isBlank();
    }

    /** Throws {@link InvalidPathException}. */
    private List<Path> inputs() {
        return usesFiles()
                ? files
                : input.getText().isBlank()
                        ? List.of()
                        : List.of(typed(input.getText().strip()));
    }

    private String suffix() {
        return replaceOriginals.isSelected() ? "" : suffix.getText().strip();
    }

    /** The controls keep their places, so that nothing jumps while a path is typed. */
    private void showNaming() {
        boolean inPlace = writesAmongOriginals();
        replaceOriginals.setEnabled(inPlace);
        replaceOriginals.setSelected(inPlace && replaceOriginals.isSelected());
        suffix.setEnabled(!replaceOriginals.isSelected());
        Stream.of(recursive, pdfs).forEach(box -> box.setEnabled(!usesFiles()));
        boolean beside = inPlace && !replaceOriginals.isSelected();
        String ending = beside && suffix().isEmpty() ? Copies.SUFFIX : suffix();
        suffix.putClientProperty(FlatClientProperties.PLACEHOLDER_TEXT, beside ? Copies.SUFFIX : "none");
        naming.setText(
                beside
                        ? "Results lie beside the originals, as NAME" + ending + ".EXT."
                        : ending.isEmpty()
                                ? "Results keep their names."
                                : "Results are called NAME" + ending + ".EXT.");
    }

    private boolean writesAmongOriginals() {
        try {
            Path to = typed(output.getText().strip());
            return !output.getText().isBlank()
                    && inputs().stream()
                            .map(from -> usesFiles() || Files.isRegularFile(from) ? from.resolveSibling(".") : from)
                            .distinct()
                            .anyMatch(folder -> Identity.isSameFile(folder, to));
        } catch (InvalidPathException unusable) {
            return false;
        }
    }

    private void addFolder(String label, JTextField field, Choosers choosers) {
        String title = Texts.withoutMnemonic(label);
        JButton browse = Widgets.button(
                "Choose…", () -> choosers.folder(this, title).ifPresent(folder -> field.setText(folder.toString())));
        add(Widgets.labelFor(label, field));
        add(field, "wmin 0");
        add(Widgets.named("Choose " + title, browse), "wmin 0");
    }

    /** Empty if the form is complete. Otherwise it marks the first field that is wrong, and says why. */
    Optional<String> check() {
        Stream.of(input, output, suffix, quality, longSide)
                .forEach(field -> field.putClientProperty(FlatClientProperties.OUTLINE, null));
        if (input.getText().isBlank() && !usesFiles()) {
            return mark(input, "Choose the folder that holds the images, or some files.");
        }
        if (!usesFiles() && !exists(input.getText().strip())) {
            return mark(input, "There is no such folder to read from.");
        }
        if (output.getText().isBlank()) {
            return mark(output, "Choose a folder for the results.");
        }
        if (suffix().matches("(?s).*[/\\\\:*?\"<>|\\p{Cntrl}].*")) {
            return mark(suffix, "A file's name cannot hold / \\ : * ? \" < > or |.");
        }
        if (!longSide.getText().strip().matches("([1-9]\\d{0,5})?")) {
            return mark(longSide, "The long side must be a whole number of pixels, or empty.");
        }
        return SaveOptions.parse(quality.getText(), false).isPresent()
                ? Optional.empty()
                : mark(quality, "JPEG quality must be a whole number from 1 to 100, or keep.");
    }

    private static Optional<String> mark(JTextField field, String problem) {
        field.putClientProperty(FlatClientProperties.OUTLINE, FlatClientProperties.OUTLINE_ERROR);
        field.requestFocusInWindow();
        return Optional.of(problem);
    }

    private static boolean exists(String path) {
        try {
            return Files.exists(typed(path));
        } catch (InvalidPathException unusable) {
            return false;
        }
    }

    /** Only the folders: replacing files should be chosen anew each time. */
    void remember() {
        if (!usesFiles()) {
            preferences.setBatchFolders(
                    input.getText().strip(), output.getText().strip());
        }
    }

    /** Reads the form now, and the disk when the work is run. */
    Background.Work<Planner.Plan> planning() {
        List<Path> from = inputs();
        String ending = suffix();
        String to = output.getText().strip();
        int index = format.getSelectedIndex();
        String extension = index == 0 ? null : FORMATS.get(index - 1).extension();
        boolean deep = recursive.isSelected();
        boolean takesPdfs = pdfs.isSelected();
        boolean spares = !replaceOriginals.isSelected();
        return job -> new Planner(typed(to), true, extension, deep, spares, takesPdfs, ending).plan(from);
    }

    /** A window has no working folder that anyone could know, so a typed path starts from the home folder. */
    private static Path typed(String path) {
        return Path.of(System.getProperty("user.home", ".")).resolve(path.replaceFirst("^~([/\\\\]|$)", ""));
    }

    Batch batch() {
        return new Batch(
                new Recipe(Stream.concat(
                                steps.recipe().steps().stream(),
                                Stream.of(longSide.getText().strip())
                                        .filter(side -> !side.isEmpty())
                                        .map(side -> Resize.toLongSide(Integer.parseInt(side))))
                        .toList()),
                SaveOptions.parse(quality.getText(), strip.isSelected())
                        .orElseThrow()
                        .convertingToSrgb(toSrgb.isSelected()),
                Batch.flags(Map.of(
                        Batch.Flag.OVERWRITE,
                        overwrite.isSelected(),
                        Batch.Flag.REPLACE_ORIGINALS,
                        replaceOriginals.isSelected(),
                        Batch.Flag.KEEP_DATES,
                        keepDates.isSelected(),
                        Batch.Flag.SPLIT_PAGES,
                        splitPages.isSelected(),
                        Batch.Flag.FINDINGS,
                        true)),
                Job.create().threads());
    }
}
