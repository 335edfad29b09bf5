package quell.burst;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** How a frame lies to the reference, or why it does not fit. It holds no pixels. */
public final class Registration {
    /** Why a frame is left out. */
    public enum Misfit {
        SIZE("it has another size"),
        UNRELATED("it shows something else"),
        BLURRED("it is blurred");

        private final String reason;

        Misfit(String reason) {
            this.reason = reason;
        }

        public String reason() {
            return reason;
        }
    }

    /**
     * All that it takes to add the frame.
     *
     * @param motion that of the scene, or of its sky
     * @param horizon null if it all moves as one
     * @param onlyFlickers whether it counts the same photons as the reference, as an instrument's does, under another
     *     light
     */
    record Fit(
            Motion motion,
            @Nullable Horizon horizon,
            FixedSpikes spikes,
            Brightness brightness,
            boolean onlyFlickers,
            Agreement agreement) {}

    private final @Nullable Fit fit;
    private final @Nullable Misfit misfit;

    Registration(Fit fit) {
        this.fit = fit;
        this.misfit = null;
    }

    Registration(Misfit misfit) {
        this.fit = null;
        this.misfit = misfit;
    }

    public Optional<Misfit> misfit() {
        return Optional.ofNullable(misfit);
    }

    /** Whether the frame has to be resampled. */
    public boolean hasMoved() {
        return fit != null && !fit.motion.movesNothing();
    }

    /** Whether a sky and its ground were lined up each by itself. */
    public boolean hasHorizon() {
        return fit != null && fit.horizon != null && fit.horizon.area() > 0.02;
    }

    Optional<Fit> fit() {
        return Optional.ofNullable(fit);
    }
}
