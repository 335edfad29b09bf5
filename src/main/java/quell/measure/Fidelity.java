package quell.measure;

import java.util.Formatter;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import quell.engine.Job;
import quell.engine.Transparency;
import quell.image.Bitmap;

/**
 * How close an image G is to a reference F, over R, G and B, in grey levels at any depth.
 *
 * @param nmse {@code Σ(F − G)²/ΣF²}; infinite if only the reference is all black
 * @param ssim NaN if the images are smaller than its 11×11 window
 */
public record Fidelity(double mse, double nmse, double ssim) {
    /** Throws {@link IllegalArgumentException} if the sizes differ. */
    public static Fidelity of(Bitmap reference, Bitmap image, Job job) {
        double mse = mse(reference, image);
        double power = meanSquare(reference, reference, 0);
        return new Fidelity(
                mse,
                mse == 0 ? 0 : mse / power,
                Ssim.of(
                        Transparency.finite(reference, job),
                        Transparency.finite(inScaleOf(reference, image), job),
                        job));
    }

    public static double mse(Bitmap reference, Bitmap image) {
        requireSameSize(reference, image);
        return meanSquare(reference, inScaleOf(reference, image), 1);
    }

    /** Two files of one depth hold the same values, whatever white was guessed for each. */
    static Bitmap inScaleOf(Bitmap reference, Bitmap image) {
        return image.depth() == reference.depth() ? image.withScale(reference.scale()) : image;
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

    /** Of {@code F − share · G}, leaving out what is not a number. */
    private static double meanSquare(Bitmap reference, Bitmap image, int share) {
        double ownGain = 255 / reference.scale().white();
        double otherGain = share * 255 / image.scale().white();
        double sum = 0;
        long count = 0;
        for (int y = 0; y < image.height(); y++) {
            for (int x = 0; x < image.width(); x++) {
                for (int c = 0; c < 3; c++) {
                    double difference = reference.value(x, y, c) * ownGain - image.value(x, y, c) * otherGain;
                    if (Double.isFinite(difference)) {
                        sum += difference * difference;
                        count++;
                    }
                }
            }
        }
        return sum / (double) Math.max(1, count);
    }
}
