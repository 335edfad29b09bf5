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
 * @param names those of the forms around it, from the page inwards, and then its own; none if it has no stream
 * @param resources where its colour space may be named
 * @param unaltered whether it is painted with no clip, blend or transparency
 * @param faded whether it is painted with less than full opacity
 */
record PlacedImage(
        COSDictionary image,
        AffineTransform matrix,
        List<COSName> names,
        COSDictionary resources,
        boolean unaltered,
        boolean faded) {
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
    List<PlacedImage> layers() {
        return Stream.of(image, image.getCOSStream(COSName.MASK), image.getCOSStream(COSName.SMASK))
                .filter(Objects::nonNull)
                .map(layer -> new PlacedImage(layer, matrix, names, resources, unaltered, faded))
                .toList();
    }

    /** Whether it lies straight or at a right angle. */
    boolean isStraight() {
        return (matrix.getShearX() == 0 && matrix.getShearY() == 0)
                || (matrix.getScaleX() == 0 && matrix.getScaleY() == 0);
    }

    /** Whether it is meant to be seen through, as a watermark is. */
    boolean isTranslucent() {
        COSStream mask = image.getCOSStream(COSName.SMASK);
        return faded || (mask != null && mask.getInt(COSName.BITS_PER_COMPONENT) > 1);
    }

    boolean isOneBit() {
        return image.getInt(COSName.BITS_PER_COMPONENT, COSName.BPC, isLossy() ? 8 : 1) == 1;
    }

    /** Whether the page shows just its own pixels there. */
    boolean isPlain() {
        return unaltered
                && image.getInt(COSName.SMASK_IN_DATA, 0) == 0
                && !image.getBoolean(COSName.IMAGE_MASK, COSName.IM, false)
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
    PixelGrid grid() {
        AffineTransform toPage = new AffineTransform(matrix);
        toPage.concatenate(new AffineTransform(1.0 / width(), 0, 0, -1.0 / height(), 0, 1));
        return new PixelGrid(width(), height(), toPage);
    }
}
