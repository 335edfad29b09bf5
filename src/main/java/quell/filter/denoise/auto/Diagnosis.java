package quell.filter.denoise.auto;

import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import quell.engine.Analysis;
import quell.engine.Engine;
import quell.engine.Job;
import quell.filter.Page;
import quell.filter.denoise.Despeckle;
import quell.filter.denoise.learned.Hints;
import quell.filter.denoise.learned.Residual;
import quell.filter.denoise.range.GammaEncoding;
import quell.filter.denoise.range.SensorEncoding;
import quell.filter.denoise.range.Stabiliser;
import quell.filter.denoise.range.Transform;
import quell.image.Bitmap;
import quell.image.Encoding;
import quell.measure.Dithering;
import quell.measure.Exposure;
import quell.measure.Impulses;
import quell.measure.Mosaic;
import quell.measure.noise.NoiseFloor;
import quell.measure.noise.Signal;
import quell.network.Model;

/**
 * The one judgement of a page that Auto Denoise acts on, and that its dialog, the result strip and {@code inspect}
 * report: its {@link ImageKind}, its {@link Specks} and its {@link NoiseEstimate}. Each part is measured once and
 * cached.
 *
 * <p>Values and noise are measured on the page's specimen, so that the pages of a series are treated alike.
 */
public final class Diagnosis {
    private record Verdict(ImageKind content, Specks specks) {}

    private static final Analysis<Verdict> VERDICT = Analysis.small();
    private static final Analysis<ImageKind> VALUES = Analysis.small();
    private static final Analysis<NoiseFloor> FLOOR = Analysis.small();
    private static final Analysis<Bitmap> REPAIRED = Analysis.sized(Bitmap::bytes);

    private final Bitmap source;
    private final Encoding encoding;
    private final Verdict verdict;
    private final @Nullable Diagnosis specimen;

    private Diagnosis(Bitmap source, Bitmap specimen, Encoding encoding, Job job) {
        this.source = source;
        this.encoding = encoding;
        this.verdict = VERDICT.of(source, () -> judge(source, job));
        this.specimen = specimen.equals(source) ? null : new Diagnosis(specimen, specimen, encoding, job);
    }

    public static Diagnosis of(Page page, Job job) {
        return new Diagnosis(page.image(), page.noiseSpecimen(job), page.encoding(), job.between(0, 0));
    }

    /** An image by itself. */
    public static Diagnosis of(Bitmap image, Encoding encoding, Job job) {
        return new Diagnosis(image, image, encoding, job.between(0, 0));
    }

    private static Verdict judge(Bitmap image, Job job) {
        if (image.isUndeveloped()) {
            return new Verdict(ImageKind.RAW, new Specks(Specks.Kind.NONE, 0));
        }
        if (Dithering.isIn(image)) {
            return new Verdict(ImageKind.DITHER, new Specks(Specks.Kind.NONE, 0));
        }
        Specks specks = Specks.of(image, job);
        if (specks.kind() == Specks.Kind.DRAWN) {
            return new Verdict(ImageKind.DOTTED_DRAWING, specks);
        }
        return new Verdict(Impulses.of(image, job).bilevel() ? ImageKind.BILEVEL : ImageKind.PICTURE, specks);
    }

    public ImageKind content(Job job) {
        if (verdict.content != ImageKind.PICTURE) {
            return verdict.content;
        }
        Diagnosis model = model();
        if (Mosaic.isIn(model.source)) {
            return ImageKind.MOSAIC;
        }
        return VALUES.of(model.source, encoding, () -> ImageKind.ofValues(model.repaired(job), encoding, job));
    }

    Specks specks() {
        return verdict.specks;
    }

    /** The share of the pixels that are salt or pepper. */
    public double impulses() {
        return verdict.specks.share();
    }

    /** The noise that is left once the specks are repaired. */
    public NoiseEstimate noise(Job job) {
        Job unseen = job.between(0, 0);
        return switch (content(unseen)) {
            case BILEVEL, DITHER, DOTTED_DRAWING -> NoiseEstimate.NONE;
            case MOSAIC -> plane(1, unseen).noise(unseen);
            case MEASUREMENT -> NoiseEstimate.of(signals(unseen), source.scale().levels());
            case PICTURE, LINEAR_PHOTOGRAPH, RAW -> {
                Bitmap seen = transform(unseen).image();
                boolean isScaled = content(unseen) == ImageKind.PICTURE;
                double gain =
                        seen.scale().levels().width() / source.scale().levels().width();
                yield NoiseEstimate.of(Residual.of(network(false), hints(unseen), seen, unseen), isScaled ? gain : 1);
            }
        };
    }

    /** In words, such as "specks on 3 % of the pixels, moderate grain, strong colour blotches". */
    public String describe(Job job) {
        List<String> faults = noise(job).faults();
        Optional<String> specks =
                Optional.of(impulses()).filter(share -> share > 0).map(Impulses::describe);
        String grain = String.join(", ", faults);
        return faults.isEmpty()
                ? specks.orElse("next to no noise")
                : specks.map(text -> text + ", ").orElse("") + grain;
    }

    /** One of a mosaic's planes. */
    Diagnosis plane(int plane, Job job) {
        return new Diagnosis(Mosaic.plane(source, plane), Mosaic.plane(model().source, plane), Encoding.UNSTATED, job);
    }

    /** The page without its exact specks, on the way to a denoiser and back. */
    Transform transform(Job job) {
        Bitmap repaired = repaired(job);
        Job rest = job.between(1, 1);
        Bitmap measured = model().repaired(rest);
        ImageKind content = content(rest);
        if (content == ImageKind.RAW) {
            return new SensorEncoding(source, rest);
        }
        if (content == ImageKind.MEASUREMENT && repaired.channels() == measured.channels()) {
            return new Stabiliser(repaired, signals(rest), rest);
        }
        return content == ImageKind.LINEAR_PHOTOGRAPH
                ? new GammaEncoding(repaired, ImageKind.linearWhite(measured), rest)
                : new Transform.Scaling(repaired, Exposure.fitting(measured));
    }

    /** The specimen as a denoiser would see it. */
    Bitmap measured(Job job) {
        return model().transform(job).image();
    }

    /** Raw pictures have one network, at either quality. */
    Model network(boolean best) {
        return source.isUndeveloped() ? Model.RAW : best ? Model.BEST : Model.FAST;
    }

    Hints hints(Job job) {
        NoiseFloor floor = FLOOR.of(model().source, encoding, () -> NoiseFloor.of(measured(job)));
        return new Hints(floor, verdict.specks.kind() == Specks.Kind.SOFTENED);
    }

    List<Signal> signals(Job job) {
        return Signal.of(model().repaired(job), job);
    }

    private Diagnosis model() {
        return specimen == null ? this : specimen;
    }

    private Bitmap repaired(Job job) {
        return verdict.specks.kind() != Specks.Kind.EXACT
                ? source
                : REPAIRED.of(source, () -> Engine.render(Despeckle.repair(source, job), source, source.bounds(), job));
    }
}
