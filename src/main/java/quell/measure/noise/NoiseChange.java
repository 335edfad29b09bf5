package quell.measure.noise;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import quell.image.Bitmap;
import quell.image.Region;

/**
 * What a step did to the flattest {@link FlatBlock blocks} of an image, which is where noise shows. Both figures come
 * from the same places, and are deviations of a channel in the first image's grey levels.
 */
public record NoiseChange(double before, double after) {
    // Noise grows with the light, so the flattest places of all would be the darkest.
    private static final int TONES = 4;
    // Noise that is independent in R, G and B puts 1/3 of its variance in luma and 7/8 in chroma, and must sum to 1.
    private static final double CHROMA_WEIGHT = 16 / 21.0;

    /** Empty where a region is too small, or has nothing to measure. */
    public static Optional<NoiseChange> of(Bitmap before, Bitmap after, Region region) {
        List<List<FlatBlock>> pairs = new ArrayList<>();
        for (FlatBlock block : FlatBlock.sample(before, region)) {
            FlatBlock later = FlatBlock.at(after, block.place(), before.scale().levels());
            if (later != null && !(block.isBlank() && later.isBlank())) {
                pairs.add(List.of(block, later));
            }
        }
        pairs.sort(Comparator.comparingDouble(pair -> pair.get(0).tone()));
        List<List<FlatBlock>> flat = new ArrayList<>();
        for (int tone = 0; tone < TONES; tone++) {
            List<List<FlatBlock>> alike = pairs.subList(tone * pairs.size() / TONES, (tone + 1) * pairs.size() / TONES);
            alike.sort(Comparator.comparingDouble(pair -> pair.get(0).variance()));
            flat.addAll(alike.subList(0, (alike.size() + 3) / 4));
        }
        return flat.isEmpty() ? Optional.empty() : Optional.of(new NoiseChange(mean(flat, 0), mean(flat, 1)));
    }

    private static double mean(List<List<FlatBlock>> pairs, int which) {
        return pairs.stream()
                .map(pair -> pair.get(which))
                .mapToDouble(block -> Math.sqrt(block.fine() + block.coarse() + CHROMA_WEIGHT * block.chroma()))
                .average()
                .orElseThrow();
    }

    /**
     * What has become of noise of a known deviation. The flattest places may hold texture too, so they only say what
     * share was removed, or what variance was added.
     */
    public double appliedTo(double noise) {
        return after < before ? noise * after / before : Math.sqrt(noise * noise + after * after - before * before);
    }
}
