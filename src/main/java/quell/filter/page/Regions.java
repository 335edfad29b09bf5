package quell.filter.page;

import java.util.List;
import quell.engine.Job;
import quell.filter.MarksSetting;
import quell.filter.MarksSetting.Choice;
import quell.filter.Step;
import quell.image.Bitmap;
import quell.image.Mapping;
import quell.image.Point;
import quell.image.Quad;
import quell.measure.page.Figure;
import quell.measure.page.Overrule;
import quell.measure.page.PageLayout;

/** The layout of a page as a step's {@link MarksSetting#REGIONS} have overruled it. */
final class Regions {
    private Regions() {}

    static PageLayout layout(Step step, Bitmap image, Job job) {
        return PageLayout.of(
                image,
                step.get(MarksSetting.REGIONS).stream()
                        .map(choice -> new Overrule(choice.x(), choice.y(), choice.plus()))
                        .toList(),
                job);
    }

    static List<Quad> pictures(Step step, Bitmap image, Job job) {
        return layout(step, image, job).figures(Figure.Kind.PICTURE).stream()
                .map(figure -> Quad.of(figure.bounds().intersect(image.bounds())))
                .toList();
    }

    /** The same choices on a page that has been moved. Those that it has lost are left out. */
    static List<Choice> moved(List<Choice> choices, Mapping mapping) {
        return choices.stream()
                .map(choice -> {
                    Point place = mapping.apply(new Point(choice.x() + 0.5, choice.y() + 0.5));
                    return new Choice((int) Math.floor(place.x()), (int) Math.floor(place.y()), choice.plus());
                })
                .filter(choice -> mapping.to().contains(choice.x(), choice.y()))
                .toList();
    }
}
