package quell.measure;

import quell.image.Bitmap;
import quell.engine.Job;

/** Placeholder. */
public record NoiseProfile(double sigma) {
    public static NoiseProfile of(Bitmap image, Job job) { return new NoiseProfile(25); }
}
