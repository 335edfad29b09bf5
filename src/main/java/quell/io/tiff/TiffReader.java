package quell.io.tiff;

import com.twelvemonkeys.imageio.plugins.tiff.TIFFImageReaderSpi;
import java.awt.image.BufferedImage;
import java.awt.image.ColorModel;
import java.awt.image.IndexColorModel;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import quell.image.Bitmap;
import quell.io.codec.BadImageException;
import quell.io.codec.Decoding;
import quell.io.codec.ImageIoReader;
import quell.io.codec.Rasters;
import quell.io.metadata.ByteSource;
import quell.io.metadata.Bytes;
import quell.io.metadata.Directory;
import quell.io.metadata.DirectoryReader;
import quell.io.metadata.ImageJ;
import quell.io.metadata.LabDescriptions;
import quell.io.metadata.Tags;

/** Reads the first page of a TIFF with TwelveMonkeys, after looking at its directories for what that would not tell. */
public final class TiffReader {
    private static final int UNSIGNED = 1;
    private static final int SIGNED = 2;
    private static final Set<Long> SENSOR_DATA = Set.of(32_803L, 34_892L);
    private static final Map<Long, String> FOREIGN_COMPRESSIONS = Map.of(
            34_712L,
            "JPEG 2000",
            34_887L,
            "LERC",
            34_925L,
            "LZMA",
            50_000L,
            "Zstandard",
            50_001L,
            "WebP",
            50_002L,
            "JPEG XL");

    private TiffReader() {}

    public static Bitmap read(byte[] bytes, Decoding decoding) throws IOException {
        ByteSource file = ByteSource.of(bytes);
        DirectoryReader directories = new DirectoryReader(file);
        List<Directory> pages = Stream.generate(directories::next)
                .takeWhile(Optional::isPresent)
                .map(Optional::orElseThrow)
                .toList();
        if (pages.isEmpty()) {
            throw BadImageException.cutOff("TIFF");
        }
        Directory first = pages.get(0);
        List<Directory> inner = Arrays.stream(first.integers(Tags.SUB_IMAGES))
                .limit(1000)
                .mapToObj(directories::at)
                .toList();
        if (isRaw(first) || inner.stream().anyMatch(TiffReader::isRaw)) {
            throw new BadImageException(BadImageException.CAMERA_RAW);
        }
        refuseUnreadable(first, file);
        decoding.note(none -> none.withTags(first));
        long count = 1
                + Stream.concat(pages.stream().skip(1), inner.stream())
                        .filter(TiffReader::isPage)
                        .count();
        long slices = (long) ImageJ.number(first, "images", 1);
        decoding.loseAllButFirst(Math.max(count, slices), "page");
        if (slices == 1) {
            long end = Math.max(
                    directories.extent(),
                    Stream.concat(pages.stream(), inner.stream())
                            .mapToLong(page -> new Pieces(page).end())
                            .max()
                            .orElse(0));
            decoding.loseTrailing(Bytes.of(bytes, (int) Math.min(end, bytes.length), bytes.length));
        }
        Tags.UNPORTABLE.forEach((tag, name) -> {
            if (first.has(tag)) {
                decoding.lose("its " + name + " could not be kept");
            }
        });
        if (LabDescriptions.hasOmeXml(first)) {
            decoding.lose("the OME-XML description was left out, since it would not fit a saved file");
        }
        boolean lab = Lab.isStoredIn(first);
        byte[] shown =
                lab ? new Pieces(first).standalone(first.with(Tags.PHOTOMETRIC, Directory.SHORT, 2), file) : bytes;
        try (ImageIoReader reader = ImageIoReader.ofPlugin(new TIFFImageReaderSpi(), shown, decoding)) {
            BufferedImage image = reader.readAsStored();
            if (lab) {
                Lab.convert(image.getRaster(), first, decoding);
            }
            noteLostSamples(first, image.getColorModel(), decoding);
            return Rasters.toBitmap(image, first.integer(Tags.SAMPLE_FORMAT, UNSIGNED) == SIGNED, decoding);
        }
    }

    private static void noteLostSamples(Directory page, ColorModel model, Decoding decoding) {
        long stored = page.integer(Tags.SAMPLES_PER_PIXEL, 1);
        int used = model instanceof IndexColorModel ? 1 : model.getNumColorComponents();
        used += model.hasAlpha() ? 1 : 0;
        if (stored > used) {
            decoding.lose("only " + used + " of " + stored + " channels " + (used == 1 ? "was" : "were") + " read");
        }
        // The decoder itself narrows some 16-bit kinds, such as palettes.
        if (page.integer(Tags.SAMPLE_FORMAT, UNSIGNED) == UNSIGNED && page.integer(Tags.BITS_PER_SAMPLE, 1) <= 16) {
            decoding.loseDepth((int) page.integer(Tags.BITS_PER_SAMPLE, 1));
        }
    }

    private static void refuseUnreadable(Directory first, ByteSource file) throws BadImageException {
        if (first.integer(Tags.BITS_PER_SAMPLE, 1) == 64 && first.integer(Tags.SAMPLE_FORMAT, UNSIGNED) <= SIGNED) {
            throw new BadImageException(
                    "this TIFF holds 64-bit integers, which Quell cannot read; save it with 8, 16 or 32 bits instead");
        }
        String compression = FOREIGN_COMPRESSIONS.get(first.integer(Tags.COMPRESSION, 1));
        if (compression != null) {
            throw new BadImageException("this TIFF is compressed with " + compression
                    + ", which Quell cannot read; save it with LZW or Deflate instead");
        }
        if (new Pieces(first).isCutOff(file)) {
            throw BadImageException.cutOff("TIFF");
        }
    }

    private static boolean isRaw(Directory image) {
        return image.has(Tags.DNG_VERSION) || SENSOR_DATA.contains(image.integer(Tags.PHOTOMETRIC, 0));
    }

    /** Whether this is a page, as opposed to a thumbnail of one. */
    private static boolean isPage(Directory image) {
        return image.has(Tags.WIDTH) && image.integer(Tags.SUBFILE_TYPE, 0) % 2 == 0;
    }
}
