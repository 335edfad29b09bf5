"""Pictures made with coherent waves: ultrasound, radar and optical coherence tomography."""
from typing import Callable, cast

import cv2
import numpy as np

from .arrays import Floats, blur, resize
from .rng import Random

_QUANTILES = (np.arange(48) + 0.5) / 48
_TONES = np.linspace(0, 1, 64, dtype=np.float32)


def intensity(rng: Random, side: int) -> Floats:
    """Fully developed speckle with a mean of 1: a few looks at a random field through a beam (Goodman, 1976)."""
    looks, width = rng.choice([1, 1, 1, 2, 2, 3, 4, 6]), rng.log_uniform(0.25, 1.3)
    widths = [width, width * rng.choice([1, rng.log_uniform(1, 2.5)])]
    rng.shuffle(widths)
    field = cv2.GaussianBlur(rng.normal(side, side, 2 * looks), (0, 0), widths[0], sigmaY=widths[1])
    power: Floats = np.einsum("yxc,yxc->yx", field, field)
    return power / float(power.mean())


def _display(rng: Random) -> Callable[[Floats, Floats], Floats]:
    """What is shown for a tone under speckle: a logarithm, a root, or the intensity itself."""
    if rng.chance(0.55):
        per_neper = 4.343 / rng.uniform(25, 70)
        return lambda tone, gain: cast(Floats, tone + per_neper * (np.log(gain + 1e-4) + 0.3))
    power = rng.choice([0.25, 0.33, 0.5, 0.5, 1.0])
    return lambda tone, gain: tone * gain ** power


def speckled(tones: Floats, rng: Random) -> tuple[Floats, Floats]:
    """A plane under speckle, and the mean of very many such frames as they are shown."""
    gain, display = intensity(rng, len(tones)), _display(rng)
    if rng.chance(0.4):
        # A scanner compounds or resamples its lines.
        gain = blur(gain, rng.uniform(0.3, 0.8))
    tones, black = tones.clip(0, 1), rng.choice([0, 0, rng.uniform(0, 0.2)])
    noisy = (display(tones, gain) - black).clip(0, 1)
    samples = np.quantile(gain[::2, ::2], _QUANTILES).astype(np.float32)
    means = (display(_TONES[:, None], samples) - black).clip(0, 1).mean(1)
    return noisy, np.interp(tones, _TONES, means).astype(np.float32)


def layers(rng: Random, side: int) -> Floats:
    """Bent layers of tissue under a dark space, with mottle, bright spots and shadows."""
    rows = np.arange(side, dtype=np.float32)[:, None]
    depth = rows + resize(rng.normal(3, rng.randint(2, 6)), side) * side * rng.log_uniform(0.01, 0.12)
    depth += rng.smooth_field(side, rng.randint(6, 24)) * rng.uniform(0, 1)
    edges = np.cumsum(rng.arrays.exponential(rng.log_uniform(5, 30), 40) + 2) + rng.uniform(-1, 0.9) * side
    floor = rng.uniform(0.05, 0.35)
    tones = np.concatenate([[0], rng.arrays.uniform(0, rng.uniform(0.2, 0.9 - floor), len(edges))]).astype(np.float32)
    plane: Floats = tones[np.searchsorted(edges, depth)]
    plane *= np.exp(rng.smooth_field(side, rng.randint(4, side // 4)) * rng.uniform(0, 0.15))
    plane *= np.exp(-(depth - rng.uniform(0, side)).clip(0) / rng.log_uniform(20, 600))
    shadows = (resize(rng.normal(1, side // 6), side) - rng.uniform(1, 3)).clip(0, 0.7)
    plane *= 1 - shadows * (depth > rng.choice(edges[:4].tolist()))
    return blur(plane, rng.uniform(0.6, 2)) + floor
