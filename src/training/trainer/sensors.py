"""The raw denoiser's examples: a sensor's counts, interpolated as Quell opens them, with the light that they stand for.

Both are white balanced, in the camera's own colours, and under the square-root curve of Quell's SensorEncoding.
"""
from typing import Callable

import cv2
import numpy as np
from numpy.typing import NDArray

from . import scenes
from .arrays import Floats, blur, dihedral, grey, luma, mix, to_rgb
from .corpus import Corpus
from .denoising import Example, Kind
from .rng import Random

Colours = NDArray[np.int64]

BAYER = np.array([[0, 1], [1, 2]])
X_TRANS = np.array([[1, 1, 0, 1, 1, 2], [1, 1, 2, 1, 1, 0], [2, 0, 1, 0, 2, 1],
                    [1, 1, 2, 1, 1, 0], [1, 1, 0, 1, 1, 2], [0, 2, 1, 2, 0, 1]])
#: What a denoiser sees of values beyond black and white, as a share of the range.
_LEEWAY = 96 / 255
_NEAR, _WIDE = np.array([1, 2, 1], np.float32), np.array([1, 4, 6, 4, 1], np.float32)
_MARGIN = 6


def encoded(light: Floats, toe: float) -> Floats:
    """Shot noise is about even under a square root. The toe is straight, so that it goes on below black."""
    tone = np.sign(light) * (np.sqrt(np.abs(light) + toe * toe) - toe) / (np.sqrt(1 + toe * toe) - toe)
    result: Floats = tone.clip(-_LEEWAY, 1 + _LEEWAY).astype(np.float32)
    return result


def _mean_of(values: Floats, sites: NDArray[np.bool_], taps: Floats) -> Floats:
    weights = sites.astype(np.float32)
    sums, totals = (cv2.sepFilter2D(plane, -1, taps, taps) for plane in (values * weights, weights))
    result: Floats = sums / np.maximum(totals, 1e-6)
    return result


def _directed_green(mosaic: Floats) -> Floats:
    """Hamilton and Adams's estimates along rows and columns, each weighed by the other's gradient."""
    estimates, gradients = [], []
    for axis in (0, 1):
        before, after = np.roll(mosaic, 1, axis), np.roll(mosaic, -1, axis)
        curve = 2 * mosaic - np.roll(mosaic, 2, axis) - np.roll(mosaic, -2, axis)
        estimates.append((before + after) / 2 + curve / 4)
        gradients.append(np.square(np.abs(before - after) + np.abs(curve)) + np.float32(1e-12))
    result: Floats = (estimates[0] * gradients[1] + estimates[1] * gradients[0]) / (gradients[0] + gradients[1])
    return result


def interpolated(mosaic: Floats, colours: Colours, is_bayer: bool) -> Floats:
    """As Quell's Demosaic: green first, and then red and blue by their differences from it. Measured values stay."""
    estimate = _directed_green(mosaic) if is_bayer else _mean_of(mosaic, colours == 1, _NEAR)
    green = np.where(colours == 1, mosaic, estimate)
    if not is_bayer:
        differences = mosaic - green
        for colour in (0, 2):
            green = np.where(colours == colour, mosaic - _mean_of(differences, colours == colour, _WIDE), green)
    red, blue = (np.where(colours == colour, mosaic, green + _mean_of(mosaic - green, colours == colour, _NEAR))
                 for colour in (0, 2))
    return np.stack([red, green, blue], 2)


def _light(corpus: Corpus, rng: Random, side: int) -> Floats:
    """A scene as a lens and a sensor's overlapping colour filters pass it on."""
    scene = scenes.night(corpus, rng, side, 0.4) if rng.chance(0.15) else scenes.scene(corpus, rng, side, soft=0.25)
    if rng.chance(0.2):
        scene = grey(scene) + (scene - grey(scene)) * rng.uniform(1.3, 3)
    if rng.chance(0.1):
        # Stage lights and LEDs leave a channel next to empty.
        scene = scene * rng.colour(0.05, 1)
    light = np.power(scene.clip(0, 1) * 0.97 + 0.03, np.float32(2.3)) - np.float32(0.03 ** 2.3)
    if rng.chance(0.8):
        light = blur(light, rng.uniform(0.35, 0.85) if rng.chance(0.85) else rng.uniform(0.85, 1.8))
    overlap = np.array([[0, 0.3, 0.06], [0.11, 0, 0.17], [0.03, 0.28, 0]]) * rng.arrays.uniform(0.5, 1.3, (3, 3))
    light = mix(light, (overlap + np.diag(1 - overlap.sum(1))).astype(np.float32))
    exposure = rng.choices([rng.uniform(0.7, 1.3), rng.log_uniform(0.1, 1), rng.uniform(1.3, 3)], [70, 22, 8])[0]
    return light * np.float32(exposure)


