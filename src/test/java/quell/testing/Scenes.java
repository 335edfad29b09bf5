package quell.testing;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.GradientPaint;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.QuadCurve2D;
import java.awt.image.BufferedImage;
import java.util.Random;
import java.util.function.Consumer;
import quell.image.Bitmap;
import quell.io.codec.ForeignImages;

/** Pictures with nothing wrong, full of what could pass for a fault. */
public enum Scenes {
    /** Bold and thin, dark on light and light on dark. */
    LETTERING(pen -> {
        for (int row = 0; row < 6; row++) {
            boolean light = row % 2 == 0;
            fill(pen, light ? 0x283858 : 0xD8D0B8, new Rectangle(0, 44 * row, 320, 44));
            pen.setColor(new Color(light ? 0xF0F0E8 : 0x201818));
            pen.setFont(new Font(
                    row < 3 ? Font.SANS_SERIF : Font.SERIF, row % 3 == 0 ? Font.BOLD : Font.PLAIN, 36 - 5 * row));
            pen.drawString("BOAP 8096, quiz i.j. 4% off; end.", 8, 44 * row + 32);
        }
    }),
    STARS(pen -> {
        fill(pen, 0x0C1020, new Rectangle(320, 256));
        Random random = new Random(1);
        for (int i = 0; i < 260; i++) {
            int level = 40 + (int) (215 * Math.pow(random.nextDouble(), 2));
            int tint = random.nextInt(level / 4);
            Color colour = i % 2 == 0
                    ? new Color(level, level - tint / 2, level - tint)
                    : new Color(level - tint, level - tint / 2, level);
            fill(pen, colour.getRGB(), disc(320 * random.nextDouble(), 256 * random.nextDouble(), 0.8 + level / 250.0));
        }
    }),
    /** A patch of check, and one of dots, on plain cloth. */
    FABRIC(pen -> {
        fill(pen, 0x506878, new Rectangle(320, 256));
        pen.rotate(0.3, 160, 128);
        for (int i = 0; i < 14; i++) {
            fill(pen, 0xA0B0B8, new Rectangle(40 + 7 * i, 50, 2, 98));
            fill(pen, 0x90A0A8, new Rectangle(40, 50 + 7 * i, 98, 2));
        }
        for (int i = 0; i < 64; i++) {
            fill(pen, 0xF0F0F0, disc(180 + i % 8 * 14, 90 + Math.floorDiv(i, 8) * 14, 2.5));
        }
    }),
    CHART(pen -> {
        fill(pen, 0xFFFFFF, new Rectangle(320, 256));
        pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 11));
        for (int i = 0; i < 6; i++) {
            fill(pen, 0xC8C8C8, new Rectangle(40, 20 + 40 * i, 260, 1));
            fill(pen, 0x3070B0, new Rectangle(55 + 40 * i, 200 - 23 * i, 18, 21 + 23 * i));
            fill(pen, 0xC03020, disc(64 + 40 * i, 60 + 17 * (i % 3), 3));
            pen.setColor(Color.BLACK);
            pen.drawString((5 - i) + ".5", 12, 24 + 40 * i);
        }
    }),
    /** With freckles, and eyes that have catchlights. */
    SKIN(pen -> {
        pen.setPaint(new GradientPaint(0, 0, new Color(0xE8B898), 320, 256, new Color(0xB88060)));
        pen.fillRect(0, 0, 320, 256);
        Random random = new Random(2);
        for (int i = 0; i < 50; i++) {
            fill(
                    pen,
                    0xA06840,
                    disc(40 + 240 * random.nextDouble(), 130 + 90 * random.nextDouble(), 1 + random.nextDouble()));
        }
        for (int x : new int[] {100, 220}) {
            fill(pen, 0xE0D8D0, new Ellipse2D.Double(x - 30, 65, 60, 30));
            fill(pen, 0x503820, disc(x, 80, 14));
            fill(pen, 0x080808, disc(x, 80, 6));
            fill(pen, 0xFFFFFF, disc(x - 5, 75, 2.4));
        }
    }),
    /** Wires and birds in the sky, over a riveted plate. */
    HARBOUR(pen -> {
        pen.setPaint(new GradientPaint(0, 0, new Color(0x88A8D8), 0, 180, new Color(0xD0D8E0)));
        pen.fillRect(0, 0, 320, 256);
        fill(pen, 0x586068, new Rectangle(0, 190, 320, 66));
        for (int i = 0; i < 8; i++) {
            fill(pen, 0x202428, disc(21 + 40 * i, 223, 7));
            fill(pen, 0x98A0A8, disc(20 + 40 * i, 222, 6));
            fill(pen, 0xFFFFFF, disc(18 + 40 * i, 220, 2));
        }
        pen.setColor(new Color(0x303038));
        for (int i = 0; i < 3; i++) {
            pen.draw(new QuadCurve2D.Double(0, 110 + 14 * i, 160, 150 + 14 * i, 320, 120 + 14 * i));
        }
        pen.setStroke(new BasicStroke(1.6f));
        for (int i = 0; i < 5; i++) {
            int x = 60 + 43 * i;
            int y = 30 + 13 * (i % 3);
            pen.draw(new QuadCurve2D.Double(x - 8, y - 3, x - 3, y - 4, x, y));
            pen.draw(new QuadCurve2D.Double(x + 8, y - 3, x + 3, y - 4, x, y));
        }
    });

    @SuppressWarnings("ImmutableEnumChecker")
    private final Consumer<Graphics2D> painter;

    Scenes(Consumer<Graphics2D> painter) {
        this.painter = painter;
    }

    private static Shape disc(double x, double y, double radius) {
        return new Ellipse2D.Double(x - radius, y - radius, 2 * radius, 2 * radius);
    }

    private static void fill(Graphics2D pen, int colour, Shape shape) {
        pen.setColor(new Color(colour));
        pen.fill(shape);
    }

    /** As it was drawn. */
    public Bitmap drawn() {
        BufferedImage image = new BufferedImage(320, 256, BufferedImage.TYPE_INT_RGB);
        Graphics2D pen = image.createGraphics();
        pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
        painter.accept(pen);
        return ForeignImages.toBitmap(image);
    }

    /** Through a lens, and with a little grain. */
    public Bitmap photographed() {
        return Images.withGrain(Images.apply(drawn(), "gaussian sigma=0.8"), 2, new Random(ordinal()));
    }
}
