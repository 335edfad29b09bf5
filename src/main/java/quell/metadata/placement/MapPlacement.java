package quell.metadata.placement;

import java.util.function.Consumer;
import java.util.stream.IntStream;
import quell.image.Mapping;
import quell.metadata.Directory;

/** GeoTIFF's ties between pixels and map coordinates. */
final class MapPlacement {
    private static final int PIXEL_SCALE = 33_550;
    private static final int TIE_POINTS = 33_922;
    private static final int TRANSFORMATION = 34_264;
    private static final int KEYS = 34_735;
    private static final int SENSOR_MODEL = 50_844;
    private static final int RASTER_TYPE = 1025;
    private static final int PIXEL_IS_POINT = 2;
    private static final int TIE = 6;

    private MapPlacement() {}

    static Directory follow(Directory tags, Mapping mapping, Consumer<String> dropped) {
        if (tags.has(SENSOR_MODEL)) {
            dropped.accept("satellite's sensor model");
        }
        Directory result = tags.without(SENSOR_MODEL);
        double shift = countsFromCentres(tags) ? 0.5 : 0;
        double[] ties = tags.doubles(TIE_POINTS);
        double[] scale = tags.doubles(PIXEL_SCALE);
        double[] matrix = tags.doubles(TRANSFORMATION);
        if (matrix.length != 16 && scale.length == 3 && ties.length >= TIE) {
            matrix = new double[] {
                scale[0],
                0,
                0,
                ties[3] - ties[0] * scale[0],
                0,
                -scale[1],
                0,
                ties[4] + ties[1] * scale[1],
                0,
                0,
                scale[2],
                ties[5] - ties[2] * scale[2],
                0,
                0,
                0,
                1
            };
        }
        if (matrix.length == 16 && !mapping.isAffine()) {
            dropped.accept("position on the map");
            return result.without(PIXEL_SCALE, TIE_POINTS, TRANSFORMATION);
        }
        if (matrix.length == 16) {
            return store(
                    result.without(PIXEL_SCALE, TIE_POINTS, TRANSFORMATION), moved(matrix, mapping.inverse(), shift));
        }
        for (int at = 0; at + TIE <= ties.length; at += TIE) {
            double x = ties[at] + shift;
            double y = ties[at + 1] + shift;
            ties[at] = mapping.x(x, y) - shift;
            ties[at + 1] = mapping.y(x, y) - shift;
        }
        if (scale.length == 3) {
            result = result.withDoubles(
                    PIXEL_SCALE,
                    mapping.pixelWidth(scale[0], scale[1]),
                    mapping.pixelHeight(scale[0], scale[1]),
                    scale[2]);
        }
        return result.withDoubles(TIE_POINTS, ties);
    }

    private static boolean countsFromCentres(Directory tags) {
        long[] keys = tags.integers(KEYS);
        return IntStream.range(1, keys.length / 4)
                .anyMatch(key -> keys[4 * key] == RASTER_TYPE && keys[4 * key + 3] == PIXEL_IS_POINT);
    }

    private static double[] moved(double[] matrix, Mapping back, double shift) {
        double[] moved = matrix.clone();
        for (int row = 0; row < 12; row += 4) {
            moved[row] = matrix[row] * back.xx() + matrix[row + 1] * back.yx();
            moved[row + 1] = matrix[row] * back.xy() + matrix[row + 1] * back.yy();
            moved[row + 3] +=
                    matrix[row] * (back.x(shift, shift) - shift) + matrix[row + 1] * (back.y(shift, shift) - shift);
        }
        return moved;
    }

    /** With north up, as a scale and a tie point, which every reader knows. */
    private static Directory store(Directory tags, double[] matrix) {
        boolean northUp =
                matrix[0] > 0 && matrix[5] < 0 && IntStream.of(1, 2, 4, 6, 8, 9).allMatch(at -> matrix[at] == 0);
        return northUp
                ? tags.withDoubles(PIXEL_SCALE, matrix[0], -matrix[5], matrix[10])
                        .withDoubles(TIE_POINTS, 0, 0, 0, matrix[3], matrix[7], matrix[11])
                : tags.withDoubles(TRANSFORMATION, matrix);
    }
}
