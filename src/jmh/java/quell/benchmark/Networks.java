package quell.benchmark;

import ai.onnxruntime.OnnxTensor;
import ai.onnxruntime.OrtEnvironment;
import ai.onnxruntime.OrtException;
import ai.onnxruntime.OrtSession;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.FloatBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import quell.engine.Job;
import quell.filter.Step;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Region;
import quell.network.Model;
import quell.recipe.StepParser;

/** Times the denoising networks beside ONNX Runtime, and shows that the two give the same picture. */
public final class Networks {
    private static final int WIDTH = 2048;
    private static final int HEIGHT = 1536;
    private static final int RUNS = 7;

    // Nearer the edge than this, the two pad differently.
    private static final int MARGIN = 256;

    private interface Timed {
        void run() throws OrtException;
    }

    private Networks() {}

    public static void main(String[] args) throws IOException, OrtException {
        Bitmap photo = Photo.of(WIDTH, HEIGHT);
        System.out.println(
                "| Model | Multiply-adds a pixel | Quell, 10⁹ a second | ONNX Runtime | Largest difference |");
        System.out.println("|---|---|---|---|---|");
        for (String name : List.of("fast", "best")) {
            try (InputStream weights = Model.class.getResourceAsStream(name + "-2.qnet")) {
                compare(name, new OnnxModel(weights.readAllBytes()), photo);
            }
        }
    }

    private static void compare(String name, OnnxModel model, Bitmap photo) throws OrtException {
        Step step = StepParser.parse("auto quality=" + name);
        double own = seconds(() -> step.apply(Bitmap.wrapOpaque(WIDTH, HEIGHT, photo.pixels()), Job.create()));
        FloatBuffer planes = ByteBuffer.allocateDirect(3 * Float.BYTES * WIDTH * HEIGHT)
                .order(ByteOrder.nativeOrder())
                .asFloatBuffer();
        for (int i = 0; i < planes.limit(); i++) {
            planes.put(i, Argb.channel(photo.pixels()[i % (WIDTH * HEIGHT)], 2 - i / (WIDTH * HEIGHT)) / 255f);
        }
        OrtEnvironment runtime = OrtEnvironment.getEnvironment();
        try (OrtSession.SessionOptions options = new OrtSession.SessionOptions()) {
            options.setIntraOpNumThreads(Job.create().threads());
            try (OrtSession session = runtime.createSession(model.toBytes(), options);
                    OnnxTensor input = OnnxTensor.createTensor(runtime, planes, new long[] {1, 3, HEIGHT, WIDTH});
                    OrtSession.Result result = session.run(Map.of("in", input))) {
                double peer = seconds(() -> session.run(Map.of("in", input)).close());
                double work = model.multiplyAdds() * WIDTH * HEIGHT / 1e9;
                System.out.printf(
                        Locale.ROOT,
                        "| `%s` | %.0f | %.0f | %.0f | %d |%n",
                        name,
                        model.multiplyAdds(),
                        work / own,
                        work / peer,
                        largestDifference(
                                step.apply(photo, Job.create()),
                                planes,
                                ((OnnxTensor) result.get(0)).getFloatBuffer()));
            }
        }
    }

    private static int largestDifference(Bitmap own, FloatBuffer input, FloatBuffer change) {
        Region inner = own.bounds().grow(-MARGIN, -MARGIN);
        return IntStream.range(0, input.limit())
                .filter(i -> inner.contains(i % WIDTH, i / WIDTH % HEIGHT))
                .map(i -> Math.abs(Argb.round(255 * (input.get(i) + change.get(i)))
                        - Argb.channel(own.pixels()[i % (WIDTH * HEIGHT)], 2 - i / (WIDTH * HEIGHT))))
                .max()
                .orElseThrow();
    }

    /** The median, which leaves out the first, slow runs. */
    private static double seconds(Timed work) throws OrtException {
        double[] times = new double[RUNS];
        for (int i = 0; i < RUNS; i++) {
            long start = System.nanoTime();
            work.run();
            times[i] = (System.nanoTime() - start) / 1e9;
        }
        Arrays.sort(times);
        return times[RUNS / 2];
    }
}
