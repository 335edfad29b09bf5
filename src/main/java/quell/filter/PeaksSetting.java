package quell.filter;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import quell.engine.Job;
import quell.measure.Frequency;
import quell.measure.PowerSpectrum;

/** Places in a spectrum, as in {@code 0.125:0;-0.05:0.2}. An empty value leaves the choice to the filter. */
public final class PeaksSetting extends Setting<Optional<List<Frequency>>> {
    private static final int MOST = 64;
    private static final double LOWEST = 0.004;

    /** What a dialog shows: a spectrum, and the peaks in it that the filter would choose. */
    public record View(PowerSpectrum spectrum, List<Frequency> found) {}

    /** A filter with such a setting. */
    public interface Finder {
        /** The peaks that {@code auto} stands for, with the spectrum that they are in. */
        View peaks(Page page, Job job);
    }

    public PeaksSetting(String name, String label, String help) {
        super(name, label, help);
    }

    @Override
    public Optional<List<Frequency>> defaultValue() {
        return Optional.empty();
    }

    @Override
    public String allowed() {
        return "auto, none, or up to " + MOST + " waves such as 0.125:0;-0.05:0.2, in cycles a pixel across and down";
    }

    @Override
    public Optional<List<Frequency>> parse(String text, Consumer<String> warnings) {
        if (text.equalsIgnoreCase("auto") || text.equalsIgnoreCase("none")) {
            return text.equalsIgnoreCase("auto") ? Optional.empty() : Optional.of(List.of());
        }
        List<Frequency> peaks = new ArrayList<>();
        for (String peak : text.split(";", -1)) {
            double[] parts = Arrays.stream(peak.split(":", -1))
                    .mapToDouble(part -> Numbers.parse(part).orElseThrow(() -> refuse(text)))
                    .toArray();
            if (parts.length != 2
                    || Math.max(Math.abs(parts[0]), Math.abs(parts[1])) > 0.51
                    || Math.hypot(parts[0], parts[1]) < LOWEST
                    || peaks.size() == MOST) {
                throw refuse(text);
            }
            peaks.add(new Frequency(parts[0], parts[1]));
        }
        return Optional.of(peaks.stream().distinct().toList());
    }

    @Override
    public String format(Optional<List<Frequency>> value) {
        return value.map(peaks -> peaks.isEmpty()
                        ? "none"
                        : peaks.stream()
                                .map(peak -> Numbers.format(peak.x()) + ":" + Numbers.format(peak.y()))
                                .collect(Collectors.joining(";")))
                .orElse("auto");
    }
}
