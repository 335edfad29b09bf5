package quell.document;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import quell.engine.Memory;
import quell.image.Mask;

/** The selection, with those that it has replaced since the image last changed, so that a slip can be undone. */
final class SelectionHistory {
    private static final long MOST_BYTES = Memory.Share.SELECTIONS.bytes();

    private final List<Optional<Mask>> states = new ArrayList<>(List.of(Optional.empty()));
    private int position;

    @Nullable
    Mask current() {
        return states.get(position).orElse(null);
    }

    void push(@Nullable Mask mask) {
        if (Objects.equals(mask, current())) {
            return;
        }
        states.subList(position + 1, states.size()).clear();
        states.add(Optional.ofNullable(mask));
        while (states.size() > 2 && bytes() > MOST_BYTES) {
            states.remove(0);
        }
        position = states.size() - 1;
    }

    /** Forgets all but {@code mask}. */
    void restart(@Nullable Mask mask) {
        states.clear();
        states.add(Optional.ofNullable(mask));
        position = 0;
    }

    boolean canMove(Direction direction) {
        return position + direction.step() >= 0 && position + direction.step() < states.size();
    }

    void move(Direction direction) {
        position = Objects.checkIndex(position + direction.step(), states.size());
    }

    private long bytes() {
        return states.stream().flatMap(Optional::stream).mapToLong(Mask::bytes).sum();
    }
}
