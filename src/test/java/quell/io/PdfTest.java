package quell.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceRGB;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationLink;
import org.apache.pdfbox.pdmodel.interactive.digitalsignature.PDSignature;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.destination.PDPageFitDestination;
import org.apache.pdfbox.pdmodel.interactive.documentnavigation.outline.PDDocumentOutline;
import org.apache.pdfbox.pdmodel.interactive.form.PDAcroForm;
import org.apache.pdfbox.pdmodel.interactive.form.PDSignatureField;
import org.apache.pdfbox.text.PDFTextStripper;
import org.apache.pdfbox.text.TextPosition;
import org.apache.pdfbox.util.Matrix;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import quell.api.QuellImage;
import quell.batch.Batch;
import quell.batch.Join;
import quell.batch.Planner;
import quell.disk.FileProblem;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Mapping;
import quell.image.Region;
import quell.io.codec.SaveOptions;
import quell.picture.Picture;
import quell.picture.Stack;
import quell.recipe.Recipe;
import quell.testing.Images;
import quell.testing.Opened;
import quell.testing.Pdfs;

class PdfTest extends PdfRig {
    private List<String> apply(Path file, String password, String... steps) throws IOException {
        try (LoadedImage loaded = ImageLoader.open(file, password, Job.create(), pixels -> {})) {
            Stack result = Images.recipe(steps).over(loaded.stack());
            return ImageSaver.write(
                            result, 0, Origin.of(file), out(), ImageFormat.PDF, SaveOptions.DEFAULT, Job.create())
                    .warnings();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 90, 180, 270})
    void aScanOpensWithItsOwnPixelsAsAReaderShowsIt(int rotation) throws IOException {
        pdf.page(Pdfs.SCAN + Pdfs.HIDDEN_TEXT, pdf.picture(Pdfs.sheet())).setRotation(rotation);
        Path file = in();
        Picture page = ImageLoader.read(file, Job.create());
        Images.assertSame(page.bitmap(), Pdfs.shown(file, 0));
        assertThat(page.metadata().resolution().x()).isEqualTo(144);
        assertThat(page.losses()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"threshold", "rotate", "flip", "crop x=320 y=20 width=250 height=300", "deskew angle=4"})
    void aReaderShowsWhatTheStepMadeAndTheTextStays(String step) throws IOException {
        pdf.page(Pdfs.SCAN + Pdfs.HIDDEN_TEXT, pdf.picture(Pdfs.sheet())).setRotation(90);
        Path file = in();
        apply(file, "", step);
        assertThat(Images.psnr(Images.apply(Images.load(file), step), Pdfs.shown(out(), 0)))
                .isGreaterThan(40);
        assertThat(Pdfs.text(out(), "").chars())
                .containsExactlyInAnyOrderElementsOf("invoice".chars().boxed().toList());
        assertThat(Pdfs.codings(out())).hasSize(1);
    }

    @Test
    void whatLiesOverAScanTurnsWithItAndLooksAsItWasShown() throws IOException {
        // A red square and a link on the middle of the dark block.
        PDAnnotationLink link = new PDAnnotationLink();
        link.setRectangle(new PDRectangle(38, 248, 4, 4));
        link.setHidden(true);
        pdf.page(Pdfs.SCAN + "1 0 0 rg 38 248 4 4 re f", pdf.picture(Pdfs.sheet()))
                .setAnnotations(List.of(link));
        apply(in(), "", "deskew angle=8", "grayscale");
        Mapping turn = Mapping.turning(Pdfs.sheet().bounds(), 8, 1);
        int x = (int) turn.x(80, 100);
        int y = (int) turn.y(80, 100);
        assertThat(Pdfs.shown(out(), 0).pixel(x, y)).isEqualTo(Argb.grey(76));
        try (PDDocument result = Loader.loadPDF(out().toFile())) {
            PDRectangle moved = result.getPage(0).getAnnotations().get(0).getRectangle();
            assertThat(moved.getLowerLeftX() + 2).isCloseTo(x / 2f, within(1f));
        }
    }

