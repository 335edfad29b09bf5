package quell.ui.frame;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.Transferable;
import java.awt.image.BufferedImage;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import javax.swing.JTextArea;
import javax.swing.TransferHandler;
import org.assertj.swing.fixture.DialogFixture;
import org.junit.jupiter.api.Test;
import quell.image.Bitmap;
import quell.testing.Images;

class SavingTest extends EditorRig {
    private final Bitmap photo = Images.noisy(120, 90);
    private final Bitmap smoothed = Images.apply(photo, "mean");

    private Path openAndSmooth(String name) {
        Path file = open(name, photo);
        menu("Image", "Smooth", "Mean 3×3");
        settle();
        return file;
    }

    @Test
    void closingAsksAboutUnsavedWork() {
        Path file = openAndSmooth("photo.png");
        press("menu W");
        assertThat(answer("Close", "Cancel")).contains("photo.png");
        assertThat(get(this::windows)).hasSize(1);

        press("menu Q");
        answer("Close", "Save");
        await("the editor to close", () -> !frame.isDisplayable());
        Images.assertSame(Images.load(file), smoothed);
    }

    @Test
    void saveAsAddsTheExtensionAndAsksBeforeReplacing() {
        openAndSmooth("photo.png");
        Path other = Images.save(photo, folder.resolve("other.png"));
        press("menu shift S");
        choose("Save As", folder.resolve("other"));
        assertThat(answer("Save As", "Replace")).contains("other.png");
        settle();
        Images.assertSame(Images.load(other), smoothed);
        assertThat(get(frame::getTitle)).isEqualTo("other.png – Quell");
    }

    @Test
    void aFileThatLostDepthHasABannerAndIsNotSavedOver() throws IOException {
        Path deep = folder.resolve("deep.png");
        ImageIO.write(new BufferedImage(40, 30, BufferedImage.TYPE_USHORT_GRAY), "png", deep.toFile());
        byte[] original = Files.readAllBytes(deep);
        open(deep);
        assertThat(get(() -> named(frame, JTextArea.class, "Banner").getText())).contains("16-bit");

        press("menu S");
        leave(dialog("Save As"), "ENTER");
        settle();
        assertThat(deep).hasBinaryContent(original);
        assertThat(folder.resolve("deep-edited.png")).exists();
    }

    @Test
    void asksBeforeOverwritingAFileThatChangedOnDisk() {
        Path file = openAndSmooth("photo.png");
        Bitmap theirs = Images.noisy(30, 30);
        Images.save(theirs, file);
        press("menu S");
        assertThat(answer("Save", "Cancel")).contains("changed by another program");
        Images.assertSame(Images.load(file), theirs);

        menu("File", "Revert");
        answer("Revert", "Revert");
        Images.assertSame(image(), theirs);
    }

    @Test
    void aFailedSaveKeepsTheDocumentOpenAndModified() throws IOException {
        Path file = openAndSmooth("gone/photo.png");
        Files.delete(file);
        Files.delete(file.getParent());
        press("menu W");
        answer("Close", "Save");
        assertThat(answer("Saving photo.png", "OK")).contains("photo.png", "folder does not exist");
        assertThat(get(() -> window().document().isModified())).isTrue();
    }

    @Test
    void revertGoesBackToWhatWasSavedAndCanBeUndone() {
        openAndSmooth("photo.png");
        menu("File", "Save");
        menu("Image", "Grayscale");
        menu("File", "Revert");
        Images.assertSame(image(), smoothed);
        assertThat(get(() -> window().document().isModified())).isFalse();
        menu("Edit", "Undo Revert");
        Images.assertSame(image(), Images.apply(smoothed, "grayscale"));
    }

    @Test
    void closingSaysWhatTheFormatCouldNotTake() {
        open("glass.png", Images.translucent(photo));
        menu("Image", "Duplicate");
        menu("File", "Close");
        answer("Close", "Save");
        choose("Save As", folder.resolve("flat.bmp"));
        assertThat(answer("Close", "Cancel")).contains("flattened", "flat.bmp");
        assertThat(get(this::windows)).hasSize(2);
    }

    @Test
    void saveAsExplainsAFormatThatItCannotWriteAndFitsItsMessages() {
        openAndSmooth("photo.png");
        press("menu shift S");
        choose("Save As", folder.resolve("a.webp"));
        assertThat(answer("Save As", "OK")).contains("cannot write WebP");
        choose("Save As", folder.resolve("a.jpg"));
        DialogFixture options = dialog("Save as JPEG");
        options.textBox("JPEG quality").setText("500");
        await(
                "room for the message",
                () -> options.target().getHeight() >= options.target().getPreferredSize().height);
        leave(options, "ESCAPE");
    }

    @Test
    void aBadFileIsNamedAndTheOthersOpen() throws IOException {
        Path empty = Files.createFile(folder.resolve("empty.png"));
        Path good = Images.save(photo, folder.resolve("good.png"));
        run(() -> frame.open(List.of(empty, good)));
        assertThat(answer("Open", "OK")).contains("empty.png: the file is empty");
        Images.assertSame(image(), photo);
    }

    @Test
    void droppedFilesOpen() {
        File file = Images.save(photo, folder.resolve("dropped.png")).toFile();
        Transferable files = new Transferable() {
            @Override
            public DataFlavor[] getTransferDataFlavors() {
                return new DataFlavor[] {DataFlavor.javaFileListFlavor};
            }

            @Override
            public boolean isDataFlavorSupported(DataFlavor flavor) {
                return flavor.isFlavorJavaFileListType();
            }

            @Override
            public Object getTransferData(DataFlavor flavor) {
                return List.of(file);
            }
        };
        assertThat(get(() -> frame.getTransferHandler().importData(new TransferHandler.TransferSupport(frame, files))))
                .isTrue();
        Images.assertSame(image(), photo);
    }
}
