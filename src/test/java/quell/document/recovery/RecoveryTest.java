package quell.document.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import quell.disk.FileProblem;
import quell.document.Change;
import quell.document.Document;
import quell.document.FileLink;
import quell.document.ResultCache;
import quell.document.Selections;
import quell.engine.Job;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Region;
import quell.io.ImageFormat;
import quell.io.ImageSaver;
import quell.io.Origin;
import quell.io.codec.SaveOptions;
import quell.io.codec.Saved;
import quell.picture.Picture;
import quell.recipe.Edit;
import quell.recipe.Reach;
import quell.recipe.StepParser;
import quell.testing.Images;
import quell.testing.Pdfs;

class RecoveryTest {
    private static final Bitmap PHOTO = Images.noisy(60, 40);

    private final ResultCache cache = new ResultCache(1 << 26);

    @TempDir
    Path folder;

    private Keeper keeper() {
        return new Keeper(folder.resolve("recovery"), failure -> {
            throw new AssertionError(failure);
        });
    }

    private Leftovers leftovers() {
        return new Leftovers(folder.resolve("recovery"));
    }

    private Document opened() throws IOException {
        return Document.open(Images.save(PHOTO, folder.resolve("photo.png")), cache, Job.create());
    }

    private static void commit(Document document, Change change) {
        document.commit(change, change.target().at(document.page()).picture(Job.create()));
    }

    private static void apply(Document document, String step) {
        commit(document, document.apply("Step", Images.recipe(step)));
    }

    private void save(Document document) throws IOException {
        Path file = Images.save(document.image(), folder.resolve("photo.png"));
        document.markSaved(
                FileLink.to(file, ImageFormat.PNG, FileLink.Role.SOLE),
                SaveOptions.DEFAULT,
                new Saved(List.of(), List.of(), List.of()));
    }

    private Document recovered() throws IOException {
        try (Leftovers left = leftovers()) {
            assertThat(left.items()).hasSize(1);
            return left.items().get(0).restore("", cache, Job.create());
        }
    }

    private List<Path> stored() throws IOException {
        try (Stream<Path> files = Files.walk(folder.resolve("recovery"))) {
            return files.filter(file -> Files.isRegularFile(file) && !file.endsWith("lock"))
                    .toList();
        }
    }

    @Test
    void stepsAndSelectionsComeBackWithoutPixelsBeingStored() throws IOException {
        Document document = opened();
        try (Keeper keeper = keeper()) {
            keeper.watch(document);
            apply(document, "gaussian-noise");
            document.select(
                    Selections.ellipse(PHOTO.bounds(), new Region(5, 5, 30, 20)).orElseThrow());
            apply(document, "median size=5");
        }
        assertThat(stored())
                .singleElement()
                .satisfies(record -> assertThat(Files.size(record)).isLessThan(1000));
        Document again = recovered();
        Images.assertSame(again.image(), document.image());
        assertThat(again.selection().bounds()).isEqualTo(document.selection().bounds());
        assertThat(again.file()).isEqualTo(document.file());
        assertThat(again.isModified()).isTrue();
    }

    @Test
    void stepsThatWereSavedDoNotRunTwiceAndUndoingPastTheSaveKeepsPixels() throws IOException {
        Document document = opened();
        Keeper keeper = keeper();
        keeper.watch(document);
        apply(document, "mean");
        save(document);
        apply(document, "sharpen");
        keeper.close();
        Images.assertSame(recovered().image(), Images.apply(PHOTO, "mean", "sharpen"));
        try (Leftovers left = leftovers()) {
            left.items().forEach(Leftovers.Item::discard);
        }
        commit(document, document.history().visit(document.history().original()));
        keeper.close();
        Images.assertSame(recovered().image(), PHOTO);
    }

    @Test
    void aPastedImageComesBackFromItsPixels() throws IOException {
        Bitmap deep = Images.deep(Depth.SHORT, 20, 10, (x, y) -> 1000 + 37 * x + y);
        try (Keeper keeper = keeper()) {
            keeper.watch(Document.unsaved("<html>Pasted", Picture.of(deep), cache));
        }
        Document again = recovered();
        assertThat(Images.values(again.image())).isEqualTo(Images.values(deep));
        assertThat(again.name()).isEqualTo("<html>Pasted");
        assertThat(again.file()).isEmpty();
    }

