package quell.io.raw;

import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import quell.disk.ByteSource;
import quell.image.Sensor;
import quell.metadata.Bytes;
import quell.metadata.Directory;
import quell.metadata.DirectoryReader;
import quell.metadata.DirectoryWriter;
import quell.metadata.Extra;
import quell.metadata.Metadata;
import quell.metadata.Tags;

/** The tags by which a converter develops a DNG: a source DNG's own, or else made from what LibRaw knows. */
final class DngTags {
    static final String COLOUR = "colour";
    static final String LENS = "lens";
    static final int BASELINE_EXPOSURE = 50_730;

    private static final int BLACK_LEVEL = 50_714;
    private static final int UNIQUE_MODEL = 50_708;
    static final int COLOUR_MATRIX = 50_721;
    private static final int AS_SHOT_NEUTRAL = 50_728;
    private static final int ILLUMINANT = 50_778;
    private static final int D65 = 21;
    private static final int CROP_ORIGIN = 50_719;
    private static final int CROP_SIZE = 50_720;
    private static final int OPCODES_ON_MOSAIC = 51_009;
    private static final int OPCODES_ON_PICTURE = 51_022;
    private static final int GAIN_MAP = 9;
    // The model; matrices, calibrations, balance and baselines; the lens; illuminants; and the embedded profile.
    private static final Set<Integer> OF_COLOUR = Set.of(
            UNIQUE_MODEL,
            50_709,
            COLOUR_MATRIX,
            50_722,
            50_723,
            50_724,
            50_727,
            AS_SHOT_NEUTRAL,
            50_729,
            BASELINE_EXPOSURE,
            50_732,
            50_734,
            50_736,
            50_739,
            ILLUMINANT,
            50_779,
            50_931,
            50_932,
            50_936,
            50_937,
            50_938,
            50_939,
            50_940,
            50_941,
            50_942,
            50_964,
            50_965,
            50_981,
            50_982,
            51_107,
            51_108,
            51_109,
            51_110);
    private static final double[] XYZ_TO_SRGB = {
        3.2406, -1.5372, -0.4986, -0.9689, 1.8758, 0.0415, 0.0557, -0.204, 1.057
    };

    private DngTags() {}

    static List<Extra> read(byte[] file, Directory main, Camera camera, SensorLevels levels) {
        Directory own = main.withoutChildren().keeping(OF_COLOUR::contains);
        Directory colour =
                main.has(Tags.DNG_VERSION) && (own.has(COLOUR_MATRIX) || camera.colours() == 1) ? own : derived(camera);
        colour = colour.has(UNIQUE_MODEL) ? colour : colour.withText(UNIQUE_MODEL, camera.name());
        Directory lens =
                main.has(Tags.DNG_VERSION) ? lens(sensorDirectory(file, main), camera, levels) : Directory.EMPTY;
        boolean corrects = lens.has(OPCODES_ON_MOSAIC) || lens.has(OPCODES_ON_PICTURE);
        return List.of(
                new Extra(Extra.Home.DNG_TAGS, COLOUR, DirectoryWriter.block(colour), Extra.Role.LOOK, ""),
                new Extra(
                        Extra.Home.DNG_TAGS,
                        LENS,
                        DirectoryWriter.block(lens),
                        Extra.Role.PLACED,
                        corrects ? "lens correction" : ""));
    }

    /** Those that a picture has under a key. */
    static Directory of(Metadata metadata, String key) {
        return new DirectoryReader(
                        ByteSource.of(metadata.extra(Extra.Home.DNG_TAGS, key).toArray()))
                .next()
                .orElse(Directory.EMPTY);
    }

    /** LibRaw's matrix is the inverse of the DNG's, with rows scaled by the daylight gains, so that is undone. */
    private static Directory derived(Camera camera) {
        if (camera.colours() == 1) {
            return Directory.EMPTY;
        }
        List<Double> m = camera.toSrgb();
        double[] cofactors = new double[9];
        Arrays.setAll(cofactors, i -> {
            int row = i % 3;
            int column = i / 3;
            return m.get((row + 1) % 3 * 3 + (column + 1) % 3) * m.get((row + 2) % 3 * 3 + (column + 2) % 3)
                    - m.get((row + 1) % 3 * 3 + (column + 2) % 3) * m.get((row + 2) % 3 * 3 + (column + 1) % 3);
        });
        double determinant = m.get(0) * cofactors[0] + m.get(1) * cofactors[3] + m.get(2) * cofactors[6];
        double[] fromXyz = new double[9];
        Arrays.setAll(
                fromXyz,
                i -> IntStream.range(0, 3)
                                .mapToDouble(k -> cofactors[i / 3 * 3 + k] * XYZ_TO_SRGB[3 * k + i % 3])
                                .sum()
                        / determinant
                        / camera.daylight().of(2 - i / 3));
        Sensor.Gains balance = camera.balance();
        return Directory.EMPTY
                .withFractions(COLOUR_MATRIX, true, fromXyz)
                .with(ILLUMINANT, Directory.SHORT, D65)
                .withFractions(AS_SHOT_NEUTRAL, false, 1 / balance.red(), 1, 1 / balance.blue());
    }

