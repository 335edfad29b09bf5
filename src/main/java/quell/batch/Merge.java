package quell.batch;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import quell.burst.FrameCounts;
import quell.burst.Fusion;
import quell.burst.Registrar;
import quell.burst.Registration;
import quell.burst.Registration.Misfit;
import quell.burst.Sharpness;
import quell.disk.FileProblem;
import quell.engine.Job;
import quell.image.Bitmap;
import quell.image.Depth;
import quell.image.Depths;
import quell.image.Encoding;
import quell.image.Mapping;
import quell.measure.Mosaic;
import quell.metadata.Provenance;
import quell.picture.Picture;

/**
 * One picture from a burst, with the geometry and the metadata of its reference.
 *
 * @param reference that frame's place, from 0
 * @param hasHorizon whether a sky and its ground were lined up each by itself
 * @param leftOut by each such frame's place, the reason
 */
public record Merge(
        Picture picture, int reference, Map<Integer, Misfit> leftOut, FrameCounts counts, boolean hasHorizon) {
    // Of the progress.
    private static final double CHOOSING = 0.2;
    private static final int MOST_REFERENCES_TRIED = 3;

    /**
     * Lines the frames up and merges them.
     *
     * @param reference empty for the sharpest frame
     * @param depth what frames of 8 bits give; deeper ones keep their own
     */
    public static Merge of(Burst burst, OptionalInt reference, Depth depth, Job job) throws FileProblem, PlanException {
        int count = burst.frames().size();
        if (reference.orElse(0) < 0 || reference.orElse(0) >= count) {
            throw new PlanException(
                    "the reference must be a frame from 1 to " + count + ", not " + (reference.getAsInt() + 1));
        }
        List<Integer> candidates =
                reference.isPresent() ? List.of(reference.getAsInt()) : bySharpness(burst, job.between(0, CHOOSING));
        Job rest = job.between(reference.isPresent() ? 0 : CHOOSING, 1);
        Merge best = onto(candidates.get(0), burst, depth, rest);
        // The sharpest frame may be the stray one.
        Merge last = best;
        for (int tried = 1;
                tried < Math.min(MOST_REFERENCES_TRIED, candidates.size())
                        && 2 * best.strangers().size() > count - 1;
                tried++) {
            List<Integer> strangers = last.strangers();
            int next = candidates.stream()
                    .skip(tried)
                    .filter(strangers::contains)
                    .findFirst()
                    .orElse(candidates.get(tried));
            last = onto(next, burst, depth, rest);
            best = last.leftOut.size() < best.leftOut.size() ? last : best;
        }
        if (best.leftOut.size() == count - 1) {
            throw new PlanException(best.explainNothingMerged(burst));
        }
        return best;
    }

    private static List<Integer> bySharpness(Burst burst, Job job) throws FileProblem {
        int count = burst.frames().size();
        List<Sharpness> measured = new ArrayList<>();
        for (int index = 0; index < count; index++) {
            job.checkCancelled();
            measured.add(new Sharpness(burst.read(index, job.part(index, count)).bitmap()));
        }
        double[] scores = Sharpness.scores(measured);
        return IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(index -> -scores[index]))
                .toList();
    }

    private static Merge onto(int reference, Burst burst, Depth depth, Job job) throws FileProblem {
        int count = burst.frames().size();
        Picture base = burst.read(reference, job.between(0, 0));
        Bitmap image = base.bitmap();
        // A mosaic's planes are merged each by itself, or a shift would mix their colours.
        List<UnaryOperator<Bitmap>> parts = base.encoding() == Encoding.MOSAIC
                ? IntStream.range(0, Mosaic.PLANES)
                        .<UnaryOperator<Bitmap>>mapToObj(plane -> frame -> Mosaic.plane(frame, plane))
                        .toList()
                : List.of(frame -> frame);
        List<Registrar> registrars = parts.stream()
                .map(part -> Registrar.ofBurst(part.apply(image), job.between(0, 0)))
                .toList();
        List<Fusion> fusions = IntStream.range(0, parts.size())
                .mapToObj(
                        i -> registrars.get(i).fusion(parts.get(i).apply(image).bounds(), job.between(0, 0)))
                .toList();
        Map<Integer, Misfit> leftOut = new TreeMap<>();
        boolean hasHorizon = false;
        for (int index = 0; index < count; index++) {
            if (index != reference) {
                Bitmap whole = burst.read(index, job.part(index, count).between(0, 0.2))
                        .bitmap();
                for (int i = 0; i < parts.size(); i++) {
                    Job share = job.part(index, count).between(0.2, 1).part(i, parts.size());
                    Bitmap frame = parts.get(i).apply(whole);
                    Registration registration = registrars.get(i).register(frame, share.between(0, 0.5));
                    fusions.get(i).add(frame, registration, share.between(0.5, 1));
                    hasHorizon |= registration.hasHorizon();
                    int place = index;
                    registration.misfit().ifPresent(misfit -> leftOut.put(place, misfit));
                }
            }
        }
        Bitmap target = image.depth() == Depth.BYTE ? Depths.convert(image, depth) : image;
        Job last = job.between(1, 1);
        Bitmap merged = parts.size() == 1
                ? fusions.get(0).finishAsMean(target, last)
                : Mosaic.render(
                        target,
                        target.bounds(),
                        last,
                        (plane, all, share) -> fusions.get(plane).finish(Mosaic.plane(target, plane), share));
        Picture result = base.with(merged, Mapping.cropping(image.bounds(), image.bounds()), false);
        return new Merge(
                result.withTrace(result.trace().noting(Provenance.merged(count - leftOut.size()))),
                reference,
                leftOut,
                fusions.get(0).counts(),
                hasHorizon);
    }

    private List<Integer> strangers() {
        return leftOut.keySet().stream()
                .filter(index -> leftOut.get(index) != Misfit.BLURRED)
                .toList();
    }

    private String explainNothingMerged(Burst burst) {
        String name = burst.frames().get(reference).name();
        if (leftOut.values().stream().allMatch(Misfit.SIZE::equals)) {
            return "the frames have different sizes: no other is "
                    + picture.bitmap().width() + "×" + picture.bitmap().height() + ", as " + name + " is";
        }
        return leftOut.containsValue(Misfit.BLURRED)
                ? "every other frame of the scene is too blurred to add anything to " + name
                : "the frames have nothing in common, so they cannot be merged";
    }

    /** How far the frames counted, in sentences. */
    public String findings(Burst burst) {
        return counts.describe(burst.frames().size())
                + (hasHorizon ? " What moved and what stood still were lined up each by itself." : "");
    }

    /** A phrase for each frame that was left out. */
    public List<String> warnings(Burst burst) {
        return leftOut.entrySet().stream()
                .map(entry -> burst.frames().get(entry.getKey()).name() + " was left out, since "
                        + entry.getValue().reason())
                .toList();
    }
}
