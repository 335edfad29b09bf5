package quell.filter.denoise.range;

import java.util.Objects;
import java.util.function.BiFunction;
import quell.engine.Analysis;
import quell.engine.Job;
import quell.engine.Parallel;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Region;
import quell.image.Samples;
import quell.image.Scale;
import quell.image.Sensor;
import quell.measure.SensorLight;

/**
 * Shows a denoiser an undeveloped picture white balanced, brightened, and under a square root, which makes shot noise
 * about even. The curve's toe is straight and goes on below black, so that noise there is seen whole and shadows keep
 * their mean. {@code trainer/sensors.py} has the same curve.
 */
public final class SensorEncoding implements Transform {
    private static final double LEAST_TOE = 0.06;
    // The toe grows with how far noise reaches below black, which then stays within the leeway.
    private static final double TOE_GROWTH = 1.4;
    // A channel that was full and comes out within this share of that was blown, and must stay so.
    private static final double STILL_FULL = 0.97;
    private static final Analysis<double[]> CURVE = Analysis.small();
    private static final Analysis<Bitmap> ENCODED = Analysis.sized(Bitmap::bytes);

    private final Bitmap source;
    private final Sensor sensor;
    private final double exposure;
    private final double toe;
    private final Bitmap encoded;

    public SensorEncoding(Bitmap source, Job job) {
        this.source = source;
        this.sensor = Objects.requireNonNull(source.scale().sensor());
        double[] curve = CURVE.of(source, () -> {
            SensorLight light = SensorLight.of(source);
            double gain = 1 / Math.max(1.0 / 16, Math.min(1.4, light.quantile(0.995, sensor.balance(), Math::max)));
            double below = Math.max(0, Math.min(0.4, -gain * light.quantile(0.002, sensor.balance(), Math::min)));
            return new double[] {gain, LEAST_TOE + TOE_GROWTH * below};
        });
        this.exposure = curve[0];
        this.toe = curve[1];
        this.encoded = ENCODED.of(source, () -> encode(job));
    }

    @Override
    public Bitmap image() {
        return encoded;
    }

    /** The counts that make a light of 1. */
    private double unit(int channel) {
        return source.scale().levels().width() / (exposure * sensor.balance().of(channel));
    }

    private double tone(double light) {
        return Math.signum(light) * (Math.sqrt(Math.abs(light) + toe * toe) - toe) / (Math.sqrt(1 + toe * toe) - toe);
    }

    private double light(double tone) {
        double root = Math.abs(tone) * (Math.sqrt(1 + toe * toe) - toe) + toe;
        return Math.signum(tone) * (root * root - toe * toe);
    }

    private Bitmap encode(Job job) {
        int length = source.width() * source.height();
        Samples tones = Samples.blank(Depth.SHORT, new Scale(LEVELS, LEVELS, false), source.channels(), false, length);
        Parallel.forEach(job, source.channels(), c -> {
            short[] table = new short[1 << Short.SIZE];
            for (int count = 0; count < table.length; count++) {
                double tone = tone((count - source.scale().levels().black()) / unit(c));
                table[count] = (short) (int) Depth.SHORT.nearest(LEVELS.value(255 * tone));
            }
            short[] from = source.samples().shorts(c);
            short[] to = tones.shorts(c);
            for (int i = 0; i < length; i++) {
                to[i] = table[from[i] & 0xFFFF];
            }
        });
        return Bitmap.wrap(source.width(), source.height(), tones);
    }

    @Override
    public Bitmap render(Region region, Job job, BiFunction<Region, Job, Bitmap> denoiser) {
        Samples denoised = denoiser.apply(region, job.between(0, 0.95)).samples();
        Samples result = source.samples().blank(region.width() * region.height());
        float black = (float) source.scale().levels().black();
        int full = (int) Math.round(source.scale().levels().value(255 * sensor.clip()));
        float[] lights = new float[1 << Short.SIZE];
        for (int value = 0; value < lights.length; value++) {
            lights[value] = (float) light(LEVELS.level(value) / 255);
        }
        Parallel.forEachRow(job.between(0.95, 1), region.width(), region.height(), row -> {
            int start = (region.y() + row) * source.width() + region.x();
            for (int c = 0; c < source.channels(); c++) {
                float unit = (float) unit(c);
                short[] counts = source.samples().shorts(c);
                short[] seen = encoded.samples().shorts(Math.min(c, encoded.channels() - 1));
                short[] cleaned = denoised.shorts(Math.min(c, denoised.colours() - 1));
                short[] to = result.shorts(c);
                for (int x = 0, at = row * region.width(); x < region.width(); x++, at++) {
                    int count = counts[start + x] & 0xFFFF;
                    int before = seen[start + x] & 0xFFFF;
                    int after = cleaned[at] & 0xFFFF;
                    // What lay beyond the leeway and is still near its end was not seen, and keeps its excess.
                    boolean isExcess = before == 0xFFFF && after > STILL_FULL * 0xFFFF;
                    float value = after == before || isExcess ? count : black + unit * lights[after];
                    boolean isBlown = count >= full && value - black > STILL_FULL * (full - black);
                    to[at] = (short)
                            (isBlown ? count : Math.max(0, Math.min(Math.max(full, count), (int) (value + 0.5f))));
                }
            }
        });
        return Bitmap.wrap(region.width(), region.height(), result);
    }
}
