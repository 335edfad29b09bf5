package quell.ui.dialog;

import com.formdev.flatlaf.util.UIScale;
import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Point2D;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import quell.filter.MarksSetting;
import quell.filter.Step;
import quell.image.Mapping;
import quell.image.Point;
import quell.image.Quad;
import quell.ui.canvas.CanvasTool;
import quell.ui.canvas.Pins;
import quell.ui.form.SettingsForm;

/** Frames what a filter takes for pictures. A click makes one of them text, or any other part of the page a picture. */
record RegionPicker(SettingsForm form, List<Quad> pictures, Mapping back) implements Pins {
    private static final Color FRAME = new Color(0xFF4FD8);

    @Override
    public void paint(Graphics2D graphics, AffineTransform toScreen) {
        graphics.setColor(FRAME);
        graphics.setStroke(new BasicStroke(UIScale.scale(1.5f)));
        pictures.forEach(picture -> graphics.draw(CanvasTool.shape(picture, toScreen)));
    }

    @Override
    public Optional<Runnable> at(Point2D position, AffineTransform toScreen) {
        Point place = new Point(
                (position.getX() - toScreen.getTranslateX()) / toScreen.getScaleX(),
                (position.getY() - toScreen.getTranslateY()) / toScreen.getScaleY());
        Point source = back.apply(place);
        if (Quad.of(back.from()).beyond(place) >= 0 || Quad.of(back.to()).beyond(source) >= 0) {
            return Optional.empty();
        }
        MarksSetting.Choice choice = new MarksSetting.Choice(
                (int) source.x(), (int) source.y(), pictures.stream().noneMatch(picture -> picture.beyond(place) < 0));
        return Optional.of(() -> {
            Step step = form.lastValid();
            form.show(step.with(
                    MarksSetting.REGIONS,
                    Stream.concat(step.get(MarksSetting.REGIONS).stream(), Stream.of(choice))
                            .toList()));
        });
    }
}
