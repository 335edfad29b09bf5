package quell.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDMetadata;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.apache.pdfbox.pdmodel.graphics.blend.BlendMode;
import org.apache.pdfbox.pdmodel.graphics.color.PDColor;
import org.apache.pdfbox.pdmodel.graphics.color.PDDeviceRGB;
import org.apache.pdfbox.pdmodel.graphics.form.PDFormXObject;
import org.apache.pdfbox.pdmodel.graphics.image.CCITTFactory;
import org.apache.pdfbox.pdmodel.graphics.image.JPEGFactory;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.pdmodel.graphics.state.PDExtendedGraphicsState;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotationSquare;
import org.apache.pdfbox.pdmodel.interactive.form.PDAcroForm;
import org.apache.pdfbox.pdmodel.interactive.form.PDField;
import org.apache.pdfbox.pdmodel.interactive.form.PDTextField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import quell.api.QuellImage;
import quell.batch.Batch;
import quell.batch.Join;
import quell.document.Document;
import quell.document.ResultCache;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.io.codec.SaveOptions;
import quell.metadata.Bytes;
import quell.picture.Picture;
import quell.picture.Stack;
import quell.recipe.Edit;
import quell.recipe.Evaluator;
import quell.recipe.Recipe;
import quell.recipe.StepParser;
import quell.testing.Images;
import quell.testing.Opened;
import quell.testing.Pages;
import quell.testing.Pdfs;

/** A saved page looks as it was shown, and holds nothing that was removed. */
class PdfPagesTest extends PdfRig {
    private static final String WORDS = "BT %d Tr /F1 18 Tf 10 260 Td (Public) Tj 0 -220 Td (Keep SECRET too) Tj ET ";
    private static final String HEAL = "heal x=112 y=488 width=150 height=40";

    private List<String> saveAsShown(String... steps) throws IOException {
        QuellImage result = Opened.read(in()).apply(steps);
        List<String> warnings = result.write(out());
        Bitmap shown = Bitmap.wrap(result.width(), result.height(), result.pixels());
        assertThat(Images.psnr(
                        Images.apply(shown, "resize width=25 height=37"),
                        Images.apply(Pdfs.shown(out(), 0), "resize width=25 height=37")))
                .isGreaterThan(35);
        return warnings;
    }

