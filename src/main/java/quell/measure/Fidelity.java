package quell.measure;

import java.util.Formatter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import quell.engine.Job;
import quell.image.Argb;
import quell.image.Bitmap;

/**
 * How close an image G is to a reference F, over R, G and B.
 *
 * @param nmse {@code Σ(F − G)²/ΣF²}; infinite if only the reference is all black
 * @param ssim NaN if the images are smaller than its 11×11 window
 */
public record Fidelity(double mse, double nmse, double ssim) {
    /** Throws {@link IllegalArgumentException} if the sizes differ. */
    public static Fidelity of(Bitmap reference, Bitmap image, Job job) {
        double mse = mse(reference, image);
        double power = (double) squaredError(reference.pixels(), i -> 0) / (3.0 * reference.pixels().length);
        return new Fidelity(mse, mse == 0 ? 0 : mse / power, Ssim.of(reference, image, job));
    }

    public static double mse(Bitmap reference, Bitmap image) {
        requireSameSize(reference, image);
        int[] pixels = image.pixels();
        return (double) squaredError(reference.pixels(), i -> pixels[i]) / (3.0 * pixels.length);
    }

    /** In decibels, with a peak of 255; infinite for equal images. */
    public static double psnr(double mse) {
        return 10 * Math.log10(255.0 * 255 / mse);
    }

    public double psnr() {
        return psnr(mse);
    }

    /** Each measure's name and its value, for people to read. */
    public Map<String, String> printed() {
        Map<String, String> printed = new LinkedHashMap<>();
        printed.put("MSE", print("%.3f", mse));
        printed.put("NMSE", print("%.6f", nmse));
        printed.put("PSNR", printPsnr(psnr()));
        printed.put("SSIM", printSsim(ssim));
        return printed;
    }

    public static String printPsnr(double psnr) {
        return print("%.2f", psnr) + " dB";
    }

    public static String printSsim(double ssim) {
        return Double.isNaN(ssim) ? "none under 11×11 pixels" : print("%.4f", ssim);
    }

    private static String print(String pattern, double value) {
        return Double.isInfinite(value)
                ? "∞"
                : new Formatter(Locale.ROOT).format(pattern, value).toString();
    }

    static void requireSameSize(Bitmap reference, Bitmap image) {
        if (!reference.bounds().equals(image.bounds())) {
            throw new IllegalArgumentException(
                    "a " + image + " cannot be compared with a " + reference + "; the sizes must be the same");
        }
    }

    private static long squaredError(int[] pixels, IntUnaryOperator others) {
        long sum = 0;
        for (int i = 0; i < pixels.length; i++) {
            int other = others.applyAsInt(i);
            for (int c = 0; c < 3; c++) {
                long difference = (long) Argb.channel(pixels[i], c) - Argb.channel(other, c);
                sum += difference * difference;
            }
        }
        return sum;
    }
}
