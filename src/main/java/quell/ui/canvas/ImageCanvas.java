package quell.ui.canvas;

import com.formdev.flatlaf.ui.FlatUIUtils;
import com.formdev.flatlaf.util.UIScale;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.GraphicsConfiguration;
import java.awt.Paint;
import java.awt.Point;
import java.awt.Rectangle;
import java.awt.TexturePaint;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import javax.swing.JPanel;
import org.jspecify.annotations.Nullable;
import quell.image.Region;
import quell.ui.theme.Theme;
import quell.ui.widget.Widgets;

/**
 * Shows an image through a {@link Viewport}. From the bottom up it paints the image, patches over it (a preview), the
 * image as it was before on the left of a split, an overlay (the selection), pins, and the marks of a tool.
 */
public final class ImageCanvas extends JPanel {
    private static final int CHECK = 8;
    private static final Paint CHECKERBOARD = checkerboard();

    private final Viewport viewport;
    private final Layer image = new Layer();
    private Map<ScreenImage, Layer> patches = Map.of();
    private final Layer before = new Layer();
    private final Layer overlay = new Layer();
    private final Split split = new Split();
    private final CanvasInput input;
    private @Nullable CanvasTool tool;
    private @Nullable Pins pins;
    private String caption = "";
    private int covered;

    public ImageCanvas(String name, Viewport viewport) {
        this.viewport = viewport;
        this.input = new CanvasInput(this, split);
        Widgets.named(name, this);
        viewport.onChange(this::repaint);
        setFocusable(true);
    }

    public Viewport viewport() {
        return viewport;
    }

    public void setImage(@Nullable ScreenImage picture) {
        show(image, picture);
    }

    public void setPatch(@Nullable ScreenImage picture) {
        setPatches(Stream.ofNullable(picture).toList());
    }

    /** The lowest first. */
    public void setPatches(List<ScreenImage> pictures) {
        Map<ScreenImage, Layer> layers = new LinkedHashMap<>();
        for (ScreenImage picture : pictures) {
            layers.computeIfAbsent(picture, key -> patches.getOrDefault(key, new Layer()))
                    .setContent(picture);
        }
        patches = layers;
        repaint();
    }

    public void setPins(@Nullable Pins others) {
        pins = others;
        repaint();
    }

    /** What a click would do. */
    Optional<Runnable> pinAt(Point position) {
        return pins == null ? Optional.empty() : pins.at(position, toScreen());
    }

    /** Keeps the image out of so much of the right side, where a dialog lies. */
    public void setCovered(int width) {
        covered = width;
        measure();
    }

    /** Null turns the split off. */
    public void setBefore(@Nullable ScreenImage picture) {
        show(before, picture);
    }

    public void setOverlay(@Nullable Drawable drawable) {
        show(overlay, drawable);
    }

    /** A word in the corner, for when what is shown is not simply the image. */
    public void setCaption(String text) {
        caption = text;
        repaint();
    }

    /** Null makes dragging pan. */
    public void setTool(@Nullable CanvasTool other) {
        tool = other;
        input.updateCursor();
        repaint();
    }

    @Nullable
    CanvasTool tool() {
        return tool;
    }

    boolean isSplit() {
        return before.content() != null;
    }

    /** Tells {@code listener} whenever {@link #pointer} changes. */
    public void onPointerMoved(Runnable listener) {
        input.onPointerMoved(listener);
    }

    /** Where the pointer is, in image pixels; null if it is not over the canvas. */
    public @Nullable Point2D pointer() {
        Point position = input.position();
        return position == null ? null : toImage(position);
    }

    public Point2D toImage(Point position) {
        return new Point2D.Double(
                (position.x * density() - viewport.left()) / viewport.zoom(),
                (position.y * density() - viewport.top()) / viewport.zoom());
    }

    /** Maps image positions to the component's. */
    public AffineTransform toScreen() {
        double scale = viewport.zoom() / density();
        return new AffineTransform(scale, 0, 0, scale, viewport.left() / density(), viewport.top() / density());
    }

    /** Screen pixels to one unit of Swing's coordinates. */
    double density() {
        GraphicsConfiguration screen = getGraphicsConfiguration();
        return screen == null ? 1 : screen.getDefaultTransform().getScaleX();
    }

    @Override
    public void setBounds(int x, int y, int width, int height) {
        super.setBounds(x, y, width, height);
        measure();
    }

    private void measure() {
        viewport.setScreenSize((int) ((getWidth() - covered) * density()), (int) (getHeight() * density()));
    }

    private void show(Layer layer, @Nullable Drawable content) {
        layer.setContent(content);
        repaint();
    }

    @Override
    protected void paintComponent(Graphics original) {
        Graphics2D graphics = (Graphics2D) original.create();
        graphics.setColor(Theme.backdrop());
        graphics.fillRect(0, 0, getWidth(), getHeight());
        graphics.clipRect(0, 0, getWidth() - covered, getHeight());
        paintLayers((Graphics2D) graphics.create());
        FlatUIUtils.setRenderingHints(graphics);
        if (pins != null) {
            pins.paint(graphics, toScreen());
        }
        if (tool != null) {
            tool.paint(graphics, toScreen(), pointer());
        }
        if (isSplit()) {
            split.paint(graphics, this);
        }
        if (!caption.isEmpty()) {
            Split.paintTag(graphics, this, caption, UIScale.scale(8), false);
        }
        graphics.dispose();
    }

    private void paintLayers(Graphics2D graphics) {
        // One unit becomes one pixel of the screen, so that tiles are copied and never scaled.
        AffineTransform scaled = graphics.getTransform();
        graphics.setTransform(AffineTransform.getTranslateInstance(
                Math.round(scaled.getTranslateX()) + (double) viewport.left(),
                Math.round(scaled.getTranslateY()) + (double) viewport.top()));
        Region screen = new Region(
                -viewport.left(),
                -viewport.top(),
                (int) (getWidth() * density()) + 1,
                (int) (getHeight() * density()) + 1);
        paintPicture(image, graphics, screen);
        patches.values().forEach(patch -> paintPicture(patch, graphics, screen));
        Graphics2D leftSide = (Graphics2D) graphics.create();
        leftSide.clipRect(screen.x(), screen.y(), (int) (split.position(this) * density()), screen.height());
        paintPicture(before, leftSide, screen);
        leftSide.dispose();
        overlay.paint(graphics, viewport.zoom(), screen);
        graphics.dispose();
    }

    private void paintPicture(Layer layer, Graphics2D graphics, Region screen) {
        Drawable picture = layer.content();
        if (picture != null && !picture.isOpaque()) {
            Region under = Layer.zoomed(picture.area(), viewport.zoom()).intersect(screen);
            graphics.setPaint(CHECKERBOARD);
            graphics.fillRect(under.x(), under.y(), under.width(), under.height());
        }
        layer.paint(graphics, viewport.zoom(), screen);
    }

    private static Paint checkerboard() {
        BufferedImage squares = new BufferedImage(2 * CHECK, 2 * CHECK, BufferedImage.TYPE_INT_RGB);
        for (int i = 0; i < 4 * CHECK * CHECK; i++) {
            int x = i % (2 * CHECK);
            int y = i / (2 * CHECK);
            squares.setRGB(x, y, x / CHECK == y / CHECK ? 0xFFFFFF : 0xCCCCCC);
        }
        return new TexturePaint(squares, new Rectangle(2 * CHECK, 2 * CHECK));
    }
}
