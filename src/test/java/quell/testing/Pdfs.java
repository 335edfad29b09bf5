package quell.testing;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.pdfbox.Loader;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSObjectKey;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDRectangle;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.encryption.AccessPermission;
import org.apache.pdfbox.pdmodel.encryption.StandardProtectionPolicy;
import org.apache.pdfbox.pdmodel.font.PDType1Font;
import org.apache.pdfbox.pdmodel.font.Standard14Fonts;
import org.apache.pdfbox.pdmodel.graphics.image.LosslessFactory;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.text.PDFTextStripper;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.io.codec.ForeignImages;

/** Makes PDFs from instructions and pictures, and shows them as a reader would. */
public final class Pdfs implements AutoCloseable {
    public static final int WIDTH = 200;
    public static final int HEIGHT = 300;
    /** Paints the first picture over the whole page. */
    public static final String SCAN = "q 200 0 0 300 0 0 cm /Im1 Do Q ";

    public static final String HIDDEN_TEXT = "BT 3 Tr /F1 10 Tf 20 250 Td (invoice) Tj ET ";

    public final PDDocument document = new PDDocument();

    /** A sheet of 144 dpi, with a dark block near its top left. */
    public static Bitmap sheet() {
        return Images.of(
                2 * WIDTH, 2 * HEIGHT, (x, y) -> Argb.grey(x >= 40 && x < 120 && y >= 80 && y < 120 ? 20 : 200));
    }

    /** A file of searchable scans, locked if the password is not empty. */
    public static Path scans(Path file, int pages, String password) throws IOException {
        try (Pdfs pdf = new Pdfs()) {
            for (int page = 0; page < pages; page++) {
                pdf.page(SCAN + HIDDEN_TEXT, pdf.picture(sheet()));
            }
            if (!password.isEmpty()) {
                pdf.document.protect(new StandardProtectionPolicy("owner", password, new AccessPermission(0)));
            }
            return pdf.save(file);
        }
    }

    public PDImageXObject picture(Bitmap image) throws IOException {
        return LosslessFactory.createFromImage(document, ForeignImages.toBufferedImage(image));
    }

    /** The pictures are Im1, Im2 and so on. */
    public PDPage page(String instructions, PDImageXObject... pictures) throws IOException {
        PDPage page = new PDPage(new PDRectangle(WIDTH, HEIGHT));
        page.setResources(new PDResources());
        page.getResources().add(new PDType1Font(Standard14Fonts.FontName.HELVETICA));
        Stream.of(pictures).forEach(page.getResources()::add);
        page.setContents(stream(instructions));
        document.addPage(page);
        return page;
    }

    public PDStream stream(String instructions) throws IOException {
        return new PDStream(document, new ByteArrayInputStream(instructions.getBytes(StandardCharsets.ISO_8859_1)));
    }

    public Path save(Path file) throws IOException {
        document.save(file.toFile());
        return file;
    }

    /** At 144 dpi. */
    public static Bitmap shown(Path file, int page) throws IOException {
        try (PDDocument read = Loader.loadPDF(file.toFile())) {
            return ForeignImages.toBitmap(new PDFRenderer(read).renderImage(page, 2));
        }
    }

    public static String text(Path file, String password) throws IOException {
        try (PDDocument read = Loader.loadPDF(file.toFile(), password)) {
            return new PDFTextStripper().getText(read).replaceAll("\\s", "");
        }
    }

    /** Every string and stream in the file, decoded, whether or not anything uses it. */
    public static String everything(Path file) throws IOException {
        StringBuilder all = new StringBuilder(Files.readString(file, StandardCharsets.ISO_8859_1));
        try (PDDocument read = Loader.loadPDF(file.toFile())) {
            for (COSObjectKey key :
                    List.copyOf(read.getDocument().getXrefTable().keySet())) {
                if (read.getDocument().getObjectFromPool(key).getObject() instanceof COSStream stream
                        && !stream.containsKey(COSName.WIDTH)) {
                    all.append(stream.toTextString());
                }
            }
        }
        return all.toString();
    }

    /** The filter of every picture in the file, painted or not. */
    public static List<String> codings(Path file) throws IOException {
        try (PDDocument read = Loader.loadPDF(file.toFile())) {
            return List.copyOf(read.getDocument().getXrefTable().keySet()).stream()
                    .map(key -> read.getDocument().getObjectFromPool(key).getObject())
                    .filter(object -> object instanceof COSStream stream && stream.containsKey(COSName.WIDTH))
                    .map(picture -> ((COSStream) picture).getNameAsString(COSName.FILTER))
                    .toList();
        }
    }

    @Override
    public void close() throws IOException {
        document.close();
    }
}