    /** A linear DNG's black for red, green and blue, and the file with that set to 0. */
    @SuppressWarnings("ArrayRecordComponent") // It is never compared.
    record Blackless(byte[] file, double[] blacks) {}

    /**
     * LibRaw takes such a black off the counts whatever it is told, and not off their white. So it is not told of it.
     */
    static Blackless withoutBlackLevel(byte[] file) {
        Directory sensor = sensorDirectory(
                file, new DirectoryReader(ByteSource.of(file)).next().orElse(Directory.EMPTY));
        Directory.Field black = sensor.fields().get(BLACK_LEVEL);
        if (black == null || black.count() < 3 || sensor.integer(Tags.SAMPLES_PER_PIXEL, 1) != 3) {
            return new Blackless(file, new double[3]);
        }
        byte[] copy = file.clone();
        int size = black.value().length() / black.count();
        for (int i = 0, at = (int) black.position(); i < black.count(); i++, at += size) {
            // A fraction keeps its denominator.
            Arrays.fill(copy, at, at + Math.min(Integer.BYTES, size), (byte) 0);
        }
        return new Blackless(copy, Arrays.copyOf(sensor.numbers(BLACK_LEVEL), 3));
    }

    private static Directory sensorDirectory(byte[] file, Directory main) {
        DirectoryReader reader = new DirectoryReader(ByteSource.of(file));
        return Arrays.stream(main.integers(Tags.SUB_IMAGES))
                .mapToObj(reader::at)
                .filter(image -> image.integer(Tags.SUBFILE_TYPE, 0) == 0)
                .findFirst()
                .orElse(main);
    }

    private static Directory lens(Directory sensor, Camera camera, SensorLevels levels) {
        double[] origin = Arrays.copyOf(sensor.numbers(CROP_ORIGIN), 2);
        double[] size = Arrays.copyOf(sensor.numbers(CROP_SIZE), 2);
        boolean cropFits = origin[0] + size[0] <= camera.visible().width()
                && origin[1] + size[1] <= camera.visible().height();
        Directory kept = sensor.withoutChildren()
                .keeping(tag -> tag == OPCODES_ON_PICTURE || (cropFits && (tag == CROP_ORIGIN || tag == CROP_SIZE)));
        Bytes early = sensor.bytes(OPCODES_ON_MOSAIC);
        return kept.with(OPCODES_ON_MOSAIC, Directory.UNDEFINED, camera.hasMosaic() ? forPlanes(early, levels) : early);
    }

    /** Phones correct their lenses' shading with a gain map for each site of the pattern. Each becomes its colour's. */
    private static Bytes forPlanes(Bytes opcodes, SensorLevels levels) {
        Map<Integer, Bytes> byPlane = new TreeMap<>();
        // Each has its kind, version, flags and length. A gain map goes on with its area, planes and pitches.
        for (Bytes rest = opcodes.from(4); rest.length() >= 16; ) {
            int length =
                    16 + Math.max(0, Math.min(rest.length() - 16, rest.buffer().getInt(12)));
            ByteBuffer opcode = ByteBuffer.wrap(rest.slice(0, length).toArray());
            if (opcode.getInt(0) == GAIN_MAP && length > 48 && opcode.getInt(40) == 2 && opcode.getInt(44) == 2) {
                int plane = 2 - levels.colour(SensorLevels.site(opcode.getInt(20), opcode.getInt(16)));
                opcode.putInt(16, opcode.getInt(16) & ~1).putInt(20, opcode.getInt(20) & ~1);
                opcode.putInt(32, plane).putInt(36, 1).putInt(40, 1).putInt(44, 1);
                byPlane.putIfAbsent(plane, Bytes.of(opcode.array()));
            }
            rest = rest.from(length);
        }
        return byPlane.isEmpty()
                ? Bytes.EMPTY
                : byPlane.values().stream()
                        .reduce(
                                Bytes.of(ByteBuffer.allocate(4)
                                        .putInt(byPlane.size())
                                        .array()),
                                Bytes::plus);
    }
}
