package quell.benchmark;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.stream.Collectors;
import org.opencv.core.Core;
import org.opencv.core.CvType;
import org.opencv.core.Mat;
import org.opencv.core.Point;
import org.opencv.core.Size;
import org.opencv.imgproc.Imgproc;
import quell.engine.Job;
import quell.image.Bitmap;

/** The same work as some steps, in OpenCV. Its Java build has no guided filter and no diffusion. */
final class OpenCvPeer {
    private static final int EDGE = Core.BORDER_REPLICATE;
    private static final Map<String, BiConsumer<Mat, Mat>> WORK = new HashMap<>();

    static {
        for (int size : new int[] {3, 31}) {
            WORK.put(
                    "mean size=" + size,
                    (in, out) -> Imgproc.blur(in, out, new Size(size, size), new Point(-1, -1), EDGE));
        }
        for (int sigma : new int[] {1, 3, 10}) {
            WORK.put(
                    "gaussian sigma=" + sigma,
                    (in, out) ->
                            Imgproc.GaussianBlur(in, out, new Size(6 * sigma + 1, 6 * sigma + 1), sigma, sigma, EDGE));
        }
        for (int size : new int[] {3, 5, 7, 15}) {
            WORK.put("median size=" + size, (in, out) -> Imgproc.medianBlur(in, out, size));
        }
        WORK.put("sharpen", OpenCvPeer::sharpen);
        // OpenCV's window is a disc: diameter 9 holds the 49 pixels of a 7×7 square.
        WORK.put("bilateral size=7", (in, out) -> Imgproc.bilateralFilter(in, out, 9, 25, 2));
        WORK.put("nlm sigma=10", (in, out) -> org.opencv.photo.Photo.fastNlMeansDenoisingColored(in, out, 5, 5));
    }

    private OpenCvPeer() {}

    /** Of these, it has only the small medians and the linear filters at 16 bits. */
    static Set<String> steps(int bits) {
        return WORK.keySet().stream()
                .filter(step -> bits == 8 || step.matches("median size=[35]|gaussian.*"))
                .collect(Collectors.toSet());
    }

    static Runnable prepare(String step, Bitmap image) {
        nu.pattern.OpenCV.loadLocally();
        Core.setNumThreads(Job.create().threads());
        Mat in = new Mat(image.height(), image.width(), image.isDeep() ? CvType.CV_16UC3 : CvType.CV_8UC3);
        double[] row = new double[3 * image.width()];
        for (int y = 0; y < image.height(); y++) {
            for (int i = 0; i < row.length; i++) {
                row[i] = image.value(i / 3, y, i % 3);
            }
            in.put(y, 0, row);
        }
        // Reused, since fresh pages from the system can cost more than the filter, and Java's warm heap needs none.
        Mat out = new Mat();
        return () -> WORK.get(step).accept(in, out);
    }

    private static void sharpen(Mat in, Mat out) {
        Mat kernel = new Mat(3, 3, CvType.CV_32F);
        kernel.put(0, 0, 0, -1, 0, -1, 5, -1, 0, -1, 0);
        Imgproc.filter2D(in, out, -1, kernel, new Point(-1, -1), 0, EDGE);
    }
}