def _counted(light: Floats, photons: Floats, read: float, rng: Random) -> Floats:
    """`photons` is what each value has at 1, and `read` is in photons."""
    mean = np.maximum(light * photons, 0)
    if photons.max() < 100:
        counts = rng.arrays.poisson(mean).astype(np.float32) + rng.normal(*light.shape) * read
    else:
        counts = mean + rng.normal(*light.shape) * np.sqrt(mean + read * read)
    if rng.chance(0.25):
        lines = rng.choice([(len(light), 1), (len(light), 1), (1, len(light))])
        counts += rng.normal(*lines, *[1] * (light.ndim - 2)) * (read * rng.uniform(0.05, 0.35))
    if rng.chance(0.12):
        hot = rng.normal(*light.shape) > rng.uniform(2.9, 3.8)
        counts += hot * np.abs(rng.normal(*light.shape)) * (rng.log_uniform(0.03, 0.8) * photons)
    # Some makers cut off what lies below black.
    result: Floats = (counts.clip(0) if rng.chance(0.1) else counts) / photons
    return result


#: From the light, the white balance's gains and a way to count photons, to what the denoiser is given.
Capture = Callable[[Floats, Floats, Callable[[Floats, Floats], Floats], Random], Floats]


def _mosaic(pattern: Colours) -> Capture:
    def capture(light: Floats, gains: Floats, count: Callable[[Floats, Floats], Floats], rng: Random) -> Floats:
        places = [(np.arange(len(light)) + rng.randrange(6)) % len(pattern) for _ in range(2)]
        colours = pattern[places[0][:, None], places[1]]
        mosaic = count(np.take_along_axis(light, colours[..., None], 2)[..., 0], gains[colours])
        return np.minimum(interpolated(mosaic, colours, len(pattern) == 2), gains)
    return capture


def _merged(light: Floats, gains: Floats, count: Callable[[Floats, Floats], Floats], rng: Random) -> Floats:
    """A burst's frames, each with its mosaic in another place."""
    frames = [_mosaic(BAYER)(light, gains, count, rng) for _ in range(rng.randint(2, 3))]
    result: Floats = np.mean(frames, 0)
    return result


def _sensor(capture: Capture, is_grey: bool = False) -> Kind:
    def make(corpus: Corpus, rng: Random, side: int) -> Example:
        light = _light(corpus, rng, side + 2 * _MARGIN)
        gains = np.array([rng.uniform(1.2, 2.7), 1, rng.uniform(1.2, 2.7)], np.float32)
        if is_grey:
            light, gains = grey(light), np.ones(3, np.float32)
        photons = rng.log_uniform(12, 3000) if rng.chance(0.8) else rng.log_uniform(2000, 60000)
        read, clip = rng.log_uniform(0.8, 4), rng.log_uniform(1, 4) if rng.chance(0.5) else 1
        gains = gains * np.float32(clip)
        noisy = capture(light, gains,
                        lambda part, own: np.minimum(_counted(part, photons * clip / own, read, rng), own), rng)
        toe = 0.06 + 1.4 * min(0.4, 3 * read * float(gains.max()) / clip / photons * rng.uniform(0.1, 1.1))
        way, inside = rng.randrange(8), np.s_[_MARGIN:-_MARGIN, _MARGIN:-_MARGIN]
        frames = [dihedral(encoded(frame[inside], toe), way) for frame in (noisy, np.minimum(light, gains))]
        return frames[0], frames[1]
    return make


KINDS: dict[str, Kind] = {
    "bayer": _sensor(_mosaic(BAYER)),
    "x-trans": _sensor(_mosaic(X_TRANS)),
    "merged": _sensor(_merged),
    "linear": _sensor(lambda light, gains, count, _: count(light, gains)),
    "monochrome": _sensor(lambda light, gains, count, _: to_rgb(count(luma(light), gains[:1])), is_grey=True),
}