    @Test
    void hiddenWordsFollowATurnAndLieLevel() throws IOException {
        pdf.page(
                Pdfs.SCAN + "BT 3 Tr /F1 10 Tf 20 250 Td (a) Tj 120 -10 Td (b) Tj 20 TL T* (c) Tj ET",
                pdf.picture(Pdfs.sheet()));
        apply(in(), "", "deskew angle=5");
        List<Matrix> letters = new ArrayList<>();
        try (PDDocument result = Loader.loadPDF(out().toFile())) {
            new PDFTextStripper() {
                @Override
                protected void processTextPosition(TextPosition letter) {
                    letters.add(letter.getTextMatrix());
                }
            }.getText(result);
        }
        Mapping turn = Mapping.turning(Region.ofSize(Pdfs.WIDTH, Pdfs.HEIGHT), 5, 1);
        assertThat(letters).hasSize(3).allMatch(letter -> Math.abs(letter.getShearY()) < 1e-3);
        assertThat((double) letters.get(2).getTranslateX()).isCloseTo(turn.x(140, 80), within(0.01));
        assertThat((double) Pdfs.HEIGHT - letters.get(2).getTranslateY()).isCloseTo(turn.y(140, 80), within(0.01));
    }

    @Test
    void stripsInASharedFormBecomeOnePictureAndAPageWithNoScanStays() throws IOException {
        PDFormXObject form = new PDFormXObject(
                pdf.stream("q 0 150 200 150 re W n 200 0 0 150 0 150 cm /Im1 Do Q 200 0 0 150 0 0 cm /Im2 Do"));
        form.setBBox(new PDRectangle(Pdfs.WIDTH, Pdfs.HEIGHT));
        form.setResources(new PDResources());
        for (int top : new int[] {0, 300}) {
            form.getResources()
                    .add(pdf.picture(Pdfs.sheet().crop(Region.ofSize(400, 300).translate(0, top))));
        }
        for (String instructions : List.of("/Form1 Do", "/Form1 Do", "9 9 50 50 re f")) {
            pdf.page(instructions).getResources().add(form);
        }
        Path file = in();
        Picture drawn = ImageLoader.read(file, Job.create());
        Images.assertSame(drawn.bitmap(), Pdfs.sheet());
        assertThat(drawn.losses()).anyMatch(loss -> loss.contains("drawn at 144 dpi"));

        assertThat(apply(file, "", "gaussian sigma=2")).containsExactly("page 3 has no scan, and was left as it is");
        Images.assertSame(Pdfs.shown(out(), 1), Images.apply(Pdfs.sheet(), "gaussian sigma=2"));
        Images.assertSame(Pdfs.shown(out(), 2), Pdfs.shown(file, 2));
        assertThat(Pdfs.codings(out())).hasSize(1);
    }

    @Test
    void bookmarksAndDetailsStayAndALostSignatureKeepsTheOriginal() throws IOException {
        pdf.page(Pdfs.SCAN, pdf.picture(Pdfs.sheet()));
        pdf.document.getDocumentInformation().setTitle("Deed");
        pdf.document.getDocumentCatalog().setDocumentOutline(new PDDocumentOutline());
        PDAcroForm form = new PDAcroForm(pdf.document);
        PDSignatureField field = new PDSignatureField(form);
        field.getCOSObject().setItem(COSName.V, new PDSignature());
        form.setFields(List.of(field));
        pdf.document.getDocumentCatalog().setAcroForm(form);
        byte[] original = Files.readAllBytes(pdf.save(out()));

        assertThat(Opened.read(out()).apply("mean").write(out())).anyMatch(warning -> warning.contains("signature"));
        assertThat(folder.resolve("out.pdf.original")).hasBinaryContent(original);
        try (PDDocument result = Loader.loadPDF(out().toFile())) {
            assertThat(result.getDocumentInformation().getTitle()).isEqualTo("Deed");
            assertThat(result.getDocumentCatalog().getDocumentOutline()).isNotNull();
            assertThat(result.getSignatureDictionaries()).isEmpty();
        }
    }

    @Test
    void aLockedFileNeedsItsPasswordAndKeepsBoth() throws IOException {
        Path file = Pdfs.scans(folder.resolve("locked.pdf"), 2, "secret");
        apply(file, "secret", "mean");
        assertThatThrownBy(() -> apply(out(), "wrong"))
                .isInstanceOfSatisfying(
                        FileProblem.class,
                        problem -> assertThat(problem.needsPassword()).isTrue());
        assertThat(Pdfs.text(out(), "secret")).isEqualTo("invoiceinvoice");
        assertThat(Pdfs.text(out(), "owner")).isEqualTo("invoiceinvoice");
    }

