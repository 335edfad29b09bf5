package quell.testing;

import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleBinaryOperator;
import java.util.stream.IntStream;
import quell.image.Argb;
import quell.image.Bitmap;

/** Frames of scenes that are formulas, so that a moved frame needs no interpolation. */
public final class Bursts {
    public static final int WIDTH = 240;
    public static final int HEIGHT = 180;
    public static final double SIGMA = 12;

    private static final int WAVES = 24;

    private Bursts() {}

    /** Waves of every direction, from 6 to 100 pixels long, about level 120. */
    public static DoubleBinaryOperator scene(long seed) {
        Random random = new Random(seed);
        double[][] waves = IntStream.range(0, WAVES)
                .mapToObj(wave -> {
                    double frequency = Math.pow(1 / 16.0, wave / (WAVES - 1.0));
                    double angle = random.nextDouble() * Math.PI;
                    return new double[] {frequency * Math.cos(angle), frequency * Math.sin(angle), random.nextInt(99)};
                })
                .toArray(double[][]::new);
        return (x, y) -> {
            double level = 120;
            for (double[] wave : waves) {
                level += 7 * Math.sin(wave[0] * x + wave[1] * y + wave[2]);
            }
            return level;
        };
    }

    /** As a hand would hold it. Frame 0 has not moved. */
    public static DoubleBinaryOperator shaken(DoubleBinaryOperator scene, int frame) {
        AffineTransform move = AffineTransform.getRotateInstance(0.01 * Math.sin(3 * frame), WIDTH / 2.0, HEIGHT / 2.0);
        move.translate(5 * Math.sin(1.7 * frame), 4 * Math.sin(2.3 * frame));
        return (x, y) -> {
            Point2D there = move.transform(new Point2D.Double(x, y), null);
            return scene.applyAsDouble(there.getX(), there.getY());
        };
    }

    public static Bitmap clean(DoubleBinaryOperator scene) {
        return Images.of(WIDTH, HEIGHT, (x, y) -> Argb.grey(Argb.clamp((int) Math.round(scene.applyAsDouble(x, y)))));
    }

    public static Bitmap noisy(DoubleBinaryOperator scene, int frame) {
        return Images.withGrain(clean(scene), SIGMA, new Random(1000L * frame + 7));
    }

    public static List<Bitmap> handHeld(DoubleBinaryOperator scene, int count) {
        return IntStream.range(0, count)
                .mapToObj(frame -> noisy(shaken(scene, frame), frame))
                .toList();
    }

    /** As frame-1.png and so on. */
    public static List<Path> save(List<Bitmap> frames, Path folder) {
        return IntStream.range(0, frames.size())
                .mapToObj(index -> Images.save(frames.get(index), folder.resolve("frame-" + (index + 1) + ".png")))
                .toList();
    }
}
