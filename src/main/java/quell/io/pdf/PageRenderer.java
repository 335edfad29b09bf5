package quell.io.pdf;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.graphics.image.PDImage;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.apache.pdfbox.pdmodel.interactive.annotation.PDAnnotation;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.rendering.PageDrawer;
import org.apache.pdfbox.rendering.PageDrawerParameters;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;

/** Draws a page on white, with PDFBox. */
final class PageRenderer extends PDFRenderer {
    private final Layers layers;
    private final boolean withText;
    private final Job job;
    private long instructions;

    private PageRenderer(PDDocument document, Layers layers, boolean withText, Job job) {
        super(document);
        this.layers = layers;
        this.withText = withText;
        this.job = job;
        setAnnotationsFilter(annotation -> layers == Layers.ALL && Annotations.isDrawn(annotation));
        // PDFBox's way to shrink a picture takes seconds, and no picture of a scan is much finer than the grid.
        setImageDownscalingOptimizationThreshold(withText ? 0.5f : 0);
    }

    /** Without {@code withText}, the page's own text is taken to be hidden, which spares loading its fonts. */
    static Bitmap draw(PDDocument document, int index, PixelGrid grid, Layers layers, boolean withText, Job job)
            throws IOException {
        BufferedImage image = new BufferedImage(grid.width(), grid.height(), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        try {
            graphics.setBackground(Color.WHITE);
            graphics.clearRect(0, 0, grid.width(), grid.height());
            graphics.transform(
                    Geometry.inverse(Geometry.chain(grid.toPage(), Geometry.display(document.getPage(index)))));
            new PageRenderer(document, layers, withText, job).renderPageToGraphics(index, graphics);
            return bitmap(image);
        } finally {
            graphics.dispose();
        }
    }

    /** Takes over the pixels of an image of {@code TYPE_INT_RGB}. */
    static Bitmap bitmap(BufferedImage image) {
        int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
        Arrays.setAll(pixels, i -> pixels[i] | Argb.OPAQUE);
        return Bitmap.wrapOpaque(image.getWidth(), image.getHeight(), pixels);
    }

    @Override
    protected PageDrawer createPageDrawer(PageDrawerParameters parameters) throws IOException {
        return new PageDrawer(parameters) {
            private boolean inNotes;

            @Override
            public void showAnnotation(PDAnnotation annotation) throws IOException {
                inNotes = true;
                super.showAnnotation(annotation);
            }

            @Override
            protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
                job.checkCancelled();
                // Letters that are drawings can ask for more than was counted.
                if (++instructions > PageStreams.MOST_INSTRUCTIONS) {
                    throw PageStreams.tooMuch();
                }
                String name = operator.getName();
                if (operator.getImageParameters() != null) {
                    ImageStreams.mendFax(operator.getImageParameters());
                }
                boolean isText = ContentWalker.SHOWING.contains(name) || name.equals("Tf");
                if (layers == Layers.PICTURES && (ContentWalker.PAINTING.contains(name) || name.equals("sh"))) {
                    super.processOperator(Operator.getOperator("n"), List.of());
                } else if (!isText || withText || inNotes) {
                    super.processOperator(operator, operands);
                }
            }

            @Override
            public void drawImage(PDImage image) throws IOException {
                COSBase stored = image.getCOSObject();
                COSBase readable = stored instanceof COSStream stream
                        ? ImageStreams.readable(stream, getResources(), job)
                        : stored;
                super.drawImage(
                        readable.equals(stored)
                                ? image
                                : new PDImageXObject(new PDStream((COSStream) readable), getResources()));
            }

            /** PDFBox passes over a picture that it cannot decode, and a save would then put white in its place. */
            @Override
            protected void operatorException(Operator operator, List<COSBase> operands, IOException failure)
                    throws IOException {
                if (operator.getName().equals("Do") || operator.getName().equals("BI")) {
                    throw failure;
                }
                super.operatorException(operator, operands, failure);
            }
        };
    }
}