    @Test
    void savingOrClosingLeavesNothing() throws IOException {
        Document saved = opened();
        Document closed = Document.unsaved("Pasted", Picture.of(PHOTO), cache);
        try (Keeper keeper = keeper()) {
            keeper.watch(saved);
            keeper.watch(closed);
            apply(saved, "mean");
            // A record that is overtaken is never written, and then there would be nothing to remove.
            CompletableFuture.runAsync(() -> {}, keeper::afterwards).join();
            assertThat(stored()).hasSize(3);
            save(saved);
            closed.close();
        }
        assertThat(stored()).isEmpty();
    }

    private void leaveOne() throws IOException {
        Document document = opened();
        try (Keeper keeper = keeper()) {
            keeper.watch(document);
            apply(document, "mean");
        }
    }

    @Test
    void aSourceThatChangedOrWentIsNoticed() throws IOException {
        leaveOne();
        try (Leftovers left = leftovers();
                Leftovers second = leftovers()) {
            assertThat(second.items()).isEmpty();
            Snapshot snapshot = left.items().get(0).snapshot();
            assertThat(snapshot.sourceHasChanged()).isFalse();
            Images.save(Images.scene(30, 30), folder.resolve("photo.png"));
            assertThat(snapshot.sourceHasChanged()).isTrue();
            Files.delete(folder.resolve("photo.png"));
            assertThat(snapshot.sourceIsGone()).isTrue();
        }
    }

    @Test
    void damageIsCountedAndALaterVersionIsLeftAlone() throws IOException {
        leaveOne();
        Path record = stored().get(0);
        byte[] whole = Files.readAllBytes(record);
        for (int at = 30; at < whole.length - 10; at += 11) {
            byte[] flipped = whole.clone();
            flipped[at] ^= 0x55;
            for (byte[] damaged : List.of(flipped, Arrays.copyOf(whole, at - 30))) {
                Files.write(record, damaged);
                try (Leftovers left = leftovers()) {
                    assertThat(left.damaged()).isEqualTo(1);
                }
            }
        }
        Files.writeString(record, "quell recovery 9\nnew things");
        try (Leftovers left = leftovers()) {
            left.discardDamaged();
            assertThat(left.items()).isEmpty();
        }
        assertThat(record).exists();
    }

    @Test
    void aPictureThatNoFileHoldsOutlivesItsDamagedRecord() throws IOException {
        try (Keeper keeper = keeper()) {
            keeper.watch(Document.unsaved("Pasted", Picture.of(PHOTO), cache));
        }
        Files.writeString(
                stored().stream()
                        .filter(file -> file.toString().endsWith(".record"))
                        .findFirst()
                        .orElseThrow(),
                "rubbish");
        Images.assertSame(recovered().image(), PHOTO);
    }

    /** The bytes are never edited: they stand for what an editor has left behind. */
    @Test
    void aVersion1RecordOpensWhole() throws IOException {
        byte[] stored = Base64.getMimeDecoder().decode("""
        cXVlbGwgcmVjb3ZlcnkgMQofiwgAAAAAAAIDY2BN1CvJTGOAUcUlibkFDAwMTAwQwAHEbEDMCBUDYcb/DWCWbHlqZn
        pGSWqKQnFmVaqtqUJSflFKapFtbmZRUX7RfyAAG8GZXpRYWZycmJMK1gsEAFyphdV1AAAA
        """);
        Snapshot snapshot = SnapshotFile.read(Files.write(folder.resolve("1.record"), stored));
        assertThat(snapshot.source()).isEqualTo(Path.of("a.tif"));
        assertThat(snapshot.page()).isEqualTo(2);
        assertThat(snapshot.selection().level(2, 2)).isEqualTo(128);
        assertThat(snapshot.edits())
                .map(edit -> edit.step().brief())
                .containsExactly("weighted size=5 border=mirror", "grayscale");
        assertThat(snapshot.edits().get(0).mask()).isSameAs(snapshot.selection());
        assertThat(snapshot.edits().get(1).reach()).isEqualTo(new Reach(Reach.Kind.PAGE, 1));
    }

