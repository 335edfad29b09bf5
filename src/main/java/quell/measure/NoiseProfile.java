package quell.measure;

import quell.engine.Job;
import quell.image.Bitmap;

/** Placeholder. */
public record NoiseProfile(double sigma) {
    public static NoiseProfile of(Bitmap image, Job job) {
        return new NoiseProfile(25);
    }
}
