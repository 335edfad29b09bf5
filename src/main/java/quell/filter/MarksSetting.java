package quell.filter;

import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import quell.engine.Job;
import quell.image.Quad;
import quell.image.Region;

/**
 * Where the user has overruled a filter about single marks or regions, as in {@code +120:40;-55:60}. It belongs to one
 * picture, as a selection does, so {@link Step#portable} leaves it out.
 */
public final class MarksSetting extends Setting<List<MarksSetting.Choice>> {
    public static final MarksSetting MARKS = new MarksSetting(
            "marks",
            "Marks",
            "Click a mark in the picture to keep it, or to remove it.",
            "auto, or pixels of marks to remove (+) and to keep (-), such as +120:40;-55:60");
    /** Each choice makes the part of a page that has its pixel a picture (+) or text (-), in their order. */
    public static final MarksSetting REGIONS = new MarksSetting(
            "regions",
            "Regions",
            "Pictures are framed. Click a part of the close-up to make it a picture, or text again.",
            "auto, or pixels in what is a picture (+) and in what is text (-), such as +120:40;-55:60");

    private static final Pattern CHOICE = Pattern.compile("([+-])(\\d{1,9}):(\\d{1,9})");

    /** The mark that has this pixel is to be removed ({@code plus}), or to be kept. */
    public record Choice(int x, int y, boolean plus) {}

    /**
     * A mark as a dialog shows it.
     *
     * @param runs its pixels, each one row high
     * @param sure whether the filter would remove it by itself
     */
    public record Candidate(List<Region> runs, Region bounds, boolean sure) {
        private boolean has(Choice choice) {
            return bounds.contains(choice.x, choice.y)
                    && runs.stream().anyMatch(run -> run.contains(choice.x, choice.y));
        }

        public boolean isRemoved(List<Choice> choices) {
            return choices.stream()
                    .filter(this::has)
                    .findFirst()
                    .map(Choice::plus)
                    .orElse(sure);
        }

        /** The choices with this mark's fate reversed. */
        public List<Choice> toggled(List<Choice> choices) {
            boolean removes = !isRemoved(choices);
            Region middle = runs.get(runs.size() / 2);
            return Stream.concat(
                            choices.stream().filter(choice -> !has(choice)),
                            removes == sure
                                    ? Stream.empty()
                                    : Stream.of(new Choice(middle.x() + middle.width() / 2, middle.y(), removes)))
                    .toList();
        }
    }

    /** A filter with {@link #MARKS}. */
    public interface Finder {
        List<Candidate> candidates(Step step, Page page, Job job);
    }

    /** A filter with {@link #REGIONS}. */
    public interface Framer {
        /** The outlines of what it takes for pictures, in its result. */
        List<Quad> pictures(Step step, Page page, Job job);
    }

    private final String allowed;

    private MarksSetting(String name, String label, String help, String allowed) {
        super(name, label, help);
        this.allowed = allowed;
    }

    @Override
    public List<Choice> defaultValue() {
        return List.of();
    }

    @Override
    public String allowed() {
        return allowed;
    }

    @Override
    public List<Choice> parse(String text, Consumer<String> warnings) {
        if (text.equalsIgnoreCase("auto")) {
            return List.of();
        }
        return Arrays.stream(text.split(";", -1))
                .map(CHOICE::matcher)
                .map(choice -> {
                    if (!choice.matches()) {
                        throw refuse(text);
                    }
                    return new Choice(
                            Integer.parseInt(choice.group(2)),
                            Integer.parseInt(choice.group(3)),
                            choice.group(1).equals("+"));
                })
                .toList();
    }

    @Override
    public String format(List<Choice> value) {
        return value.isEmpty()
                ? "auto"
                : value.stream()
                        .map(choice -> (choice.plus ? "+" : "-") + choice.x + ":" + choice.y)
                        .collect(Collectors.joining(";"));
    }
}
