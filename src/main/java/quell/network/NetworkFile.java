package quell.network;

import java.io.IOException;
import java.nio.BufferUnderflowException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.zip.CRC32;
import quell.image.Halves;
import quell.kernel.NetworkKernels;

/** Reads the weights that {@code src/training/trainer/weights.py} writes, where the format is described. */
final class NetworkFile {
    private static final int MAGIC = 0x514E4554;
    private static final int VERSION = 1;
    private static final int MOST_LEVELS = 6;

    private NetworkFile() {}

    static Network parse(byte[] bytes) throws IOException {
        ByteBuffer data = ByteBuffer.wrap(bytes, 0, Math.max(0, bytes.length - Integer.BYTES));
        try {
            check(data.getInt() == MAGIC, "it is not a weights file");
            CRC32 sum = new CRC32();
            sum.update(bytes, 0, data.limit());
            check((int) sum.getValue() == ByteBuffer.wrap(bytes).getInt(data.limit()), "its checksum is wrong");
            check(data.getChar() == VERSION, "it is of another version");
            int hints = data.get();
            check(hints >= 0 && hints <= InputStage.MOST_HINTS, "it has " + hints + " hints");
            int outputs = data.get();
            check(outputs > 0 && 4 * outputs <= NetworkKernels.OUTPUTS, "it has " + outputs + " outputs");
            Network network = new Network(hints, outputs, readShapes(data), (inputs, count, size) -> {
                float[] weights = readHalves(data, count * size * size * inputs);
                return new LayerWeights(inputs, count, size, weights, readHalves(data, count));
            });
            check(!data.hasRemaining(), "it is longer than its layers");
            return network;
        } catch (BufferUnderflowException cut) {
            throw new IOException("it is cut short", cut);
        }
    }

    private static List<Level.Shape> readShapes(ByteBuffer data) throws IOException {
        int count = data.getChar();
        check(count > 1 && count <= MOST_LEVELS, "it has " + count + " levels");
        List<Level.Shape> shapes = new ArrayList<>();
        for (int level = 0; level < count; level++) {
            int width = data.getChar();
            check(
                    width > 0 && width <= NetworkKernels.MOST_CHANNELS && width % NetworkKernels.OUTPUTS == 0,
                    "a level has " + width + " channels");
            shapes.add(new Level.Shape(width, data.getChar(), data.getChar()));
        }
        return shapes;
    }

    private static float[] readHalves(ByteBuffer data, int count) {
        float[] values = new float[count];
        for (int i = 0; i < count; i++) {
            values[i] = Halves.toFloat(data.getChar());
        }
        return values;
    }

    private static void check(boolean holds, String otherwise) throws IOException {
        if (!holds) {
            throw new IOException(otherwise);
        }
    }
}
