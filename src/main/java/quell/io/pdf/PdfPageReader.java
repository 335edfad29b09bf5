package quell.io.pdf;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.io.IOException;
import java.io.InputStream;
import java.util.Arrays;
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
import quell.image.Argb;
import quell.image.Bitmap;
import quell.io.codec.Cmyk;
import quell.io.codec.Decoding;
import quell.io.codec.Rasters;
import quell.io.jpeg.JpegReader;
import quell.io.metadata.Bytes;
import quell.io.metadata.ColourProfile;
import quell.io.metadata.Extra;
import quell.io.metadata.Resolution;

/** Makes the pixels of one page: a scan's own if it is all there is, and otherwise by drawing. */
final class PdfPageReader {
    static final String CUT_OFF = "the PDF file is cut off, so pages or parts of them may be missing";
    static final String DRAWN = "a page that is not one scanned picture was drawn at ";
    // PDFBox's samples, and its image of them.
    private static final int DECODER_BYTES = 8;

    private final PDDocument document;
    private final int index;
    private final PageComposition layout;
    private final Decoding decoding;

    PdfPageReader(PDDocument document, int index, PageComposition layout, Decoding decoding) {
        this.document = document;
        this.index = index;
        this.layout = layout;
        this.decoding = decoding;
    }

    Bitmap read(boolean scanAlone) throws IOException {
        List<Placed> layers = layout.pictures().stream()
                .flatMap(picture -> picture.layers().stream())
                .toList();
        // The largest first, since a batch sets memory aside for the first size that it hears.
        for (Placed layer : layers.stream()
                .sorted(Comparator.comparingLong(each -> -(long) each.width() * each.height()))
                .toList()) {
            decoding.admit(layer.width(), layer.height(), DECODER_BYTES);
        }
        Frame frame = layout.frame();
        decoding.admit(frame.width(), frame.height(), DECODER_BYTES);
        Resolution resolution = frame.resolutionOn(layout.page());
        decoding.note(known -> known.withResolution(resolution));
        Optional<Placed> sole = layout.sole();
        if (sole.isPresent() && sole.get().isOpaque() && sole.get().image() instanceof COSStream stream) {
            Bitmap stored = decode(sole.get(), stream);
            return sole.get().frame().uprightOn(layout.page()).orElseThrow().apply(stored);
        }
        if (sole.isEmpty() && resolution != null) {
            decoding.lose(DRAWN + Math.round(Math.max(resolution.x(), resolution.y())) + " dpi");
        }
        boolean picturesOnly = layout.hasScan() && (scanAlone || !layout.hasMarks());
        Bitmap drawn = bitmap(new PageRenderer(document, picturesOnly, decoding.job()).draw(index, frame));
        if (picturesOnly && layers.stream().allMatch(PdfPageReader::isOneBit)) {
            decoding.noteOneBit();
        }
        return drawn;
    }

    private static boolean isOneBit(Placed picture) {
        return picture.image().getInt(COSName.BITS_PER_COMPONENT, COSName.BPC, picture.isLossy() ? 8 : 1) == 1;
    }

    private Bitmap decode(Placed picture, COSStream stream) throws IOException {
        if (isOneBit(picture)) {
            decoding.noteOneBit();
        }
        COSBase stated = stream.getItem(COSName.COLORSPACE);
        COSBase space = withoutProfile(stream.getDictionaryObject(COSName.COLORSPACE));
        boolean isPlain = COSName.DEVICEGRAY.equals(space) || COSName.DEVICERGB.equals(space);
        if (isPlain && picture.filters().equals(List.of(COSName.DCT_DECODE)) && !changesSamples(stream)) {
            Bitmap jpeg = readJpeg(stream);
            if (jpeg.bounds().equals(picture.frame().bounds())) {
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
        if (image.getType() != BufferedImage.TYPE_INT_RGB) {
            return Rasters.toBitmap(image, decoding);
        }
        int[] pixels = ((DataBufferInt) image.getRaster().getDataBuffer()).getData();
        Arrays.setAll(pixels, i -> pixels[i] | Argb.OPAQUE);
        return Bitmap.wrapOpaque(image.getWidth(), image.getHeight(), pixels);
    }
}
