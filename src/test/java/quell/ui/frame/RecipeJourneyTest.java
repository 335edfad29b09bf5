package quell.ui.frame;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.util.HashSet;
import java.util.Set;
import javax.swing.JLabel;
import javax.swing.JMenu;
import javax.swing.JMenuItem;
import javax.swing.SwingUtilities;
import org.assertj.swing.fixture.DialogFixture;
import org.junit.jupiter.api.Test;
import quell.engine.Job;
import quell.filter.Filter;
import quell.image.Bitmap;
import quell.recipe.Catalogue;
import quell.recipe.Edit;
import quell.recipe.Recipe;
import quell.testing.Images;
import quell.ui.widget.Note;

class RecipeJourneyTest extends EditorRig {
    private static final Bitmap PHOTO = Images.noisy(160, 120);

    @Test
    void tunesOnePhotoAndBatchesAFolderWithItsRecipe() throws IOException {
        open("in/photo.png", PHOTO);
        Images.save(Images.noisy(50, 40), folder.resolve("in/other.png"));
        Files.writeString(folder.resolve("in/broken.png"), "text");
        press("menu shift D");
        DialogFixture auto = dialog("Auto Denoise");
        await(
                "the findings",
                () -> named(auto.target(), Note.class, "Findings").getText().contains("grain"));
        leave(auto, "ENTER");
        menu("Image", "Sharpen", "Sharpen");
        Bitmap tuned = image();
        Images.assertSame(tuned, Images.apply(PHOTO, "auto", "sharpen"));
        menu("Image", "Save History as Recipe…");
        choose("Save History as Recipe", folder.resolve("mine"));

        menu("File", "Batch…");
        DialogFixture batch = dialog("Batch");
        batch.button("Recipe…").click();
        choose("Recipe", folder.resolve("mine.quell"));
        batch.textBox("From folder").setText(folder.resolve("in").toString());
        batch.textBox("To folder").setText(folder.resolve("out").toString());
        batch.button("Start").click();
        await(
                "the batch",
                () -> named(batch.target(), JLabel.class, "Status")
                        .getText()
                        .startsWith("2 of 3 files done, 1 failed."));
        assertThat(batch.table("Outcomes").contents()[0][1]).startsWith("Failed: ");
        Images.assertSame(Images.load(folder.resolve("out/photo.png")), tuned);
        leave(batch, "ESCAPE");
    }

    @Test
    void aPresetOrARecipeIsOneUndoAndCanBeRepeated() throws IOException {
        open("photo.png", PHOTO);
        menu("Image", "Presets", "Classic Filters", "Low Light");
        Images.assertSame(image(), Images.apply(PHOTO, "diffusion", "median"));
        menu("Edit", "Undo Low Light");
        menu("Image", "Apply Recipe…");
        choose("Apply Recipe", Files.writeString(folder.resolve("a.quell"), "rotate\nmean"));
        menu("Edit", "Repeat Last Filter");
        Images.assertSame(image(), Images.apply(PHOTO, "rotate", "mean", "rotate", "mean"));
        menu("Image", "Apply Recipe…");
        choose("Apply Recipe", Files.writeString(folder.resolve("b.quell"), "mean\nblur"));
        assertThat(answer("Apply Recipe", "OK")).contains("line 2");
    }

    @Test
    void everyFilterIsInTheMenusAndItsDialogAppliesIt() {
        open("photo.png", PHOTO);
        Set<Filter> used = new HashSet<>();
        Set<String> others = Set.of(
                "Across Frames…",
                "Apply Recipe…",
                "Save History as Recipe…",
                "Crop to Selection",
                "Heal Selection",
                "Duplicate");
        for (JMenuItem item : get(() -> all(item("Image"), JMenuItem.class))) {
            if (!(item instanceof JMenu) && !others.contains(item.getText())) {
                SwingUtilities.invokeLater(() -> item.doClick(0));
                if (item.getText().endsWith("…")) {
                    await("a dialog", () -> !dialogs().isEmpty());
                    leave(dialog(get(() -> dialogs().get(0).getTitle())), "ENTER");
                }
                await(item.getText(), () -> window().document().isModified());
                Recipe recipe = get(() ->
                        Edit.recipeOf(window().document().history().current().edits()));
                Images.assertSame(image(), recipe.apply(PHOTO, Job.create()));
                recipe.steps().forEach(step -> used.add(step.filter()));
                press("menu Z");
                await("the undo", () -> !window().document().isModified());
            }
        }
        assertThat(Catalogue.filters())
                .filteredOn(filter -> !used.contains(filter))
                .extracting(Filter::name)
                .containsExactly("temporal", "heal", "crop");
    }
}
