package quell.io.pdf;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.util.List;
import org.apache.pdfbox.contentstream.operator.Operator;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.rendering.PDFRenderer;
import org.apache.pdfbox.rendering.PageDrawer;
import org.apache.pdfbox.rendering.PageDrawerParameters;
import quell.engine.Job;

/** Draws a page, or only its pictures, on white. */
final class PageRenderer extends PDFRenderer {
    private final boolean picturesOnly;
    private final Job job;

    PageRenderer(PDDocument document, boolean picturesOnly, Job job) {
        super(document);
        this.picturesOnly = picturesOnly;
        this.job = job;
        setAnnotationsFilter(annotation -> !picturesOnly);
        // PDFBox's way to shrink a picture takes seconds, and no picture is much finer than the frame.
        setImageDownscalingOptimizationThreshold(picturesOnly ? 0 : 0.5f);
    }

    BufferedImage draw(int index, Frame frame) throws IOException {
        BufferedImage image = new BufferedImage(frame.width(), frame.height(), BufferedImage.TYPE_INT_RGB);
        Graphics2D graphics = image.createGraphics();
        try {
            graphics.setBackground(Color.WHITE);
            graphics.clearRect(0, 0, frame.width(), frame.height());
            graphics.transform(
                    Geometry.inverse(Geometry.chain(frame.toPage(), Geometry.display(document.getPage(index)))));
            renderPageToGraphics(index, graphics);
            return image;
        } finally {
            graphics.dispose();
        }
    }

    @Override
    protected PageDrawer createPageDrawer(PageDrawerParameters parameters) throws IOException {
        return new PageDrawer(parameters) {
            @Override
            protected void processOperator(Operator operator, List<COSBase> operands) throws IOException {
                job.checkCancelled();
                String name = operator.getName();
                if (picturesOnly && Survey.PAINTING.contains(name)) {
                    super.processOperator(Operator.getOperator("n"), List.of());
                } else if (!picturesOnly
                        || !(Survey.SHOWING.contains(name) || name.equals("Tf") || name.equals("sh"))) {
                    super.processOperator(operator, operands);
                }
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
