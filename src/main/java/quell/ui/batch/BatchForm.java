package quell.ui.batch;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JPanel;
import javax.swing.JTextField;
import net.miginfocom.swing.MigLayout;
import quell.batch.Batch;
import quell.batch.Planner;
import quell.document.Edit;
import quell.engine.Job;
import quell.io.ImageFormat;
import quell.io.SaveOptions;
import quell.ui.kit.Background;
import quell.ui.kit.Choosers;
import quell.ui.kit.Texts;
import quell.ui.kit.Widgets;

/** What a batch reads, does and writes. */
final class BatchForm extends JPanel {
    private static final List<ImageFormat> FORMATS =
            List.of(ImageFormat.PNG, ImageFormat.JPEG, ImageFormat.TIFF, ImageFormat.BMP, ImageFormat.PNM);

    private final JTextField input = new JTextField();
    private final JTextField output = new JTextField();
    private final JCheckBox recursive = Widgets.titled("Include s&ubfolders", new JCheckBox());
    private final JCheckBox overwrite = Widgets.titled("Replace files that e&xist", new JCheckBox());
    private final JCheckBox strip = Widgets.titled("Leave out personal &metadata", new JCheckBox());
    private final JComboBox<String> format = new JComboBox<>();
    private final JTextField quality = new JTextField(String.valueOf(SaveOptions.DEFAULT.quality()));
    private final StepSource steps;

    BatchForm(Choosers choosers, List<Edit> history) {
        super(new MigLayout("insets 0, wrap 3, gapy 8", "[]12[grow,fill][104!,fill]"));
        steps = new StepSource(choosers, history);
        format.addItem("Same as the original");
        FORMATS.forEach(each -> format.addItem(each.toString()));
        addFolder("&From folder", input, choosers);
        add(recursive, "skip, span");
        add(Widgets.labelFor("&Steps", steps.input()), "top, gaptop 12");
        add(steps, "span, growx, gaptop 8");
        addFolder("&To folder", output, choosers);
        add(Widgets.labelFor("F&ormat", format));
        add(format, "span, split 3, growx");
        add(Widgets.labelFor("JPEG &quality", quality), "gapleft 16, growx 0");
        add(quality, "w 104!");
        add(overwrite, "skip, span");
        add(strip, "skip, span");
    }

    private void addFolder(String label, JTextField field, Choosers choosers) {
        String title = Texts.withoutMnemonic(label);
        JButton browse = Widgets.button(
                "Choose…", () -> choosers.folder(this, title).ifPresent(folder -> field.setText(folder.toString())));
        add(Widgets.labelFor(label, field));
        add(field, "wmin 0");
        add(Widgets.named("Choose " + title, browse), "wmin 0");
    }

    /** Empty if the form is complete, and otherwise what it lacks. */
    Optional<String> lack() {
        if (input.getText().isBlank()) {
            return Optional.of("Choose the folder that holds the images.");
        }
        if (!quality.getText().strip().matches("100|[1-9]\\d?")) {
            return Optional.of("JPEG quality must be a whole number from 1 to 100.");
        }
        return output.getText().isBlank() ? Optional.of("Choose a folder for the results.") : Optional.empty();
    }

    /** Reads the form now, and the disk when the work is run. */
    Background.Work<Planner.Plan> planning() {
        String from = input.getText().strip();
        String to = output.getText().strip();
        int index = format.getSelectedIndex();
        String extension = index == 0 ? null : FORMATS.get(index - 1).extension();
        boolean deep = recursive.isSelected();
        return job -> new Planner(typed(to), true, extension, deep).plan(List.of(typed(from)));
    }

    /** A window has no working folder that anyone could know, so a typed path starts from the home folder. */
    private static Path typed(String path) {
        return Path.of(System.getProperty("user.home", ".")).resolve(path.replaceFirst("^~([/\\\\]|$)", ""));
    }

    Batch batch() {
        return new Batch(
                steps.recipe(),
                new SaveOptions(Integer.parseInt(quality.getText().strip()), strip.isSelected()),
                overwrite.isSelected(),
                Job.create().threads());
    }
}