    private PDAnnotation note(PDPage page, String words, int y) throws IOException {
        PDAnnotationSquare note = new PDAnnotationSquare();
        note.setRectangle(new PDRectangle(60, y, 60, 20));
        note.setContents(words);
        note.setInteriorColor(new PDColor(new float[] {0, 0, 1}, PDDeviceRGB.INSTANCE));
        note.constructAppearances(pdf.document);
        page.setAnnotations(
                Stream.concat(page.getAnnotations().stream(), Stream.of(note)).toList());
        return note;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "q 20 0 0 20 0 0 cm /Im2 Do Q 1 g 0 25 200 275 re f q 200 0 0 275 0 25 cm /Im1 Do Q",
                Pdfs.SCAN + "BT /F1 40 Tf 20 130 Td (covered) Tj ET q 180 0 0 60 10 120 cm /Im2 Do Q",
                "0 0 m 200 0 l 100 300 l W n " + Pdfs.SCAN,
                "0 0 100 300 re W n " + Pdfs.SCAN,
                "1 0 0 rg 0 0 200 150 re f /gs1 gs " + Pdfs.SCAN,
                "q 400 0 0 600 -20 -300 cm /Im1 Do Q"
            })
    void aLayeredPageOpensAsAReaderDrawsItAndIsSavedSo(String instructions) throws IOException {
        PDPage page = pdf.page(instructions, pdf.picture(Pdfs.sheet()), pdf.picture(Images.flat(8, 8, 0xFF3060F0)));
        PDExtendedGraphicsState multiply = new PDExtendedGraphicsState();
        multiply.setBlendMode(BlendMode.MULTIPLY);
        page.getResources().add(multiply);
        String small = "resize width=25 height=37";
        assertThat(Images.psnr(Images.apply(Images.load(in()), small), Images.apply(Pdfs.shown(in(), 0), small)))
                .isGreaterThan(33);
        saveAsShown("levels gamma=2");
    }

    @Test
    void textAndNotesStayOnTopWhileTheyLookTheSame() throws IOException {
        note(pdf.page(Pdfs.SCAN + WORDS.formatted(0), pdf.picture(Pdfs.sheet())), "mine", 150);
        assertThat(Images.load(in()).pixel(180, 280)).isEqualTo(0xFF0000FF);
        assertThat(saveAsShown("gaussian sigma=0.4")).isEmpty();
        assertThat(Pdfs.everything(out())).contains(WORDS.formatted(0));

        assertThat(saveAsShown("grayscale")).anyMatch(warning -> warning.contains("notes or form fields"));
        assertThat(Pdfs.everything(out())).contains("mine");
        assertThat(Pdfs.text(out(), "")).isEqualTo("PublicKeepSECRETtoo");
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 3})
    void healedWordsAndNotesAreNowhereInTheFile(int mode) throws IOException {
        PDPage page = pdf.page(Pdfs.SCAN + WORDS.formatted(mode), pdf.picture(Pdfs.sheet()));
        note(page, "SECRET note", 36);
        note(page, "other note", 150);
        saveAsShown(HEAL);
        assertThat(Pdfs.text(out(), "")).isEqualTo("PublicKeeptoo");
        assertThat(Pdfs.everything(out())).doesNotContain("SECRET").contains("other note");
    }

    @Test
    void aCropTakesTheOldScanFromTagsAndOtherPagesListsAndTheValueFromTheForm() throws IOException {
        PDImageXObject scan = pdf.picture(Pdfs.sheet());
        PDPage page = pdf.page(Pdfs.SCAN + WORDS.formatted(3), scan);
        pdf.page("0 0 9 9 re f", scan);
        COSDictionary tag = new COSDictionary();
        tag.setName(COSName.S, "Figure");
        tag.setString(COSName.ALT, "SECRET");
        tag.setItem(COSName.K, scan);
        pdf.document.getDocumentCatalog().getCOSObject().setItem(COSName.STRUCT_TREE_ROOT, tag);
        PDAcroForm form = new PDAcroForm(pdf.document);
        PDTextField field = new PDTextField(form);
        field.getCOSObject().setString(COSName.V, "SECRET");
        field.getWidgets().get(0).setRectangle(new PDRectangle(10, 10, 50, 20));
        page.setAnnotations(List.copyOf(field.getWidgets()));
        form.setFields(List.of(field));
        pdf.document.getDocumentCatalog().setAcroForm(form);
        try (LoadedImage loaded = ImageLoader.open(in(), Job.create(), pixels -> {})) {
            Edit crop = new Edit(StepParser.parse("crop height=300"), null);
            Stack cropped = new Evaluator(loaded.stack(), List.of(crop), new Evaluator.Memo() {}).pages();
            Stack first = cropped.with((index, job) -> (index == 0 ? cropped : loaded.stack()).page(index, job));
            ImageSaver.write(first, 0, Origin.NONE, out(), ImageFormat.PDF, SaveOptions.DEFAULT, Job.create());
        }
        assertThat(Pdfs.everything(out())).doesNotContain("SECRET").doesNotContain("/Height 600");
        assertThat(Pdfs.text(out(), "")).isEqualTo("Public");
    }

    @Test
    void aPageWithNoScanIsShownUnchangedUntilItIsCropped() throws IOException {
        pdf.page(WORDS.formatted(0));
        Document document = Document.open(in(), new ResultCache(1 << 28), Job.create());
        Picture blurred = document.apply("", Images.recipe("gaussian sigma=9", "rotate"))
                .target()
                .at(0)
                .picture(Job.create());
        Images.assertSame(blurred.bitmap(), document.image());
        document.close();
        saveAsShown("crop height=600");
        assertThat(Pdfs.everything(out())).doesNotContain("SECRET");
        assertThat(Pdfs.text(out(), "")).isEqualTo("Public");
    }

    @Test
    void aCopiersLayersStayLayers() throws IOException {
        Bitmap text = Pages.text(24, 0, false);
        PDImageXObject ink = pdf.picture(Images.flat(4, 4, 0xFF202060));
        BufferedImage bits = new BufferedImage(text.width(), text.height(), BufferedImage.TYPE_BYTE_BINARY);
        bits.setRGB(0, 0, text.width(), text.height(), text.pixels(), 0, text.width());
        PDImageXObject mask = CCITTFactory.createFromImage(pdf.document, bits);
        mask.setStencil(true);
        mask.getCOSObject().removeItem(COSName.COLORSPACE);
        ink.getCOSObject().setItem(COSName.MASK, mask);
        pdf.page("200 0 0 300 0 0 cm /Im1 Do /Im2 Do", pdf.picture(Images.flat(40, 60, 0xFFF0E8D0)), ink);
        saveAsShown("median");
        assertThat(Pdfs.codings(out())).containsExactlyInAnyOrder("DCTDecode", "DCTDecode", "CCITTFaxDecode");
    }

    @Test
    void strippingTakesWhatAPagesJpegSaysAndLeavesItsPixels() throws IOException {
        byte[] jpeg = Files.readAllBytes(Images.save(Images.noisy(400, 600), folder.resolve("a.jpg")));
        byte[] placed = Bytes.of(jpeg, 0, 2)
                .plus(Bytes.ofLatin1("\377\376\0\10SECRET"))
                .plus(Bytes.of(jpeg).from(2))
                .plus(Bytes.ofLatin1("SECRET"))
                .toArray();
        pdf.page(Pdfs.SCAN, JPEGFactory.createFromByteArray(pdf.document, placed));
        try (LoadedImage loaded = ImageLoader.open(in(), Job.create(), pixels -> {})) {
            ImageSaver.write(
                    loaded.stack(),
                    0,
                    Origin.NONE,
                    out(),
                    ImageFormat.PDF,
                    new SaveOptions(95, false, true),
                    Job.create());
        }
        assertThat(Pdfs.everything(out())).doesNotContain("SECRET");
        Images.assertSame(Images.load(out()), Images.load(in()));
    }

    @Test
    void aRebuiltPageNoLongerClaimsToBePdfA() throws IOException {
        pdf.page(Pdfs.SCAN, pdf.picture(Pdfs.sheet()));
        String claim = "<x:xmpmeta xmlns:x='adobe:ns:meta/'><x:d "
                + "xmlns:pdfaid='http://www.aiim.org/pdfa/ns/id/' pdfaid:part='2'/></x:xmpmeta>";
        pdf.document
                .getDocumentCatalog()
                .setMetadata(new PDMetadata(pdf.stream(claim).getCOSObject()));
        assertThat(saveAsShown("deskew angle=2")).anyMatch(warning -> warning.contains("PDF/A"));
        assertThat(Pdfs.everything(out())).doesNotContain("pdfaid:part");
    }

    @Test
    void aStringThatTwoLockedPagesShareIsEncryptedOnce() throws IOException {
        COSDictionary properties = new COSDictionary();
        properties.setString("Shared", "plain words");
        properties.setDirect(true);
        PDResources shared = pdf.page(Pdfs.SCAN, pdf.picture(Pdfs.sheet())).getResources();
        shared.getCOSObject().setItem(COSName.PROPERTIES, properties);
        pdf.page(Pdfs.SCAN).setResources(shared);
        pdf.document.protect(new StandardProtectionPolicy("owner", "", new AccessPermission(0)));
        Opened.read(in()).apply("mean").write(out());
        try (PDDocument result = Loader.loadPDF(out().toFile())) {
            assertThat(result.getPages())
                    .hasSize(2)
                    .allMatch(page -> page.getResources()
                            .getCOSObject()
                            .getCOSDictionary(COSName.PROPERTIES)
                            .getString("Shared")
                            .equals("plain words"));
        }
    }

    @Test
    void aWrongCountIsMendedAndWorkWithoutEndIsRefused() throws IOException {
        pdf.page(Pdfs.SCAN, pdf.picture(Pdfs.sheet()));
        pdf.document.getPages().getCOSObject().setInt(COSName.COUNT, 2);
        assertThat(Opened.read(in()).warnings()).containsExactly("the PDF says that it has 2 pages, but holds only 1");
        pdf.document.getPages().getCOSObject().setInt(COSName.COUNT, 2_000_000_000);
        assertThatThrownBy(() -> Opened.read(in())).hasMessageContaining("100,000 pages");
        pdf.document.getPages().getCOSObject().setInt(COSName.COUNT, 1);
        PDFormXObject form = new PDFormXObject(pdf.stream("0 0 9 9 re f"));
        for (int depth = 0; depth < 30; depth++) {
            PDResources inner = new PDResources();
            inner.add(form);
            form = new PDFormXObject(pdf.stream("/Form1 Do /Form1 Do"));
            form.setResources(inner);
        }
        pdf.document.getPage(0).getResources().add(form);
        pdf.document.getPage(0).setContents(pdf.stream("/Form2 Do"));
        assertThatThrownBy(() -> Opened.read(in())).hasMessageContaining("10 million");
    }

    @Test
    void clashingFieldsOfJoinedFormsAreNumbered() throws IOException {
        PDAcroForm form = new PDAcroForm(pdf.document);
        PDTextField field = new PDTextField(form);
        field.setPartialName("name");
        form.setFields(List.of(field));
        pdf.page(Pdfs.SCAN, pdf.picture(Pdfs.sheet()));
        pdf.document.getDocumentCatalog().setAcroForm(form);
        new Batch(Recipe.of(), SaveOptions.DEFAULT, Set.of(), 1)
                .run(new Join(List.of(in(), in(), in()), out()), Job.create());
        try (PDDocument result = Loader.loadPDF(out().toFile())) {
            assertThat(result.getDocumentCatalog().getAcroForm(null).getFields())
                    .map(PDField::getPartialName)
                    .containsExactly("name", "name_2", "name_3");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3, 4})
    void jpeg2000WithNoStatedColourSpaceKeepsItsValues(int channels) throws Exception {
        Bitmap scene = channels == 1 ? Images.grey(Images.scene(200, 300)) : Images.scene(200, 300);
        int[] pixels = scene.pixels().clone();
        pixels[0] &= channels == 4 ? 0xFEFFFFFF : -1;
        Images.save(Bitmap.wrap(200, 300, pixels), folder.resolve("scene.png"));
        Programs.run(folder, "opj_compress", "-i", "scene.png", "-o", "scene.jp2");
        InputStream coded = new ByteArrayInputStream(Files.readAllBytes(folder.resolve("scene.jp2")));
        pdf.page(Pdfs.SCAN, new PDImageXObject(pdf.document, coded, COSName.JPX_DECODE, 200, 300, 8, null));
        Images.assertSame(Images.load(in()), scene);
    }
}
