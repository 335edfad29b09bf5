package quell.io.fits;

import java.util.Optional;
import java.util.function.IntBinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import quell.image.Mapping;
import quell.io.codec.PlaneLayout;
import quell.metadata.Bytes;
import quell.metadata.Extra;
import quell.metadata.Metadata;

/**
 * A colour camera's BAYERPAT, which names the colours of the first two pixels of the first two rows that are stored.
 */
final class BayerPattern {
    private BayerPattern() {}

    /** The same for the top left of the upright picture. */
    static Optional<Extra> of(Cards header, PlaneLayout layout) {
        String stated = header.text("BAYERPAT");
        if (layout.channels() > 1 || !stated.matches("[RGB]{4}")) {
            return Optional.empty();
        }
        int shiftX = (int) header.integer("XBAYROFF", 0);
        int shiftY = (int) header.integer("YBAYROFF", 0);
        String upright = each((x, y) -> at(stated, x + shiftX, stored(y, layout) + shiftY));
        return Optional.of(
                new Extra(Extra.Home.FITS, Extra.MOSAIC, Bytes.ofLatin1(upright), Extra.Role.LOOK, "Bayer pattern"));
    }

    /** States the pattern that a picture has after the steps' mapping, unless the header already does. */
    static void write(Cards header, Metadata metadata, PlaneLayout layout, Mapping moved) {
        String upright = metadata.extra(Extra.Home.FITS, Extra.MOSAIC).latin1();
        if (upright.isEmpty()) {
            return;
        }
        Mapping back = moved.inverse();
        int shiftX = (int) header.integer("XBAYROFF", 0);
        int shiftY = (int) header.integer("YBAYROFF", 0);
        String pattern = each((column, row) -> {
            double x = column - shiftX + 0.5;
            double y = stored(row - shiftY, layout) + 0.5;
            return at(upright, (int) Math.floor(back.x(x, y)), (int) Math.floor(back.y(x, y)));
        });
        if (!pattern.equals(header.text("BAYERPAT"))) {
            header.set("BAYERPAT", pattern);
        }
    }

    private static int stored(int y, PlaneLayout layout) {
        return layout.isBottomUp() ? layout.size().height() - 1 - y : y;
    }

    private static int at(String pattern, int x, int y) {
        return pattern.charAt(2 * (y & 1) + (x & 1));
    }

    private static String each(IntBinaryOperator colour) {
        return IntStream.range(0, 4)
                .mapToObj(i -> Character.toString(colour.applyAsInt(i % 2, i / 2)))
                .collect(Collectors.joining());
    }
}
