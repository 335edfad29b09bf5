package quell.network;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One size of the U-Net with all below it: residual blocks, the way down and back, and more blocks. */
final class Level {
    /** A level's channels, and its blocks before and after the levels below. */
    record Shape(int width, int down, int up) {}

    /** Hands out a file's layers in their order. */
    interface Layers {
        LayerWeights next(int inputs, int outputs, int size);
    }

    private record Descent(Panels downsample, Level level, UpsampleStage.Weights upsample) {}

    private final List<Panels[]> down;
    private final @Nullable Descent descent;
    private final List<Panels[]> up;

    Level(List<Shape> shapes, Layers layers) {
        int width = shapes.get(0).width;
        down = readBlocks(shapes.get(0).down, width, layers);
        if (shapes.size() > 1) {
            int lowerWidth = shapes.get(1).width;
            Panels downsample = Panels.of(layers.next(width, lowerWidth, 2), 0, lowerWidth);
            Level lower = new Level(shapes.subList(1, shapes.size()), layers);
            LayerWeights upsample = layers.next(lowerWidth, 4 * width, 1);
            Panels gate = Panels.of(layers.next(lowerWidth, width, 1), 0, width);
            descent = new Descent(
                    downsample,
                    lower,
                    new UpsampleStage.Weights(
                            Panels.of(upsample, 0, 2 * width), Panels.of(upsample, 2 * width, 2 * width), gate));
        } else {
            descent = null;
        }
        up = readBlocks(shapes.get(0).up, width, layers);
    }

    private static List<Panels[]> readBlocks(int count, int width, Layers layers) {
        List<Panels[]> windows = new ArrayList<>();
        for (int i = 0; i < 2 * count; i++) {
            windows.add(Panels.winograd(layers.next(width, width, 3)));
        }
        return windows;
    }

    /** How many of this level's pixels away its input can matter. */
    int reach() {
        return down.size() + up.size() + (descent == null ? 0 : 2 * descent.level.reach() + 1);
    }

    Stage connect(Stage input, Scratch scratch) {
        Stage stage = connectBlocks(down, input, scratch);
        if (descent != null) {
            Stage below = descent.level.connect(new DownsampleStage(stage, descent.downsample, scratch), scratch);
            stage = new UpsampleStage(below, descent.upsample, stage, scratch);
        }
        return connectBlocks(up, stage, scratch);
    }

    private static Stage connectBlocks(List<Panels[]> windows, Stage input, Scratch scratch) {
        Stage stage = input;
        for (int i = 0; i < windows.size(); i += 2) {
            Stage inner = new WindowStage(stage, windows.get(i), true, null, scratch);
            stage = new WindowStage(inner, windows.get(i + 1), false, stage, scratch);
        }
        return stage;
    }
}
