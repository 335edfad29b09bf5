package quell.filter;

import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import quell.engine.Job;
import quell.image.Axes;
import quell.image.Bitmap;
import quell.image.Encoding;
import quell.image.Mask;
import quell.measure.Mosaic;
import quell.measure.noise.Signal;

/**
 * All that a filter may read: one image, with its place among the others of its stack.
 *
 * @param index its place, from 0; it varies the seed of an added noise
 * @param dpi 0 if it is not known
 * @param aspect a pixel's height for its width, which is about 2 in a fax
 * @param noData the value that its file gives to missing pixels, which are transparent in the image
 * @param fixed whether it is a document's page of text and drawings, which only a {@link Removing} step may change
 * @param selection null for the whole image
 */
public record Page(
        Bitmap image,
        int index,
        Axes axes,
        Neighbours neighbours,
        double dpi,
        double aspect,
        OptionalDouble noData,
        Encoding encoding,
        boolean fixed,
        @Nullable Mask selection) {
    /** The stack's pages as the step is given them. Any thread may ask, and may wait for the earlier steps. */
    public interface Neighbours {
        Bitmap image(int index, Job job);
    }

    /** An image by itself. */
    public static Page of(Bitmap image) {
        return new Page(
                image,
                0,
                Axes.SINGLE,
                (only, job) -> image,
                0,
                1,
                OptionalDouble.empty(),
                Encoding.UNSTATED,
                false,
                null);
    }

    public Page withSelection(@Nullable Mask other) {
        return new Page(image, index, axes, neighbours, dpi, aspect, noData, encoding, fixed, other);
    }

    /** Other pixels on the same sheet, for a filter that is made of several. They have no neighbours. */
    public Page withImage(Bitmap other) {
        return new Page(other, 0, Axes.SINGLE, (only, job) -> other, dpi, aspect, noData, encoding, fixed, selection);
    }

    /** One of a mosaic's planes, among the same of the other pages. */
    Page plane(int plane) {
        return new Page(
                Mosaic.plane(image, plane),
                index,
                axes,
                (other, job) -> Mosaic.plane(neighbour(other, job), plane),
                dpi,
                aspect,
                noData,
                Encoding.UNSTATED,
                fixed,
                null);
    }

    Page developed(Bitmap tones) {
        return new Page(tones, index, axes, neighbours, dpi, aspect, noData, Encoding.GAMMA, fixed, selection);
    }

    public Bitmap neighbour(int other, Job job) {
        return other == index ? image : neighbours.image(other, job);
    }

    /** The image to measure. One page of a series stands for its channel, so that results do not flicker. */
    public Bitmap specimen(Job job) {
        Bitmap model = neighbour(axes.model(index), job.between(0, 0));
        return model.isGrey() == image.isGrey() ? model : image;
    }

    /** The same for noise. A page that is much dimmer, brighter or noisier than that one stands for itself. */
    public Bitmap noiseSpecimen(Job job) {
        Bitmap model = specimen(job);
        return model.equals(image) || Signal.areAlike(model, image, job) ? model : image;
    }
}
