"""Pictures that look random and are the subject: codes, heat maps, ridges, stipple, particles and very small print."""
import math
from typing import cast

import cv2
import numpy as np

from . import drawn, scenes
from .arrays import Floats, blur, normalized, resize, to_rgb
from .corpus import Corpus
from .rng import Random

#: Motifs are drawn at this many times their size, for smooth edges.
_FINE = 2


def motif(corpus: Corpus, rng: Random, side: int) -> Floats:
    """Sharp as on a screen or soft as through a lens, over all of the picture or a part."""
    plane = rng.choices([_cells, _ridges, _dots, _small_print], [32, 24, 34, 10])[0](rng, side).clip(0, 1)
    picture = _coloured(plane, rng)
    for _ in range(rng.randint(2, 6) if rng.chance(0.12) else 0):
        picture = picture + (rng.colour() - picture) * to_rgb(_dots(rng, side))
    if rng.chance(0.4):
        picture = blur(picture, rng.uniform(0.3, 0.9)) * to_rgb(1 + rng.smooth_field(side, 3) * rng.uniform(0, 0.08))
    if rng.chance(0.35):
        ground = scenes.scene(corpus, rng, side, soft=0.7, printed=0.4)
        if rng.chance(0.4):
            picture = ground + (picture - ground) * to_rgb(plane)
        else:
            picture = np.where(rng.smooth_field(side, 2)[..., None] > rng.uniform(-0.7, 0.3), picture, ground)
    return picture.clip(0, 1)


def _coloured(plane: Floats, rng: Random) -> Floats:
    """As ink on paper, as light in the dark, or through a table of colours."""
    dark, contrast = rng.choice([0, rng.uniform(0, 0.3)]), rng.choice([1, rng.uniform(0.35, 1)])
    stops = np.array([dark, dark + (1 - dark) * contrast], np.float32)[:, None] * np.ones(3, np.float32)
    if rng.chance(0.5):
        stops = 1 - stops
    if rng.chance(0.3):
        stops[1] = stops[1] * 0.4 + rng.colour() * 0.6
    elif rng.chance(0.45):
        stops = dark + np.array([rng.colour() for _ in range(rng.choice([2, 3, 5, 12]))]) * (1 - dark) * contrast
    places = np.linspace(0, 1, len(stops))
    return np.stack([np.interp(plane, places, channel) for channel in stops.T], -1).astype(np.float32)


def _cells(rng: Random, side: int) -> Floats:
    """A grid of two values, as in a code; of a few, as in pixel art; or of any, as in a matrix."""
    width = rng.choice([rng.randint(2, 8), rng.log_uniform(2.2, 12)])
    height = width if rng.chance(0.75) else rng.choice([rng.randint(2, 12), side])
    count = 2 * side // round(min(width, height)) + 1
    values = rng.normal(count, count) + (rng.normal(count, 1) + rng.normal(1, count)) * rng.choice([0, 0, 0.4])
    values = normalized(blur(values, rng.choice([0, 0, 0, rng.uniform(0.3, 1)])))
    levels = rng.choice([1, 1, 1, rng.randint(2, 6), 255, 255])
    values = np.round((values * rng.uniform(0.12, 0.3) + 0.5).clip(0, 1) * levels) / levels
    turn = rng.choice([0, 0, math.pi / 2, rng.uniform(0, math.pi)])
    rotation = np.array([[math.cos(turn), -math.sin(turn)], [math.sin(turn), math.cos(turn)]])
    # The offset keeps samples off the cells' edges.
    to_cell = np.hstack([rotation / [[_FINE * width], [_FINE * height]], np.full((2, 1), -0.49)])
    fine = cv2.warpAffine(values, to_cell, (_FINE * side, _FINE * side),
                          flags=cv2.INTER_NEAREST | cv2.WARP_INVERSE_MAP, borderMode=cv2.BORDER_WRAP)
    return resize(cast(Floats, fine), side, cv2.INTER_AREA)


def _ridges(rng: Random, side: int) -> Floats:
    """Waves of one length, as in fingerprints, domains and lattices; or the patches and borders of a smooth field."""
    period = rng.log_uniform(4, 22)
    frequencies = np.fft.fftfreq(side, 1)[:, None] + 1j * np.fft.rfftfreq(side, 1)
    if rng.chance(0.6):
        passed = np.exp(-np.square((np.abs(frequencies) * period - 1) / rng.uniform(0.1, 0.35)))
        lobes = rng.choice([2, 2, 4, 6]) * (np.angle(frequencies) - rng.uniform(0, math.pi))
        passed *= np.exp(np.cos(lobes) * rng.choice([0, rng.uniform(0, 4)]))
    else:
        passed = np.exp(-np.square(np.abs(frequencies) * (period + 5)))
    field = normalized(np.fft.irfft2(np.fft.rfft2(rng.normal(side, side)) * passed, (side, side)).astype(np.float32))
    if period > 9 and rng.chance(0.3):
        field = 1 - 2.5 * np.abs(field)
    ridges: Floats = 0.5 + 0.5 * np.tanh((field - rng.uniform(-0.3, 0.8)) * rng.log_uniform(1.3, 6))
    return ridges


def _dots(rng: Random, side: int) -> Floats:
    """Discs, rings or glows. Each is wider than a pixel, unlike a speck."""
    fine, radius = _FINE * side, _FINE * rng.log_uniform(0.9, 4.5)
    crowding = np.exp(rng.smooth_field(fine, rng.randint(2, 10)) * rng.choice([0, 0.4, 1.2]))
    density = crowding * (rng.log_uniform(0.03, 0.7) / (math.pi * radius ** 2))
    heights = np.exp(rng.normal(fine, fine) * rng.choice([0, 0.2, 0.5]))
    points = (rng.arrays.random((fine, fine), np.float32) < density) * heights
    steps = np.arange(-math.ceil(3 * radius), math.ceil(3 * radius) + 1, dtype=np.float32) / radius
    distance = np.hypot(steps * rng.choice([1, 1, rng.uniform(0.5, 1)]), steps[:, None])
    disc = ((1 - distance) * radius + 0.5).clip(0, 1)
    ring = disc * (0.3 + 0.7 * distance ** 2) if radius > 2 * _FINE else disc
    glow = np.exp(-distance ** 2 / 2) * rng.uniform(0.25, 0.7)
    spread = cv2.filter2D(points, -1, rng.choice([disc, disc, ring, glow, glow]).astype(np.float32))
    return resize(cast(Floats, spread).clip(0, 1), side, cv2.INTER_AREA)


def _small_print(rng: Random, side: int) -> Floats:
    page = drawn.ink(rng, round(side * rng.uniform(2, 4.5)))
    return resize(page, side, cv2.INTER_AREA) * rng.uniform(1, 1.6)
