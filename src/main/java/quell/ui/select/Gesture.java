package quell.ui.select;

import java.awt.event.MouseEvent;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import quell.document.Selections;
import quell.image.Mask;
import quell.image.Region;

/** A finished drag with a selection tool: the shape that it drew, and what is to be done with it. */
public record Gesture(Mode mode, Function<Region, Optional<Mask>> shape) {
    /** How a shape combines with the selection. */
    public enum Mode {
        NEW,
        ADD,
        SUBTRACT;

        @Override
        public String toString() {
            return name().charAt(0) + name().substring(1).toLowerCase(Locale.ROOT);
        }

        /** Shift adds. Alt subtracts, and so does Ctrl, since window managers often take Alt for themselves. */
        Mode heldBy(MouseEvent event) {
            return event.isAltDown() || event.isControlDown() ? SUBTRACT : event.isShiftDown() ? ADD : this;
        }
    }

    /** The selection afterwards. With nothing selected, subtracting starts from the whole image. */
    public Optional<Mask> applyTo(Region image, @Nullable Mask selection) {
        Optional<Mask> drawn = shape.apply(image);
        if (drawn.isEmpty()) {
            return mode == Mode.NEW ? drawn : Optional.ofNullable(selection);
        }
        return switch (mode) {
            case NEW -> drawn;
            case ADD -> selection == null ? drawn : Selections.add(selection, drawn.get());
            case SUBTRACT ->
                selection == null ? Selections.invert(drawn.get()) : Selections.subtract(selection, drawn.get());
        };
    }
}
