package quell.ui.batch;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JPanel;
import net.miginfocom.swing.MigLayout;
import quell.disk.FileNames;
import quell.disk.FileProblem;
import quell.filter.InvalidStepException;
import quell.filter.Step;
import quell.recipe.Edit;
import quell.recipe.Preset;
import quell.recipe.Recipe;
import quell.recipe.RecipeFile;
import quell.recipe.StepParser;
import quell.ui.chooser.Choosers;
import quell.ui.text.Texts;
import quell.ui.widget.Messages;
import quell.ui.widget.Widgets;

/** The choice of what a batch does: Auto Denoise, a preset, the current history or a recipe file. */
final class StepSource extends JPanel {
    private record Choice(String title, Recipe recipe, String remark) {
        @Override
        public String toString() {
            return title;
        }
    }

    private final JComboBox<Choice> choices = new JComboBox<>();
    private final JLabel summary = Widgets.named("Summary", Widgets.styled(" ", "muted"));
    private final Choosers choosers;

    StepSource(Choosers choosers, List<Edit> history, List<Path> ownRecipes) {
        super(new MigLayout("insets 0, gapy 4", "[grow,fill][]"));
        this.choosers = choosers;
        choices.addActionListener(event -> describe());
        if (!history.isEmpty()) {
            choices.addItem(new Choice(
                    "The current image's history",
                    Edit.recipeOf(history),
                    Edit.anyConfined(history) ? "Selections and chosen marks are left out. " : ""));
        }
        choices.addItem(new Choice("Auto Denoise", Recipe.of(StepParser.parse("auto")), ""));
        for (Preset preset : Preset.values()) {
            choices.addItem(new Choice("Preset: " + preset.title(), preset.recipe(), ""));
        }
        for (Path file : ownRecipes) {
            try {
                choices.addItem(read(file));
            } catch (FileProblem | InvalidStepException unusable) {
                // Choosing it with the button says what is wrong.
            }
        }
        choices.addItem(new Choice("None: convert only", Recipe.of(), ""));
        add(choices, "wmin 0");
        add(Widgets.button("Reci&pe…", this::chooseRecipe), "w 104!, wrap");
        add(summary, "span, w 0:0:");
    }

    JComponent input() {
        return choices;
    }

    Recipe recipe() {
        return chosen().recipe;
    }

    private Choice chosen() {
        return choices.getItemAt(choices.getSelectedIndex());
    }

    private void describe() {
        String steps = recipe().steps().stream().map(Step::brief).collect(Collectors.joining("  →  "));
        summary.setText(chosen().remark + steps + " ");
        summary.setToolTipText(steps.isEmpty() ? null : Texts.plain(summary.getText()));
    }

    private void chooseRecipe() {
        for (Path file : choosers.open(this, "Recipe", Choosers.Kind.RECIPES, false)) {
            try {
                choices.addItem(read(file));
                choices.setSelectedIndex(choices.getItemCount() - 1);
            } catch (FileProblem | InvalidStepException unusable) {
                Messages.error(this, "Recipe", Messages.explain(unusable));
            }
        }
    }

    private static Choice read(Path file) throws FileProblem {
        StringBuilder warnings = new StringBuilder();
        Recipe recipe =
                RecipeFile.read(file, warning -> warnings.append(warning).append(". "));
        return new Choice("Recipe: " + FileNames.name(file), recipe, warnings.toString());
    }
}
