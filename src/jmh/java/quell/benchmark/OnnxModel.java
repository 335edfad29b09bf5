package quell.benchmark;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import quell.image.Halves;

/** One of Quell's weights files as an ONNX model, from RGB in 0–1 to the change. Field numbers are onnx.proto's. */
final class OnnxModel {
    private static final int FLOAT = 1;
    private static final int INT = 2;
    private static final int INTS = 7;

    private final ByteBuffer file;
    private final Message graph = new Message();
    private final int[][] levels;
    private int names;
    private double multiplyAdds;

    OnnxModel(byte[] weights) {
        file = ByteBuffer.wrap(weights).position(6);
        int outputs = file.getChar();
        levels = new int[file.getChar()][];
        Arrays.setAll(levels, level -> new int[] {file.getChar(), file.getChar(), file.getChar()});
        String squares =
                node("SpaceToDepth", List.of(blockSize()), node("Sub", List.of(), "in", tensor(new float[] {0.5f}, 1)));
        String features = level(convolve(squares, 12, levels[0][0], 3, 0), 0);
        String change = node("DepthToSpace", List.of(blockSize()), convolve(features, levels[0][0], 4 * outputs, 3, 0));
        graph.text(2, "quell").part(11, declared("in")).part(12, declared(change));
    }

    /** For each pixel, as plain convolutions would take them. */
    double multiplyAdds() {
        return multiplyAdds;
    }

    byte[] toBytes() {
        return new Message()
                .number(1, 8)
                .part(7, graph)
                .part(8, new Message().number(2, 13))
                .toBytes();
    }

    private String level(String input, int level) {
        int width = levels[level][0];
        String x = blocks(input, levels[level][1], level);
        if (level + 1 < levels.length) {
            int lower = levels[level + 1][0];
            String below = level(convolve(x, width, lower, 2, level + 1), level + 1);
            String grown = node("DepthToSpace", List.of(blockSize()), convolve(below, lower, 4 * width, 1, level + 1));
            String gate = node(
                    "Add",
                    List.of(),
                    node("Softsign", List.of(), convolve(below, lower, width, 1, level + 1)),
                    tensor(new float[] {1}, 1));
            String doubled = node("Resize", List.of(), gate, "", tensor(new float[] {1, 1, 2, 2}, 4));
            x = node("Add", List.of(), node("Mul", List.of(), x, doubled), grown);
        }
        return blocks(x, levels[level][2], level);
    }

    private String blocks(String input, int count, int level) {
        int width = levels[level][0];
        String x = input;
        for (int i = 0; i < count; i++) {
            x = node(
                    "Add",
                    List.of(),
                    convolve(node("Relu", List.of(), convolve(x, width, width, 3, level)), width, width, 3, level),
                    x);
        }
        return x;
    }

    private String convolve(String x, int inputs, int outputs, int size, int level) {
        int taps = size * size;
        float[] weights = new float[outputs * taps * inputs];
        for (int i = 0; i < weights.length; i++) {
            weights[(i / (taps * inputs) * inputs + i % inputs) * taps + i / inputs % taps] =
                    Halves.toFloat(file.getChar());
        }
        float[] biases = new float[outputs];
        for (int i = 0; i < outputs; i++) {
            biases[i] = Halves.toFloat(file.getChar());
        }
        multiplyAdds += weights.length / Math.pow(4, level + 1);
        List<Message> attributes =
                List.of(repeated("strides", 2, size == 2 ? 2 : 1), repeated("pads", 4, size == 3 ? 1 : 0));
        return node("Conv", attributes, x, tensor(weights, outputs, inputs, size, size), tensor(biases, outputs));
    }

    private String node(String operation, List<Message> attributes, String... inputs) {
        String name = "n" + names++;
        Message node = new Message().text(2, name).text(4, operation);
        Arrays.stream(inputs).forEach(input -> node.text(1, input));
        attributes.forEach(attribute -> node.part(5, attribute));
        graph.part(1, node);
        return name;
    }

    private String tensor(float[] values, int... sides) {
        String name = "n" + names++;
        ByteBuffer raw = ByteBuffer.allocate(Float.BYTES * values.length).order(ByteOrder.LITTLE_ENDIAN);
        raw.asFloatBuffer().put(values);
        Message tensor = new Message().number(2, FLOAT).text(8, name).bytes(9, raw.array());
        Arrays.stream(sides).forEach(side -> tensor.number(1, side));
        graph.part(5, tensor);
        return name;
    }

    private static Message blockSize() {
        return new Message().text(1, "blocksize").number(20, INT).number(3, 2);
    }

    private static Message repeated(String name, int count, int value) {
        Message attribute = new Message().text(1, name).number(20, INTS);
        IntStream.range(0, count).forEach(i -> attribute.number(8, value));
        return attribute;
    }

    /** With four axes of any length, so that the runtime can choose its fastest layout. */
    private static Message declared(String name) {
        Message shape = new Message()
                .part(1, new Message().number(1, 1))
                .part(1, new Message().number(1, 3))
                .part(1, new Message().text(2, "height"))
                .part(1, new Message().text(2, "width"));
        return new Message()
                .text(1, name)
                .part(2, new Message().part(1, new Message().number(1, FLOAT).part(2, shape)));
    }
}
