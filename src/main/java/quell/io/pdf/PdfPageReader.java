package quell.io.pdf;

import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.InputStream;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDDocument;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.graphics.image.PDImageXObject;
import org.jspecify.annotations.Nullable;
import quell.image.Bitmap;
import quell.image.Region;
import quell.io.codec.Cmyk;
import quell.io.codec.Decoding;
import quell.io.codec.Rasters;
import quell.io.jpeg.JpegReader;
import quell.metadata.Bytes;
import quell.metadata.ColourProfile;
import quell.metadata.Extra;
import quell.metadata.Resolution;

/** Makes the pixels of one page: a scan's own if it is all there is to see, and otherwise by drawing. */
final class PdfPageReader {
    static final String DRAWN = "a page that is not one scanned picture was drawn at ";
    // PDFBox's samples, and its image of them.
    private static final int DECODER_BYTES = 8;

    private final PDDocument document;
    private final int index;
    private final PageComposition composition;
    private final Decoding decoding;

    PdfPageReader(PDDocument document, int index, PageComposition composition, Decoding decoding) {
        this.document = document;
        this.index = index;
        this.composition = composition;
        this.decoding = decoding;
    }

    Bitmap read(Layers wanted) throws IOException {
        List<PlacedImage> images = composition.pictures().stream()
                .flatMap(picture -> picture.layers().stream())
                // The largest first, since a batch sets memory aside for the first size that it hears.
                .sorted(Comparator.comparingLong(each -> -(long) each.width() * each.height()))
                .toList();
        for (PlacedImage image : images) {
            decoding.admit(image.width(), image.height(), DECODER_BYTES);
        }
        PixelGrid grid = composition.grid();
        decoding.admit(grid.width(), grid.height(), DECODER_BYTES);
        Resolution resolution = grid.resolutionOn(composition.page());
        decoding.note(known -> known.withResolution(resolution));
        boolean marks = composition.hasMarks() && wanted != Layers.PICTURES;
        boolean bare = !marks && !(composition.hasNotes() && wanted == Layers.ALL);
        if (bare && !images.isEmpty() && images.stream().allMatch(PlacedImage::isOneBit)) {
            decoding.noteOneBit();
        }
        Optional<Region> place = composition.scanRegion().filter(scan -> bare && scan.contains(grid.bounds()));
        if (place.isPresent()) {
            PlacedImage scan = composition.plainScan().orElseThrow();
            Bitmap stored = decode(
                    scan,
                    ImageStreams.readable((COSStream) scan.image(), new PDResources(scan.resources()), decoding.job()));
            return scan.grid()
                    .uprightOn(composition.page())
                    .orElseThrow()
                    .apply(stored)
                    .crop(grid.bounds().translate(-place.get().x(), -place.get().y()));
        }
        if (resolution != null) {
            decoding.lose(DRAWN + Math.round(Math.max(resolution.x(), resolution.y())) + " dpi");
        }
        return PageRenderer.draw(document, index, grid, wanted, marks, decoding.job());
    }

    private Bitmap decode(PlacedImage picture, COSStream stream) throws IOException {
        COSBase stated = stream.getItem(COSName.COLORSPACE);
        COSBase space = withoutProfile(stream.getDictionaryObject(COSName.COLORSPACE));
        boolean isPlain = COSName.DEVICEGRAY.equals(space) || COSName.DEVICERGB.equals(space);
        if (isPlain && picture.filters().equals(List.of(COSName.DCT_DECODE)) && !changesSamples(stream)) {
            Bitmap jpeg = readJpeg(stream);
            if (jpeg.bounds().equals(picture.grid().bounds())) {
                return jpeg;
            }
        }
        // PDFBox would convert the values by their profile, which here goes along with them.
        stream.setItem(COSName.COLORSPACE, space);
        try {
            PDImageXObject image = new PDImageXObject(new PDStream(stream), new PDResources(picture.resources()));
            Bitmap pixels = bitmap(image.getImage());
            decoding.loseDepth(image.getBitsPerComponent());
            if (!isPlain && image.getColorSpace().getNumberOfComponents() == 4) {
                Cmyk.noteConversion(decoding);
            }
            return pixels;
        } finally {
            stream.setItem(COSName.COLORSPACE, stated);
        }
    }

    /** Notes a grey or RGB profile, and gives the device's space in its place. */
    private @Nullable COSBase withoutProfile(@Nullable COSBase space) throws IOException {
        if (space instanceof COSArray parts
                && parts.size() == 2
                && COSName.ICCBASED.equals(parts.getObject(0))
                && parts.getObject(1) instanceof COSStream stream
                && stream.getInt(COSName.N) != 4) {
            ColourProfile profile = decoding.profile(Bytes.of(new PDStream(stream).toByteArray()));
            decoding.note(known -> known.withProfile(profile));
            return stream.getInt(COSName.N) == 1 ? COSName.DEVICEGRAY : COSName.DEVICERGB;
        }
        return space;
    }

    private static boolean changesSamples(COSStream jpeg) {
        COSArray decode = jpeg.getCOSArray(COSName.DECODE);
        float[] ends = decode == null ? new float[0] : decode.toFloatArray();
        return IntStream.range(0, ends.length).anyMatch(i -> ends[i] != i % 2);
    }

    /** Quell's own reader is quicker, and keeps the tables. In a PDF, the JPEG's orientation and profile are void. */
    private Bitmap readJpeg(COSStream stream) throws IOException {
        Decoding own = decoding.apart();
        try (InputStream in = stream.createRawInputStream()) {
            Bitmap image = JpegReader.read(in.readAllBytes(), own);
            own.metadata().extras(Extra.Home.JPEG_CODING).forEach(decoding::keep);
            own.losses().stream().filter(JpegReader::isDamage).forEach(decoding::lose);
            return image;
        }
    }

    private Bitmap bitmap(BufferedImage image) {
        return image.getType() == BufferedImage.TYPE_INT_RGB
                ? PageRenderer.bitmap(image)
                : Rasters.toBitmap(image, decoding);
    }
}