    @Test
    void aHugePageIsRefusedOnlyWhenItIsAskedForAndDamageIsNamed() throws IOException {
        pdf.page(Pdfs.SCAN, pdf.picture(Pdfs.sheet()));
        PDImageXObject huge = pdf.picture(Pdfs.sheet());
        huge.setWidth(60_000);
        huge.setHeight(60_000);
        pdf.page(Pdfs.SCAN, huge);
        Path file = in();
        QuellImage image = Opened.read(file);
        assertThatThrownBy(() -> image.page(1)).hasMessageContaining("500 megapixels");
        Path cut = Files.write(folder.resolve("cut.pdf"), Arrays.copyOf(Files.readAllBytes(file), 60));
        assertThatThrownBy(() -> Opened.read(cut)).hasMessageContaining("damaged");
    }

    @Test
    void onePageByItselfBringsNoOtherAlong() throws IOException {
        PDPage first = pdf.page(Pdfs.SCAN + Pdfs.HIDDEN_TEXT, pdf.picture(Pdfs.sheet()));
        PDPageFitDestination second = new PDPageFitDestination();
        second.setPage(pdf.page(Pdfs.SCAN, pdf.picture(Images.noisy(40, 60))));
        PDAnnotationLink link = new PDAnnotationLink();
        link.setDestination(second);
        first.setAnnotations(List.of(link));
        assertThat(Opened.read(in()).page(0).write(out())).anyMatch(warning -> warning.contains("links"));
        assertThat(Pdfs.codings(out())).hasSize(1);
        assertThat(Pdfs.text(out(), "")).isEqualTo("invoice");
    }

    @Test
    void joinedFilesKeepTheirOrderTheirTextAndTheirJpegs() throws Exception {
        Path scans = Files.createDirectory(folder.resolve("scans"));
        Path photo = Images.save(Images.noisy(300, 200), scans.resolve("9.jpg"));
        Opened.read(photo).apply("depth bits=1").write(scans.resolve("10.png"));
        Path book = Pdfs.scans(scans.resolve("11.pdf"), 2, "");
        assertThat(Join.of(List.of(scans), out(), false, false).files())
                .containsExactly(photo, scans.resolve("10.png"));
        Join join = Join.of(List.of(scans), out(), false, true);
        assertThat(new Batch(Recipe.of(), SaveOptions.DEFAULT, Set.of(), 1)
                        .run(join, Job.create())
                        .problem())
                .isNull();

        assertThat(Pdfs.codings(out()))
                .containsExactlyInAnyOrder("DCTDecode", "CCITTFaxDecode", "FlateDecode", "FlateDecode");
        assertThat(Pdfs.text(out(), "")).isEqualTo("invoiceinvoice");
        QuellImage joined = Opened.read(out());
        assertThat(joined.pixels()).isEqualTo(Opened.read(photo).pixels());
        assertThat(joined.page(1).pixels())
                .isEqualTo(Opened.read(scans.resolve("10.png")).pixels());
        assertThat(joined.page(3).pixels()).isEqualTo(Opened.read(book).pixels());
    }

    @Test
    void aFolderGivesItsPdfsOnlyWhenAsked() throws Exception {
        Pdfs.scans(folder.resolve("a.pdf"), 1, "");
        Pdfs.scans(folder.resolve("no extension"), 1, "");
        Planner planner = new Planner(folder.resolve("out"), true, null, false, false);
        assertThat(planner.plan(List.of(folder)).tasks()).isEmpty();
        assertThat(planner.takingPdfs(true).plan(List.of(folder)).tasks()).hasSize(2);
    }

    @Test
    void jpeg2000OpensThroughItsConverter() throws Exception {
        Bitmap scene = Images.scene(200, 300);
        Images.save(scene, folder.resolve("scene.ppm"));
        Programs.run(folder, "opj_compress", "-i", "scene.ppm", "-o", "scene.jp2");
        InputStream coded = new ByteArrayInputStream(Files.readAllBytes(folder.resolve("scene.jp2")));
        pdf.page(
                Pdfs.SCAN,
                new PDImageXObject(pdf.document, coded, COSName.JPX_DECODE, 200, 300, 8, PDDeviceRGB.INSTANCE));
        Images.assertSame(Images.load(in()), scene);
    }
}
