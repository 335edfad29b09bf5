package quell.ui.canvas;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import quell.image.Region;

/**
 * Which part of an image is in view, and how large. Zoom counts screen pixels to an image pixel, so 100 % is pixel for
 * pixel on a HiDPI screen too. Canvases that share a viewport pan and zoom together.
 */
public final class Viewport {
    public static final double MOST_ZOOM = 32;

    private static final double[] STOPS = {
        0.01, 0.02, 0.04, 0.0625, 0.125, 1 / 6.0, 0.25, 1 / 3.0, 0.5, 2 / 3.0, 1, 2, 3, 4, 6, 8, 12, 16, 24, 32
    };

    private final List<Runnable> listeners = new ArrayList<>();
    private Region image;
    private int width = 1;
    private int height = 1;
    private double zoom = 1;
    private double centreX;
    private double centreY;
    private double fitsUpTo = 1;

    /** It starts fitted, without magnifying. */
    public Viewport(Region image) {
        this.image = image;
    }

    /** A view at 100 % of the place that {@code other} is centred on. */
    public static Viewport actualSizeOf(Viewport other) {
        Viewport view = new Viewport(other.image);
        view.fitsUpTo = 0;
        view.centreX = other.centreX;
        view.centreY = other.centreY;
        return view;
    }

    public void onChange(Runnable listener) {
        listeners.add(listener);
    }

    public void removeListener(Runnable listener) {
        listeners.remove(listener);
    }

    public Region image() {
        return image;
    }

    public double zoom() {
        return zoom;
    }

    /** Keeps the same part of the picture in the centre. */
    public void setImage(Region bounds) {
        if (!bounds.equals(image)) {
            centreX *= (double) bounds.width() / image.width();
            centreY *= (double) bounds.height() / image.height();
            image = bounds;
            settle();
        }
    }

    void setScreenSize(int screenWidth, int screenHeight) {
        if (screenWidth > 0 && screenHeight > 0 && (screenWidth != width || screenHeight != height)) {
            width = screenWidth;
            height = screenHeight;
            settle();
        }
    }

    /** Shows the whole image, and goes on doing so as the window changes size. */
    public void fit() {
        fitsUpTo = MOST_ZOOM;
        settle();
    }

    public void zoomTo(double wanted) {
        zoomAbout(wanted, width / 2.0, height / 2.0);
    }

    public void zoomIn() {
        zoomTo(Arrays.stream(STOPS)
                .filter(stop -> stop > zoom * 1.01)
                .findFirst()
                .orElse(MOST_ZOOM));
    }

    public void zoomOut() {
        zoomTo(Arrays.stream(STOPS).filter(stop -> stop < zoom / 1.01).max().orElse(0));
    }

    public boolean canZoomOut() {
        return zoom > leastZoom();
    }

    /** Zooms so that what is under a screen position stays there. */
    void zoomAbout(double wanted, double screenX, double screenY) {
        double next = Math.max(leastZoom(), Math.min(MOST_ZOOM, wanted));
        centreX += (screenX - width / 2.0) * (1 / zoom - 1 / next);
        centreY += (screenY - height / 2.0) * (1 / zoom - 1 / next);
        zoom = next;
        fitsUpTo = next == leastZoom() && next < 1 ? 1 : 0;
        settle();
    }

    public void centreOn(Region region) {
        centreX = region.x() + region.width() / 2.0;
        centreY = region.y() + region.height() / 2.0;
        settle();
    }

    /** Moves the image by a distance on screen. */
    void pan(double screenX, double screenY) {
        centreX -= screenX / zoom;
        centreY -= screenY / zoom;
        settle();
    }

    /** Shows what another viewport shows, as far as the images allow. */
    public void follow(Viewport leader) {
        double scale = (double) image.width() / leader.image.width();
        // A resized copy shows the same part. An image of a far different size is something else, and keeps the zoom.
        zoom = Math.min(MOST_ZOOM, scale < 0.25 || scale > 4 ? leader.zoom : leader.zoom / scale);
        centreX = leader.centreX * scale;
        centreY = leader.centreY * image.height() / leader.image.height();
        fitsUpTo = 0;
        settle();
    }

    /** Takes over the zoom and the place in the picture, or the fit. */
    public void continueFrom(Viewport old) {
        zoom = old.zoom;
        fitsUpTo = old.fitsUpTo;
        centreX = old.centreX * image.width() / old.image.width();
        centreY = old.centreY * image.height() / old.image.height();
        settle();
    }

    /** Where on screen the image's left edge is. It is a whole pixel, so that panning never resamples. */
    int left() {
        return (int) Math.round(width / 2.0 - centreX * zoom);
    }

    int top() {
        return (int) Math.round(height / 2.0 - centreY * zoom);
    }

    /** The image's pixels that are on screen, in whole or in part. */
    public Region visible() {
        return Region.between(
                        (int) Math.floor(-left() / zoom),
                        (int) Math.floor(-top() / zoom),
                        (int) Math.ceil((width - left()) / zoom),
                        (int) Math.ceil((height - top()) / zoom))
                .intersect(image);
    }

    private double fittingZoom() {
        return Math.min((double) width / image.width(), (double) height / image.height());
    }

    private double leastZoom() {
        return Math.min(1, fittingZoom());
    }

    private void settle() {
        if (fitsUpTo > 0) {
            zoom = Math.min(fitsUpTo, fittingZoom());
        }
        centreX = within(centreX, image.width(), width / zoom);
        centreY = within(centreY, image.height(), height / zoom);
        List.copyOf(listeners).forEach(Runnable::run);
    }

    private static double within(double centre, int length, double shown) {
        return shown >= length ? length / 2.0 : Math.max(shown / 2, Math.min(length - shown / 2, centre));
    }
}
