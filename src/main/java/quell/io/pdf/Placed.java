package quell.io.pdf;

import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.common.PDStream;

/**
 * A picture on a page, not yet decoded.
 *
 * @param image its stream, or the dictionary of one that stands among the instructions
 * @param matrix from the unit square to the page
 * @param clips the instructions that confine it
 * @param resources where its colour space may be named
 */
record Placed(
        Content.Instruction instruction,
        COSDictionary image,
        AffineTransform matrix,
        List<Content.Instruction> clips,
        COSDictionary resources) {
    static final Rectangle2D UNIT = new Rectangle2D.Double(0, 0, 1, 1);

    int width() {
        return image.getInt(COSName.WIDTH, COSName.W, 0);
    }

    int height() {
        return image.getInt(COSName.HEIGHT, COSName.H, 0);
    }

    Rectangle2D bounds() {
        return matrix.createTransformedShape(UNIT).getBounds2D();
    }

    /** It and its masks, each of which has a size of its own. */
    List<Placed> layers() {
        return Stream.of(image, image.getCOSStream(COSName.MASK), image.getCOSStream(COSName.SMASK))
                .filter(Objects::nonNull)
                .map(layer -> new Placed(instruction, layer, matrix, clips, resources))
                .toList();
    }

    boolean isOpaque() {
        return !image.getBoolean(COSName.IMAGE_MASK, COSName.IM, false)
                && image.getDictionaryObject(COSName.MASK) == null
                && image.getCOSStream(COSName.SMASK) == null;
    }

    List<COSName> filters() {
        return image instanceof COSStream stream ? new PDStream(stream).getFilters() : List.of();
    }

    boolean isLossy() {
        return filters().contains(COSName.DCT_DECODE) || filters().contains(COSName.JPX_DECODE);
    }

    /** From its stored pixels to the page. */
    Frame frame() {
        AffineTransform toPage = new AffineTransform(matrix);
        toPage.concatenate(new AffineTransform(1.0 / width(), 0, 0, -1.0 / height(), 0, 1));
        return new Frame(width(), height(), toPage);
    }
}
