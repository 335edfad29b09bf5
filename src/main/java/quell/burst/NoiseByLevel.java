package quell.burst;

import java.util.List;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.image.Range;
import quell.measure.noise.NoiseCurve;
import quell.measure.noise.Signal;

/** How the reference's noise grows with its grey levels. Only the shape counts: frames show its true size. */
final class NoiseByLevel {
    private final Range levels;
    private final List<NoiseCurve> curves;
    private final boolean white;

    NoiseByLevel(Bitmap reference, Job job) {
        levels = reference.scale().levels();
        List<NoiseCurve> measured =
                Signal.of(reference, job).stream().map(Signal::noise).toList();
        white = !measured.isEmpty() && Signal.of(reference, job).stream().allMatch(Signal::white);
        curves = measured.isEmpty()
                ? List.of(new NoiseCurve(levels.black(), levels.width() / 255, Double.POSITIVE_INFINITY, false))
                : measured;
    }

    /** If so, its size is known too. */
    boolean isWhite() {
        return white;
    }

    /** A channel's curve in grey levels. */
    NoiseCurve curve(int channel) {
        NoiseCurve own = curves.get(Math.min(channel, curves.size() - 1));
        double gain = 255 / levels.width();
        return new NoiseCurve(levels.level(own.floor()), gain * own.sigma(), gain * own.knee(), own.speckle());
    }

    /** A brightness on a scale on which the noise is the same everywhere. */
    double stabilise(double level) {
        return curves.get(curves.size() / 2).stabilise(levels.value(level));
    }
}
