package quell.ui.dialog;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.util.Optional;
import quell.filter.BalanceSetting;
import quell.image.Bitmap;
import quell.image.Region;
import quell.measure.SensorLight;
import quell.ui.canvas.Pins;
import quell.ui.form.SettingsForm;

/** Sets the white balance so that the place that is clicked becomes grey. */
record GreyPicker(Bitmap raw, SettingsForm form) implements Pins {
    // In pixels, so that noise averages out.
    private static final int RADIUS = 6;

    @Override
    public void paint(Graphics2D graphics, AffineTransform toScreen) {}

    @Override
    public Optional<Runnable> at(Point2D position, AffineTransform toScreen) {
        int x = (int) Math.floor((position.getX() - toScreen.getTranslateX()) / toScreen.getScaleX());
        int y = (int) Math.floor((position.getY() - toScreen.getTranslateY()) / toScreen.getScaleY());
        if (!raw.bounds().contains(x, y)) {
            return Optional.empty();
        }
        return SensorLight.of(raw, new Region(x, y, 1, 1).grow(RADIUS, RADIUS).intersect(raw.bounds()))
                .greyWorld()
                .map(gains -> () ->
                        form.show(form.lastValid().with(BalanceSetting.BALANCE, BalanceSetting.Balance.of(gains))));
    }
}
