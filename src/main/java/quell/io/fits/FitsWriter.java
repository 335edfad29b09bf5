package quell.io.fits;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Mapping;
import quell.io.codec.NumberType;
import quell.io.codec.PlaneLayout;
import quell.io.codec.Writing;
import quell.metadata.Extra;
import quell.metadata.Metadata;
import quell.picture.NoData;
import quell.picture.Picture;

/** Writes pages as one uncompressed image, in the place that it had among its file's extensions. */
final class FitsWriter {
    // What says how the old data was stored, or sums it up.
    private static final String STALE =
            "SIMPLE|XTENSION|BITPIX|NAXIS\\d*|EXTEND|PCOUNT|GCOUNT|BSCALE|BZERO|BLANK|CHECKSUM|DATASUM|DATAMIN|DATAMAX";

    private FitsWriter() {}

    static NumberType typeOf(Depth depth) {
        return switch (depth) {
            case BYTE -> NumberType.UNSIGNED_8;
            case SHORT, SIGNED_SHORT -> NumberType.SIGNED_16;
            case INT, SIGNED_INT -> NumberType.SIGNED_32;
            case FLOAT -> NumberType.FLOAT_32;
        };
    }

    /** FITS has only signed numbers of more than a byte. */
    static double zeroOf(Depth depth) {
        return depth == Depth.SHORT || depth == Depth.INT ? 1L << (depth.bits() - 1) : 0;
    }

    static void write(Writing writing, OutputStream out, Job job) throws IOException {
        int pages = writing.axes().size();
        Picture first = writing.pixels(0, job.part(0, pages));
        Metadata metadata = first.metadata();
        Cards kept = new Cards(metadata.extra(Extra.Home.FITS, Extra.HEADER).latin1());
        Bitmap image = first.bitmap();
        Depth depth = image.depth();
        // A colour stack may begin with a black page, which is grey.
        int channels = pages > 1 && kept.integer("NAXIS3", 0) == 3 ? 3 : image.channels();
        PlaneLayout layout = new PlaneLayout(
                image.bounds(), channels, typeOf(depth), ByteOrder.BIG_ENDIAN, FitsFile.isBottomUp(kept));
        NoData noData = first.noData();
        double marker = noData == null ? Double.NaN : noData.marker();
        double zero = zeroOf(depth);

        Cards header = structure(kept, layout, pages, metadata);
        if (zero != 0) {
            header.set("BSCALE", 1);
            header.set("BZERO", (long) zero);
        }
        if (noData != null && depth != Depth.FLOAT && (float) depth.nearest(marker) == marker) {
            header.set("BLANK", (long) (depth.nearest(marker) - zero));
        }
        kept.remove(STALE);
        header.all().addAll(kept.all());
        Mapping moved = first.trace().moved().orElse(Mapping.cropping(image.bounds(), image.bounds()));
        WorldCoordinates.follow(header, moved, layout.isBottomUp(), writing::lose);
        BayerPattern.write(header, metadata, layout, moved);
        header.all().addAll(FitsFile.HISTORY.write(writing.provenance()));

        out.write(metadata.extra(Extra.Home.FITS, FitsFile.BEFORE).toArray());
        out.write(header.blocks());
        for (int index = 0; index < pages; index++) {
            Bitmap page = index == 0
                    ? image
                    : writing.pixels(index, job.part(index, pages)).bitmap();
            if (page.depth() != depth) {
                throw new IOException("its pages must all be of one depth; use TIFF");
            }
            layout.write(page, value -> depth == Depth.FLOAT && value == marker ? Double.NaN : value - zero, out, job);
        }
        out.write(new byte[Cards.padding(pages * layout.bytes())]);
        out.write(metadata.extra(Extra.Home.FITS, FitsFile.AFTER).toArray());
    }

    /** The cards that must come first. */
    private static Cards structure(Cards old, PlaneLayout layout, int pages, Metadata metadata) {
        boolean isExtension = !metadata.extra(Extra.Home.FITS, FitsFile.BEFORE).isEmpty();
        Cards header = new Cards("");
        if (isExtension) {
            header.set("XTENSION", "IMAGE");
        } else {
            header.set("SIMPLE", true);
        }
        header.set(
                "BITPIX",
                layout.type() == NumberType.FLOAT_32 ? -32 : 8L * layout.type().bytes());
        List<Long> lengths = new ArrayList<>(
                List.of((long) layout.size().width(), (long) layout.size().height()));
        lengths.addAll(furtherLengths(old, layout.channels(), pages));
        header.set("NAXIS", lengths.size());
        IntStream.range(0, lengths.size()).forEach(axis -> header.set("NAXIS" + (axis + 1), lengths.get(axis)));
        if (isExtension) {
            header.set("PCOUNT", 0);
            header.set("GCOUNT", 1);
        } else {
            header.set("EXTEND", true);
        }
        return header;
    }

    /** The old axes if they still fit. Three grey pages get an axis of their own, or they would be read as colour. */
    private static List<Long> furtherLengths(Cards old, int channels, int pages) {
        List<Long> before = LongStream.rangeClosed(3, Math.min(999, old.integer("NAXIS", 0)))
                .mapToObj(axis -> old.integer("NAXIS" + axis, 1))
                .toList();
        boolean wasColour = !before.isEmpty() && before.get(0) == 3;
        if (before.stream().reduce(1L, (a, b) -> a * b) == (long) channels * pages && wasColour == (channels == 3)) {
            return before;
        }
        if (pages == 1) {
            return channels == 3 ? List.of(3L) : List.of();
        }
        return channels == 3 || pages == 3 ? List.of((long) channels, (long) pages) : List.of((long) pages);
    }
}
