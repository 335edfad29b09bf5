package quell.io.pdf;

import java.awt.geom.AffineTransform;
import java.io.IOException;
import java.util.Optional;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDPage;
import org.apache.pdfbox.pdmodel.PDPageContentStream;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.util.Matrix;
import org.jspecify.annotations.Nullable;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.io.jpeg.JpegCodec;
import quell.io.jpeg.JpegReader;
import quell.io.jpeg.JpegWriter;
import quell.metadata.Resolution;
import quell.picture.Picture;

/** Makes a page that is one picture, of the size that its resolution gives. */
final class NewPage {
    private static final double USUAL_DPI = 300;
    // In inches. A camera's 72 dpi would make a poster of a letter.
    private static final double LONGEST_LIKELY_SIDE = 17;
    // In points: the range that every reader takes.
    private static final double LONGEST_SIDE = 14_400;
    private static final double SHORTEST_SIDE = 3;

    private NewPage() {}

    static void add(PDDocument document, ScanEncoder encoder, Picture scan, Job job) throws IOException {
        PixelGrid grid = grid(scan.bitmap(), scan.metadata().resolution());
        PDPage page = new PDPage(Geometry.box(
                grid.placement().createTransformedShape(PlacedImage.UNIT).getBounds2D()));
        Optional<JpegReader.Bare> jpeg = scan.trace().source() instanceof JpegCodec.Coded coded
                ? JpegReader.bare(coded.file().toArray())
                : Optional.empty();
        COSStream picture;
        if (jpeg.isPresent()) {
            grid = grid.turned(scan.metadata().turned().inverse());
            picture = encoder.embed(jpeg.get(), grid.bounds(), scan.metadata().profile());
        } else {
            picture = encoder.encode(
                    scan, new ScanEncoder.Coding(JpegWriter.canKeepQuality(scan.metadata()), false, 0), job);
        }
        try (PDPageContentStream content = new PDPageContentStream(document, page)) {
            content.drawImage(new PDImageXObject(new PDStream(picture), null), new Matrix(grid.placement()));
        }
        document.addPage(page);
    }

    private static PixelGrid grid(Bitmap image, @Nullable Resolution stated) {
        int longer = Math.max(image.width(), image.height());
        double proportion = stated == null ? 1 : stated.y() / stated.x();
        double dpi = Optional.ofNullable(stated)
                .flatMap(Resolution::dpi)
                .filter(known -> !known.isPlaceholder() || longer / known.x() <= LONGEST_LIKELY_SIDE)
                .map(Resolution::x)
                .orElse(USUAL_DPI);
        double width = image.width() * PixelGrid.POINTS_AN_INCH / dpi;
        double height = image.height() * PixelGrid.POINTS_AN_INCH / (dpi * proportion);
        double scale =
                Math.min(LONGEST_SIDE / Math.max(width, height), Math.max(1, SHORTEST_SIDE / Math.min(width, height)));
        return new PixelGrid(
                image.width(),
                image.height(),
                new AffineTransform(
                        scale * width / image.width(), 0, 0, -scale * height / image.height(), 0, scale * height));
    }
}
