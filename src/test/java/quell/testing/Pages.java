package quell.testing;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import quell.image.Argb;
import quell.image.Bitmap;
import quell.image.Mapping;
import quell.image.Point;
import quell.image.Quad;
import quell.image.Region;
import quell.io.codec.ForeignImages;

/** Made-up pages, drawn in DejaVu Sans where the system has it. */
public final class Pages {
    private static final String LINE =
            "Is it 1.5, 2.75 or 10; if so, list five (i, ii, iii). Quartz jugs in a big box.";

    private Pages() {}

    /** Twelve lines of black type on white, turned clockwise. */
    public static Bitmap text(int size, double degrees, boolean smooth) {
        BufferedImage sheet = new BufferedImage(34 * size, 28 * size, BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = sheet.createGraphics();
        pen.fillRect(0, 0, sheet.getWidth(), sheet.getHeight());
        pen.setColor(Color.BLACK);
        pen.setFont(new Font("DejaVu Sans", Font.PLAIN, size));
        pen.setRenderingHint(
                RenderingHints.KEY_TEXT_ANTIALIASING,
                smooth ? RenderingHints.VALUE_TEXT_ANTIALIAS_ON : RenderingHints.VALUE_TEXT_ANTIALIAS_OFF);
        pen.rotate(Math.toRadians(degrees), sheet.getWidth() / 2.0, sheet.getHeight() / 2.0);
        for (int row = 0; row < 12; row++) {
            pen.drawString((LINE + " " + LINE).substring(5 * row, 5 * row + 50), 5f * size, (5 + 1.6f * row) * size);
        }
        return ForeignImages.toBitmap(sheet);
    }

    /** The page as grey ink on paper that grows dark towards one side, with grain. */
    public static Bitmap shaded(Bitmap page) {
        Bitmap lit = Images.of(
                page.width(),
                page.height(),
                (x, y) -> Argb.grey((int) ((45 + 0.75 * Argb.green(page.pixel(x, y))) * (1 - 0.6 * x / page.width()))));
        return Images.withGrain(lit, 3, new Random(1));
    }

    /** The harmonic mean of how much of the ink is found and how much of what is found is ink. */
    public static double agreement(Bitmap found, Bitmap truth) {
        long both = IntStream.range(0, truth.pixels().length)
                .filter(i -> isInk(found.pixels()[i]) && isInk(truth.pixels()[i]))
                .count();
        return 2.0 * both / (ink(found) + ink(truth));
    }

    public static long ink(Bitmap page) {
        return Arrays.stream(page.pixels()).filter(Pages::isInk).count();
    }

    private static boolean isInk(int pixel) {
        return Argb.green(pixel) < 128;
    }

    /** A page lying on a wooden desk, in a picture of 900×1200 pixels. */
    public static Bitmap photographed(Bitmap page, Quad corners) {
        Mapping back = Mapping.projecting(page.bounds(), Region.ofSize(900, 1200), corners)
                .inverse();
        Bitmap seen = Images.of(900, 1200, (x, y) -> {
            Point place = back.apply(new Point(x + 0.5, y + 0.5));
            if (place.x() >= 0 && place.y() >= 0 && place.x() < page.width() && place.y() < page.height()) {
                return Argb.grey((int) ((30 + 0.75 * Argb.green(page.pixel((int) place.x(), (int) place.y())))
                        * (1 - y / 9000.0)));
            }
            int vein = (int) (14 * Math.sin(x / 9.0 + 2 * Math.sin(y / 170.0)));
            return Argb.clamped(130 + vein, 85 + vein, 50 + vein);
        });
        return Images.withGrain(Images.apply(seen, "gaussian sigma=0.7"), 2, new Random(1));
    }
}