    @Test
    void eachReachAndChosenMarksAreKept() throws IOException {
        Step step = StepParser.parse("dust marks=+3:4;-50:60");
        List<Edit> edits = Arrays.stream(Reach.Kind.values())
                .flatMap(kind -> Stream.of(0, 5).map(page -> new Edit(step, null, new Reach(kind, page))))
                .toList();
        Path record = folder.resolve("1.record");
        SnapshotFile.write(new Snapshot("a.tif", Path.of("a.tif"), "", edits, null, 0), record);
        assertThat(SnapshotFile.read(record).edits()).isEqualTo(edits);
    }

    @Test
    void autoOpensFromEachVersion() throws IOException {
        assertThat(onlyStepOf(
                        "cXVlbGwgcmVjb3ZlcnkgMQofiwgAAAAAAAIDNcY7EoAgDABRLLxHTuConUUOk5GozISPEApPjxT6ml0z0pTCaf4UJZ"
                                + "9M17qewWxUNYJnvaJFYcqBLdyVxOmDBxUFqZ5whf3Ksc8ClpWc4Nw+L2UoQ2xkAAAA"))
                .isEqualTo("auto luma=2");
        assertThat(onlyStepOf(
                        "cXVlbGwgcmVjb3ZlcnkgMgofiwgAAAAAAAIDNYpdDsIwDIO7B+6RE0yD9xwm0LBUSn9oUyFOv0UIPsmyZTtcaG1lD3"
                                + "8bRrkF53DclnCnaRUym9SIytQLR8g1suINXpM02QefNAx0ZsIrPKTXb4hslBQ3GEKxvof/Je2iLhu+e9"
                                + "0bF9yOHyd9yjT/jQAAAA=="))
                .isEqualTo("auto shadows=2");
        assertThat(onlyStepOf("cXVlbGwgcmVjb3ZlcnkgMwofiwgAAAAAAAIDNYjRDYMwDETDR/fwBBUdwIvw5zYujuQQSB"
                        + "xVnR4Map90ursXbnS39A7/akZ5Dc7ueA1hom4FMpuUiMpUF46wddJkX3xyM9CeCR/wklqu"
                        + "EdkoKY7QhGL5NFeSZlGPncd1XXnBcf9xAHUzvrKFAAAA"))
                .isEqualTo("auto quality=best");
    }

    private String onlyStepOf(String stored) throws IOException {
        Path record =
                Files.write(folder.resolve("1.record"), Base64.getDecoder().decode(stored));
        return SnapshotFile.read(record).edits().get(0).step().brief();
    }

    @Test
    void aLockedPdfIsKeptOnlyUnderItsLockAndComesBackWithItsText() throws IOException {
        Path file = Pdfs.scans(folder.resolve("deed.pdf"), 2, "secret");
        Document document = Document.open(file, "secret", cache, Job.create());
        try (Keeper keeper = keeper()) {
            keeper.watch(document);
            apply(document, "median");
            document.markSaved(
                    FileLink.to(folder.resolve("copy.pdf"), ImageFormat.PDF, FileLink.Role.COPY),
                    SaveOptions.DEFAULT,
                    new Saved(List.of(), List.of(), List.of()));
            commit(document, document.history().undo().orElseThrow());
        }
        document.close();
        assertThatThrownBy(this::recovered)
                .isInstanceOfSatisfying(
                        FileProblem.class,
                        problem -> assertThat(problem.needsPassword()).isTrue());
        try (Leftovers left = leftovers()) {
            Document again = left.items().get(0).restore("secret", cache, Job.create());
            ImageSaver.write(
                    again.pagesToSave(), 0, Origin.NONE, file, ImageFormat.PDF, SaveOptions.DEFAULT, Job.create());
            again.close();
        }
        assertThat(Pdfs.text(file, "secret")).isEqualTo("invoiceinvoice");
    }
}
