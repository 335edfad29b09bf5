package quell.io.raw;

import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import quell.engine.Parallel;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Range;
import quell.image.Region;
import quell.image.Samples;
import quell.image.Scale;
import quell.image.Sensor;
import quell.io.codec.BadImageException;
import quell.io.codec.Decoding;
import quell.io.converted.LibRaw;
import quell.metadata.Directory;
import quell.metadata.Metadata;
import quell.picture.Picture;

/** Opens a raw file undeveloped. One whose sensor Quell cannot keep so is developed by LibRaw. */
final class RawReader {
    // A sensor of fewer bits is scaled up to these, so that a denoised picture keeps its finer steps.
    private static final int FINEST_WHITE = (1 << 14) - 1;
    private static final int STRIP_ROWS = 16 * SensorLevels.PERIOD;
    // The mosaic as LibRaw's file, and as read.
    private static final int DECODER_BYTES = 6;
    // A sensor that fills lower than this share of its stated white is taken for a dim, even scene.
    private static final double LOWEST_CLIP = 0.6;

    private final byte[] file;
    private final Decoding decoding;
    private final DngTags.Blackless blackless;
    private final LibRaw libRaw;

    private RawReader(byte[] file, Decoding decoding) {
        this.file = file;
        this.decoding = decoding;
        this.blackless = DngTags.withoutBlackLevel(file);
        this.libRaw = new LibRaw(blackless.file(), decoding);
    }

    static Picture read(byte[] file, Decoding decoding) throws IOException {
        RawReader reader = new RawReader(file, decoding);
        Optional<Bitmap> undeveloped;
        try {
            Optional<Camera> camera = Camera.parse(reader.libRaw.describe());
            undeveloped = camera.isPresent() ? reader.undeveloped(camera.get()) : Optional.empty();
        } catch (BadImageException namedWhenItFailsAgain) {
            undeveloped = Optional.empty();
        }
        return decoding.upright(undeveloped.isPresent() ? undeveloped.get() : reader.developed());
    }

    private Bitmap developed() throws IOException {
        LibRaw.Output output = new LibRaw(file, decoding).developed();
        Metadata found = output.found().metadata();
        decoding.note(none -> none.withTags(RawTags.ofShot(RawTags.main(file), found.exif()))
                .developed()
                .withProfile(found.profile()));
        decoding.noteTurn(output.found().turn());
        decoding.lose("Quell cannot keep this sensor's data undeveloped, so it was developed, and cannot become a DNG");
        return output.image();
    }

    private Optional<Bitmap> undeveloped(Camera camera) throws IOException {
        Region size = Region.ofSize(camera.visible().width(), camera.visible().height());
        decoding.admit(size.width(), size.height(), DECODER_BYTES);
        Bitmap counts = camera.hasMosaic() ? libRaw.mosaic() : libRaw.counts();
        Region visible = camera.hasMosaic() ? camera.visible() : size;
        if (!counts.isDeep()
                || !counts.bounds().contains(visible)
                || Math.min(size.width(), size.height()) < SensorLevels.PERIOD) {
            return Optional.empty();
        }
        // A strip across the middle is enough, unless that is blown or blank.
        int top = size.height() / 2 / STRIP_ROWS * STRIP_ROWS;
        for (Region rows : List.of(new Region(0, top, size.width(), STRIP_ROWS).intersect(size), size)) {
            LibRaw.Output scaled = libRaw.scaled(rows);
            Optional<SensorLevels> levels = Region.ofSize(rows.width(), rows.height())
                            .contains(scaled.image().bounds())
                    ? SensorLevels.fit(counts, visible.x(), visible.y() + rows.y(), scaled.image(), camera.hasMosaic())
                            .map(fitted -> fitted.raisedBy(blackless.blacks()))
                    : Optional.empty();
            if (levels.isPresent() && levels.get().black() >= 0) {
                Directory main = RawTags.main(file);
                decoding.note(none -> none.withTags(
                                RawTags.ofShot(main, scaled.found().metadata().exif()))
                        .withProfile(null));
                DngTags.read(file, main, camera, levels.get()).forEach(decoding::keep);
                decoding.noteTurn(camera.turn());
                return Optional.of(picture(camera, counts, visible, levels.get()));
            }
        }
        return Optional.empty();
    }

    private Bitmap picture(Camera camera, Bitmap counts, Region visible, SensorLevels levels) {
        double white = Math.min(0xFFFF, levels.black() + levels.range());
        int factor = Integer.highestOneBit(Math.max(1, (int) (FINEST_WHITE / white)));
        Range range = new Range(factor * levels.black(), factor * white);
        Sensor sensor = new Sensor(camera.balance(), camera.toSrgb(), clip(counts, visible, levels));
        Scale scale = new Scale(range, range, false, sensor);
        if (camera.hasMosaic()) {
            return new Demosaic(counts, visible, levels, sensor).render(scale, decoding.job());
        }
        int length = counts.width() * counts.height();
        Samples samples = Samples.blank(Depth.SHORT, scale, counts.channels(), false, length);
        Parallel.forEach(decoding.job(), counts.channels(), c -> {
            for (int i = 0; i < length; i++) {
                samples.set(c, i, range.black() + factor * (counts.samples().get(c, i) - levels.black(c, 0)));
            }
        });
        return Bitmap.wrap(counts.width(), counts.height(), samples);
    }

    /**
     * The share of white at which the sensor fills. That is where counts pile up and then end, if they do. The scale
     * still goes by the stated white, so that frames with and without a blown part are equally bright.
     */
    private static double clip(Bitmap counts, Region visible, SensorLevels levels) {
        long[] histogram = new long[1 << Short.SIZE];
        short[] plane = counts.samples().shorts(counts.channels() / 2);
        for (int y = visible.y(); y < visible.bottom(); y++) {
            for (int at = y * counts.width() + visible.x(), end = at + visible.width(); at < end; at++) {
                histogram[plane[at] & 0xFFFF]++;
            }
        }
        // Hot pixels may lie above the pile.
        int top = histogram.length - 1;
        for (long above = histogram[top];
                above <= Math.max(16, visible.area() / 100_000) && top > 0;
                above += histogram[top]) {
            top--;
        }
        int band = (int) Math.ceil(levels.range() / 100);
        long pile = Arrays.stream(histogram, Math.max(0, top - band), top + 1).sum();
        long below = Arrays.stream(histogram, Math.max(0, top - 5 * band), Math.max(0, top - band))
                .sum();
        int middle = top;
        for (long above = histogram[top]; 2 * above < pile; above += histogram[middle]) {
            middle--;
        }
        double share = (middle - levels.black()) / levels.range();
        // A bright, even patch has the spread of its shot noise, which reaches into the bands below.
        boolean isNarrow = top - middle <= band / 4;
        return isNarrow && pile > below && below > 0 && share > LOWEST_CLIP && share < 0.99 ? share : 1;
    }
}
