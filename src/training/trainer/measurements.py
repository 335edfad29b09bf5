"""Skies, counts and renders as Quell's Stabiliser hands them to a network: noise of one size, in a picture's range."""
import math

import cv2
import numpy as np

from . import drawn, micrographs, noise, scenes
from .arrays import LEVEL, Floats, blur, grey, resize, to_rgb
from .corpus import Corpus
from .rng import Random

#: As in the Stabiliser and the Backdrop, in grey levels.
_FOOT, _BRIGHTEST, _LEEWAY, _CELL = 16, 200, 96, 8


def _sky(rng: Random, side: int) -> Floats:
    """In deviations of the sky's noise: stars over four decades, and perhaps a nebula."""
    count, width = round(rng.log_uniform(1, 150) * (side / 128) ** 2) + 1, rng.log_uniform(0.6, 3)
    peaks = np.exp(rng.arrays.random((count, 1)) ** rng.uniform(1, 3) * rng.uniform(2, 9)) * rng.uniform(0.5, 4)
    points = np.zeros((side, side, 3), np.float32)
    points[tuple(rng.arrays.integers(0, side, (2, count)))] = peaks * np.exp(0.25 * rng.normal(count, 1) * [1, 0, -1])
    offset = np.array([[1, 0, rng.random()], [0, 1, rng.random()]])
    stars = cv2.warpAffine(blur(points, width), offset, (side, side)) * (6.3 * width * width)
    sky: Floats = stars + blur(stars, 2.5 * width) * rng.choice([0, rng.uniform(0, 0.3)])
    sky += to_rgb(np.exp(0.5 * rng.smooth_field(side, 2))) * rng.log_uniform(0.05, 2)
    if rng.chance(0.35):
        clouds = sum(rng.smooth_field(side, knots) * knots ** -0.8 for knots in (3, 7, 16, 36))
        sky += to_rgb(np.exp(2 * clouds)) * rng.colour(0.3, 1) * rng.log_uniform(0.4, 8)
    return sky


def _light(corpus: Corpus, rng: Random, side: int) -> Floats:
    """In photons."""
    if rng.chance(0.35):
        background = rng.log_uniform(3, 3000)
        return background + _sky(rng, side) * math.sqrt(background)
    if rng.chance(0.35):
        # Living tissue, scanned so fast that a pixel gets a photon or two.
        tissue = micrographs.micrograph(corpus, rng, side // 2) + drawn.cells(rng, side // 2)
        tissue = blur(resize(tissue, side), rng.uniform(0, 1.5)).clip(0)
        return (tissue + rng.uniform(0, 0.6)) * rng.log_uniform(0.4, 8)
    picture = drawn.cells(rng, side) if rng.chance(0.4) else scenes.scene(corpus, rng, side, soft=0.7)
    return blur(picture, rng.uniform(0, 1.5)).clip(0.004, 1) ** rng.uniform(1, 2.5) * rng.log_uniform(0.3, 50000)


def _multiplied(light: Floats, rng: Random) -> tuple[Floats, Floats]:
    """What a photomultiplier gives, and its mean. Each photon's charge is random, and a large sum saturates."""
    charge = rng.arrays.standard_gamma(rng.arrays.poisson(light), dtype=np.float32)
    saturation = rng.log_uniform(0.08, 1.5) / (1 + float(light.mean()))
    return (-np.expm1(-saturation * charge) / saturation,
            -np.expm1(-light * (saturation / (1 + saturation))) / saturation)


def stabilised(corpus: Corpus, rng: Random, side: int) -> tuple[Floats, Floats]:
    """The noisy picture and its truth, neither rounded, and clipped only well beyond black and white."""
    light = _light(corpus, rng, side)
    light = light if rng.chance(0.3) else grey(light)[..., :1]
    is_multiplied = light.mean() < 20 and rng.chance(0.6)
    if is_multiplied:
        counts, light = _multiplied(light, rng)
    else:
        counts = rng.arrays.poisson(light).astype(np.float32)
    floor = float(np.quantile(light[::4, ::4], 0.03))
    read = 0 if is_multiplied else rng.choice([0, rng.log_uniform(0.3, 5), rng.log_uniform(1, 50)])
    error = counts - light + rng.normal(*light.shape) * read
    sigma = max(0.3, floor + read * read) ** 0.5
    if is_multiplied:
        sigma = max(0.5, float(error.std()) * rng.uniform(0.6, 1))
    if is_multiplied and rng.chance(0.6):
        error = noise.lagging(error, rng)
    elif rng.chance(0.3):
        error = noise.smeared(error, rng)
    # A fitted curve is seldom quite right, and often finds no growth at all.
    knee = max(sigma / 2, sigma * sigma * rng.log_uniform(0.7, 2)) if rng.chance(0.8) else 1e12
    noisy, clean = (2 * above / (1 + np.sqrt(1 + above.clip(0) / knee)) / sigma
                    for above in (light + error - floor, light - floor))
    gain = float(np.clip(190 / (np.quantile(clean[::4, ::4], 0.97) + 4) * rng.log_uniform(0.3, 1.2), 6, 20))
    gain *= rng.uniform(0.95, 1.25)
    noisy, clean = (to_rgb(frame[..., 0]) if frame.shape[2] == 1 else frame
                    for frame in (_FOOT + gain * (3 + noisy), _FOOT + gain * (3 + clean)))
    cells = np.median(noisy[::2, ::2].reshape(side // _CELL, _CELL // 2, -1, _CELL // 2, 3), (1, 3))
    backdrop = resize(cells - cells.clip(_FOOT, _BRIGHTEST), side, cv2.INTER_LINEAR)
    noisy, clean = ((frame - backdrop).clip(-_LEEWAY, 255 + _LEEWAY) * np.float32(LEVEL) for frame in (noisy, clean))
    return noisy.astype(np.float32), clean.astype(np.float32)
