package quell.ui.frame;

import static org.assertj.core.api.Assertions.assertThat;

import java.awt.datatransfer.DataFlavor;
import java.awt.datatransfer.Transferable;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import javax.swing.JTextArea;
import javax.swing.TransferHandler;
import org.assertj.swing.fixture.DialogFixture;
import org.junit.jupiter.api.Test;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.io.ImageFormat;
import quell.io.ImageSaver;
import quell.io.Origin;
import quell.io.codec.SaveOptions;
import quell.picture.Picture;
import quell.testing.Images;
import quell.ui.desktop.DocumentWindow;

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
        answer("Close", "Replace");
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
    void aFileThatLostSomethingHasABannerAndIsNotSavedOver() throws IOException {
        Path deep =
                Files.writeString(Images.save(photo, folder.resolve("deep.png")), "hidden", StandardOpenOption.APPEND);
        byte[] original = Files.readAllBytes(deep);
        open(deep);
        assertThat(get(() -> named(frame, JTextArea.class, "Banner").getText())).contains("6 bytes");

        press("menu S");
        leave(dialog("Save"), "ENTER");
        settle();
        assertThat(deep).hasBinaryContent(original);
        assertThat(folder.resolve("deep-clean.png")).exists();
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
    void noEditComesBetweenRevertAndItsResult() {
        Path file = open("photo.png", photo);
        Images.save(smoothed, file);
        DocumentWindow old = get(this::window);
        assertThat(get(() -> {
                    item("File", "Revert").doClick(0);
                    return old.work().isIdle();
                }))
                .isFalse();
        Images.assertSame(image(), smoothed);
    }

    @Test
    void saveKeepsAJpegsOwnQuality() throws IOException {
        Path file = folder.resolve("photo.jpg");
        ImageSaver.write(
                Picture.of(photo),
                Origin.NONE,
                file,
                ImageFormat.JPEG,
                new SaveOptions(60, false, false),
                Job.create());
        long size = Files.size(file);
        open(file);
        menu("Image", "Smooth", "Mean 3×3");
        menu("File", "Save");
        answer("Save", "Replace");
        settle();
        assertThat(Files.size(file)).isLessThan(size);
    }

    @Test
    void aFailedSaveKeepsTheDocumentOpenAndModified() throws IOException {
        Path file = openAndSmooth("gone/photo.png");
        Files.delete(file);
        Files.delete(file.getParent());
        press("menu W");
        answer("Close", "Replace");
        assertThat(answer("Saving photo.png", "OK")).contains("photo.png", "folder does not exist");
        assertThat(get(() -> window().document().isModified())).isTrue();
    }

    @Test
    void revertGoesBackToWhatWasSavedAndCanBeUndone() {
        openAndSmooth("photo.png");
        menu("File", "Save");
        answer("Save", "Replace");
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
        answer("Close", "Save As…");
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
