package quell.document;

import quell.engine.Job;
import quell.image.Argb;
import quell.image.Axes;
import quell.image.Bitmap;
import quell.image.Region;
import quell.metadata.ImageJ;
import quell.picture.Picture;

/** The channels of a stack laid over one another, each in its own colour and display range. It is only for looking. */
public final class Composite {
    private static final int MOST_CHANNELS = 7;
    // Green and magenta stay apart for the colour-blind, and add up to white.
    private static final int[] PAIR = {0x00FF00, 0xFF00FF};
    private static final int[] COLOURS = {0xFF0000, 0x00FF00, 0x0000FF, 0xFFFFFF, 0x00FFFF, 0xFF00FF, 0xFFFF00};

    private Composite() {}

    public static boolean suits(Axes axes, Bitmap page) {
        int channels = axes.length(Axes.CHANNEL);
        return channels > 1 && channels <= MOST_CHANNELS && page.isGrey();
    }

    /** Whether the file asks to be shown so. */
    public static boolean isUsualFor(Picture page) {
        return "composite".equals(ImageJ.values(page.metadata().exif()).get("mode"));
    }

    /** Of the place in the stack that a still is at. It may take as long as every channel's steps do. */
    public static Bitmap of(Still still, Looks looks, Job job) {
        Axes axes = still.revision().source().axes();
        int channels = axes.length(Axes.CHANNEL);
        Region bounds = still.image(job.between(0, 0)).bounds();
        int[] sum = new int[Math.toIntExact(bounds.area())];
        for (int channel = 0; channel < channels; channel++) {
            int page = axes.inChannel(still.page(), channel);
            Picture picture = still.revision().at(page).picture(job.part(channel, channels));
            Look look = looks.of(picture, page);
            int mask = look.table() != null ? Argb.COLOUR : (channels == 2 ? PAIR : COLOURS)[channel];
            int[] pixels = look.view(picture.bitmap()).pixels();
            for (int i = 0; i < sum.length && picture.bitmap().bounds().equals(bounds); i++) {
                int pixel = pixels[i] & mask;
                sum[i] = Argb.clamped(
                        Argb.red(sum[i]) + Argb.red(pixel),
                        Argb.green(sum[i]) + Argb.green(pixel),
                        Argb.blue(sum[i]) + Argb.blue(pixel));
            }
        }
        return Bitmap.wrapOpaque(bounds.width(), bounds.height(), sum);
    }
}
