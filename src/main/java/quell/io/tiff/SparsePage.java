package quell.io.tiff;

import java.io.IOException;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import quell.disk.ByteSource;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Draft;
import quell.image.Range;
import quell.image.Region;
import quell.image.Samples;
import quell.image.Scale;
import quell.io.codec.Decoding;
import quell.metadata.Decimals;
import quell.metadata.Directory;
import quell.metadata.Tags;

/** A page from which GDAL has left out the strips or tiles that hold no data. They have no position and no length. */
final class SparsePage {
    private SparsePage() {}

    /** They get the no-data marker, or 0 if there is none. */
    static Bitmap read(Directory page, Pieces pieces, ByteSource file, Decoding decoding) throws IOException {
        Region size = Region.ofSize(
                Math.toIntExact(page.integer(Tags.WIDTH, 0)), Math.toIntExact(page.integer(Tags.HEIGHT, 0)));
        decoding.admit(size.width(), size.height(), 8);
        int across = (int) Math.min(Integer.MAX_VALUE, page.integer(Tags.TILE_WIDTH, size.width()));
        int down = (int) Math.min(
                Integer.MAX_VALUE,
                page.integer(
                        Tags.TILE_HEIGHT, Math.min(size.height(), page.integer(Tags.ROWS_PER_STRIP, size.height()))));
        List<Region> places = size.split(across, down);
        // The decoder needs something for each. The last strip may be too short to stand in.
        OptionalInt model = IntStream.range(0, pieces.count())
                .filter(i -> !pieces.isLeftOut(i)
                        && (page.has(Tags.TILE_WIDTH)
                                || places.get(i % places.size()).height() == down))
                .findFirst();
        Bitmap image = model.isPresent()
                ? TiffPageReader.read(page, pieces.filledWith(model.getAsInt()), file, false, decoding)
                : blank(page, size, decoding);
        String stated = page.text(Tags.GDAL_NO_DATA).strip();
        double marker = stated.equalsIgnoreCase("nan")
                ? Double.NaN
                : Decimals.parse(stated).orElse(0);
        Draft result = new Draft(image, size);
        for (int i = 0; i < pieces.count(); i++) {
            Region place = places.get(i % places.size());
            for (int at = 0; pieces.isLeftOut(i) && at < place.area(); at++) {
                for (int c = 0; c < image.channels(); c++) {
                    if (pieces.count() == places.size() || c == image.channels() - 1 - i / places.size()) {
                        result.overwrite(
                                place.x() + at % place.width(),
                                place.y() + at / place.width(),
                                c,
                                Math.max(-Float.MAX_VALUE, marker));
                    }
                }
            }
        }
        if (model.isEmpty() && IntStream.range(0, pieces.count()).anyMatch(i -> !pieces.isLeftOut(i))) {
            decoding.lose("the last rows, which alone hold data, were not read");
        }
        Bitmap whole = result.finish();
        return whole.isDeep() ? decoding.wrap(size.width(), size.height(), whole.samples()) : whole;
    }

    private static Bitmap blank(Directory page, Region size, Decoding decoding) {
        long bits = page.integer(Tags.BITS_PER_SAMPLE, 8);
        long format = page.integer(Tags.SAMPLE_FORMAT, 1);
        Depth depth = Stream.of(Depth.values())
                .filter(own -> format != 3 && own.bits() == bits && own.isSigned() == (format == 2))
                .findFirst()
                .orElse(Depth.FLOAT);
        Samples zeros = Samples.blank(depth, Scale.BYTE, 1, false, size.width() * size.height());
        Bitmap image = decoding.wrap(size.width(), size.height(), zeros);
        return depth == Depth.BYTE ? image.view(Range.BYTE) : image;
    }
}
