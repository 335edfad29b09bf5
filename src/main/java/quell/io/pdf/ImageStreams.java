package quell.io.pdf;

import java.awt.image.Raster;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import org.apache.pdfbox.cos.COSArray;
import org.apache.pdfbox.cos.COSBase;
import org.apache.pdfbox.cos.COSDictionary;
import org.apache.pdfbox.cos.COSName;
import org.apache.pdfbox.cos.COSStream;
import org.apache.pdfbox.pdmodel.PDResources;
import org.apache.pdfbox.pdmodel.common.PDStream;
import org.apache.pdfbox.pdmodel.graphics.color.PDColorSpace;
import org.apache.pdfbox.pdmodel.graphics.color.PDIndexed;
import quell.engine.Job;
import quell.image.Region;
import quell.io.converted.Jpeg2000;
import quell.metadata.Bytes;

/** Reads and rewrites the streams of pictures, where PDFBox cannot or gets them wrong. */
final class ImageStreams {
    private static final COSName BYTE_ALIGN = COSName.getPDFName("EncodedByteAlign");
    private static final Set<COSName> OF_THE_DATA =
            Set.of(COSName.LENGTH, COSName.FILTER, COSName.DECODE_PARMS, COSName.DL);

    private ImageStreams() {}

    /** The picture itself, or a copy in which it and its masks are no longer JPEG 2000. */
    static COSStream readable(COSStream image, PDResources resources, Job job) throws IOException {
        COSStream result = ownData(image, resources, job);
        for (COSName key : List.of(COSName.SMASK, COSName.MASK)) {
            COSStream mask = image.getCOSStream(key);
            COSStream readable = mask == null ? null : ownData(mask, resources, job);
            if (!Objects.equals(readable, mask)) {
                result = result.equals(image) ? copy(image, new COSStream()) : result;
                result.setItem(key, readable);
            }
        }
        return result;
    }

    private static COSStream ownData(COSStream image, PDResources resources, Job job) throws IOException {
        mendFax(image);
        return isCodedAs(image, COSName.JPX_DECODE)
                ? unpacked(image, Jpeg2000.decode(coded(image, COSName.JPX_DECODE), job), resources)
                : image;
    }

    /** Where rows have end-of-line codes, the padding comes before those. PDFBox would skip it twice, and drop rows. */
    static void mendFax(COSDictionary image) {
        COSBase stated = image.getDictionaryObject(COSName.DECODE_PARMS, COSName.DP);
        COSBase last = stated instanceof COSArray all && all.size() > 0 ? all.getObject(all.size() - 1) : stated;
        if (last instanceof COSDictionary fax
                && fax.getInt(COSName.K, 0) >= 0
                && fax.getBoolean(COSName.END_OF_LINE, false)) {
            fax.removeItem(BYTE_ALIGN);
        }
    }

    static boolean isCodedAs(COSStream image, COSName filter) {
        return new PDStream(image).getFilters().contains(filter);
    }

    /** The data as it goes into a filter, with any before that undone. */
    static byte[] coded(COSStream image, COSName filter) throws IOException {
        try (InputStream in = new PDStream(image).createInputStream(List.of(filter.getName()))) {
            return in.readAllBytes();
        }
    }

    /** Fills an empty stream with another's data and entries. */
    static COSStream copy(COSStream original, COSStream empty) throws IOException {
        try (InputStream in = original.createRawInputStream()) {
            fill(empty, in.readAllBytes());
        }
        original.keySet().stream()
                .filter(key -> !key.equals(COSName.LENGTH))
                .forEach(key -> empty.setItem(key, original.getItem(key)));
        return empty;
    }

    /** The data is already coded as the stream says. */
    static COSStream fill(COSStream stream, byte[] data) throws IOException {
        try (OutputStream out = stream.createRawOutputStream()) {
            out.write(data);
        }
        return stream;
    }

    /**
     * The PDF's colour space overrules the file's own. A channel beyond the colours is opacity only if the PDF says
     * so.
     */
    private static COSStream unpacked(COSStream image, Jpeg2000 decoded, PDResources resources) throws IOException {
        Raster samples = decoded.samples();
        int bands = samples.getNumBands();
        COSBase space = image.getDictionaryObject(COSName.COLORSPACE);
        PDColorSpace stated = space == null ? null : PDColorSpace.create(space, resources);
        int colours = stated == null ? Integer.MAX_VALUE : stated.getNumberOfComponents();
        if (colours > bands) {
            colours = bands < 3 ? 1 : decoded.isCmyk() && bands > 3 ? 4 : 3;
            space = decoded.profile().isEmpty()
                    ? deviceSpace(colours)
                    : iccSpace(new COSStream(), decoded.profile(), colours);
        }
        COSStream result = channels(samples, 0, colours, stated instanceof PDIndexed);
        image.keySet().stream()
                .filter(key -> !OF_THE_DATA.contains(key) && !result.containsKey(key) && !key.equals(COSName.DECODE))
                .forEach(key -> result.setItem(key, image.getItem(key)));
        result.setItem(COSName.COLORSPACE, space);
        if (bands > colours && image.getInt(COSName.SMASK_IN_DATA, 0) > 0) {
            COSStream mask = channels(samples, colours, 1, false);
            mask.setItem(COSName.COLORSPACE, COSName.DEVICEGRAY);
            result.setItem(COSName.SMASK, mask);
        }
        return result;
    }

    private static COSStream channels(Raster samples, int first, int count, boolean areIndices) throws IOException {
        int size = samples.getSampleModel().getSampleSize(first);
        int bytes = size > 8 ? 2 : 1;
        double scale = areIndices ? 1 : ((1 << (8 * bytes)) - 1.0) / ((1L << size) - 1);
        int width = samples.getWidth();
        ByteBuffer data = ByteBuffer.allocate(Math.multiplyExact(width * samples.getHeight(), count * bytes));
        int[] row = new int[width * samples.getNumBands()];
        for (int y = 0; y < samples.getHeight(); y++) {
            samples.getPixels(0, y, width, 1, row);
            for (int at = first; at < row.length; at += samples.getNumBands()) {
                for (int c = 0; c < count; c++) {
                    int value = (int) (row[at + c] * scale + 0.5);
                    if (bytes == 2) {
                        data.put((byte) (value >> 8));
                    }
                    data.put((byte) value);
                }
            }
        }
        return described(fill(new COSStream(), data.array()), Region.ofSize(width, samples.getHeight()), 8 * bytes);
    }

    static COSStream described(COSStream stream, Region size, int bits) {
        stream.setItem(COSName.TYPE, COSName.XOBJECT);
        stream.setItem(COSName.SUBTYPE, COSName.IMAGE);
        stream.setInt(COSName.WIDTH, size.width());
        stream.setInt(COSName.HEIGHT, size.height());
        stream.setInt(COSName.BITS_PER_COMPONENT, bits);
        return stream;
    }

    static COSName deviceSpace(int channels) {
        return channels == 1 ? COSName.DEVICEGRAY : channels == 3 ? COSName.DEVICERGB : COSName.DEVICECMYK;
    }

    /** A colour space whose profile goes into an empty stream. */
    static COSArray iccSpace(COSStream empty, Bytes profile, int channels) throws IOException {
        try (OutputStream out = empty.createOutputStream(COSName.FLATE_DECODE)) {
            out.write(profile.toArray());
        }
        empty.setInt(COSName.N, channels);
        return new COSArray(List.of(COSName.ICCBASED, empty));
    }
}
