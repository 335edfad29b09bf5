package quell.image;

import java.util.List;
import java.util.Locale;
import java.util.OptionalInt;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * How a file's pages are ordered.
 *
 * @param list the fastest first
 * @param series whether the pages are views of one scene, as opposed to sheets that only share a file
 */
public record Axes(List<Axis> list, boolean series) {
    public static final String CHANNEL = "Channel";
    public static final String SLICE = "Slice";
    public static final String FRAME = "Frame";
    public static final String PAGE = "Page";
    public static final Axes SINGLE = pages(1, false);

    /** One direction through the pages. */
    public record Axis(String name, int length) {}

    public Axes {
        list = list.stream().filter(axis -> axis.length != 1).toList();
    }

    public static Axes pages(int count, boolean series) {
        return new Axes(List.of(new Axis(PAGE, count)), series);
    }

    /** It stops at the greatest int. */
    public int size() {
        return list.stream().mapToInt(Axis::length).reduce(1, (a, b) ->
                (int) Math.min(Integer.MAX_VALUE, (long) a * Math.max(0, b)));
    }

    /** 1 for an axis that it does not have. */
    public int length(String name) {
        return list.stream()
                .filter(axis -> axis.name.equals(name))
                .mapToInt(Axis::length)
                .findFirst()
                .orElse(1);
    }

    public int position(int page, int axis) {
        return page / stride(axis) % list.get(axis).length;
    }

    /** The page that differs from another only along one axis. */
    public int moved(int page, int axis, int position) {
        return page + (position - position(page, axis)) * stride(axis);
    }

    /** From 0; 0 too where there are no channels. */
    public int channel(int page) {
        return axis(CHANNEL).stream().map(axis -> position(page, axis)).sum();
    }

    /** The page at the same place in another channel. */
    public int inChannel(int page, int channel) {
        return axis(CHANNEL).stream()
                .map(axis -> moved(page, axis, channel))
                .findFirst()
                .orElse(page);
    }

    /** The next page, or with a step of −1 the one before. It keeps to the channel if that has more than one. */
    public int turned(int page, int step) {
        boolean keepsChannel = length(CHANNEL) < size();
        for (int other = page + step; other >= 0 && other < size(); other += step) {
            if (!keepsChannel || channel(other) == channel(page)) {
                return other;
            }
        }
        return page;
    }

    /** Where an axis is in the list. */
    public OptionalInt axis(String name) {
        return IntStream.range(0, list.size())
                .filter(axis -> list.get(axis).name.equals(name))
                .findFirst();
    }

    /** The page that stands for a page's channel: the middle one of a series, and otherwise the page itself. */
    public int model(int page) {
        return along(page, 0.5);
    }

    /** The page of the same channel that lies a share of the way along every other axis of a series. */
    public int along(int page, double share) {
        int result = page;
        for (int axis = 0; series && axis < list.size(); axis++) {
            if (!list.get(axis).name.equals(CHANNEL)) {
                result = moved(result, axis, (int) (share * (list.get(axis).length - 1)));
            }
        }
        return result;
    }

    private int stride(int axis) {
        return new Axes(list.subList(0, axis), series).size();
    }

    /** Such as "2 channels × 6 slices". */
    public String describe() {
        return list.isEmpty()
                ? "1 page"
                : list.stream()
                        .map(axis -> axis.length + " " + axis.name.toLowerCase(Locale.ROOT) + "s")
                        .collect(Collectors.joining(" × "));
    }
}
