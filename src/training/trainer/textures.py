"""Ground that is texture all over, such as gravel, sand, turf and fur. It looks like speckle, and must stay."""
import math
from typing import cast

import cv2
import numpy as np

from . import scenes
from .arrays import LEVEL, Floats, blur, grey, luma, normalized, resize, to_rgb
from .corpus import Corpus
from .rng import Random

_CANDIDATES = 40
#: Steps between pixels that are fainter than this are the photograph's own noise.
_FAINTEST = 4 * LEVEL


def texture(corpus: Corpus, rng: Random, side: int) -> Floats:
    """Photographed or drawn, in any tone and contrast. Enlarged, it is hardest to tell from speckle."""
    span = round(side / rng.log_uniform(1.1, 2.5)) if rng.chance(0.4) else side
    if rng.chance(0.5):
        picture = _photographed(corpus, rng, span)
    else:
        picture = _seen(rng.choice([_pebbles, _pebbles, _rough, _blades])(rng, 3 * span), rng, span)
    if rng.chance(0.4):
        picture = picture + (picture - blur(picture, rng.uniform(0.6, 1.5))) * rng.uniform(0.3, 1.5)
    picture = resize(picture, side, rng.choice([cv2.INTER_CUBIC, cv2.INTER_LANCZOS4, cv2.INTER_LINEAR]))
    if rng.chance(0.4):
        picture = picture.clip(0, 1) ** rng.log_uniform(0.6, 2.2)
    tones = luma(picture)
    gain = min(3, rng.uniform(0.04, 0.22) / (float(tones.std()) + LEVEL))
    picture = (picture - float(tones.mean())) * gain + rng.uniform(0.25, 0.65)
    if rng.chance(0.3):
        picture = grey(picture) * rng.colour(0.45, 1.15)
    return picture.clip(0, 1)


def likeness_to_noise(picture: Floats) -> float:
    """From 0 to 1: high where steps between pixels are as large everywhere and both ways, and none stands out."""
    plane = picture[..., 1]
    steps = [np.abs(plane[1:] - plane[:-1]), np.abs(plane[:, 1:] - plane[:, :-1])]
    parts = np.array([resize(each, 4, cv2.INTER_AREA) for each in steps])
    if parts.min() < _FAINTEST:
        return 0
    return float(parts.min() / parts.max() * steps[0].mean() ** 2 / np.square(steps[0]).mean())


def _photographed(corpus: Corpus, rng: Random, side: int) -> Floats:
    zoom = rng.log_uniform(0.35, 1.2)
    photos = rng.choices(corpus.photos, k=_CANDIDATES)
    return max((scenes.crop(photo, rng, side, zoom) for photo in photos), key=likeness_to_noise)


def _seen(ground: Floats, rng: Random, side: int) -> Floats:
    """From near or far, perhaps at a slant, under uneven light and through a lens."""
    height = rng.randint(side, len(ground))
    width = max(side, round(height / rng.choice([1, rng.uniform(1, 2)])))
    picture = resize(ground[:height, :width], side, cv2.INTER_AREA)
    light = np.exp(rng.smooth_field(side, rng.randint(2, 12)) * rng.uniform(0, 0.15))
    return blur(np.ascontiguousarray(np.rot90(picture, rng.randrange(4))), rng.uniform(0, 0.7)) * to_rgb(light)


def _lit(heights: Floats, rng: Random) -> Floats:
    """The brightness of a matt relief whose heights are in pixels. Its hollows get less of the sky."""
    turn, lowness = rng.uniform(0, 2 * math.pi), rng.uniform(0.3, 2)
    down, across = np.gradient(heights)
    facing = (1 + lowness * (across * math.cos(turn) + down * math.sin(turn))) / np.sqrt(1 + across ** 2 + down ** 2)
    openness = (1 + normalized(heights - blur(heights, 4)) * rng.uniform(0.1, 0.4)).clip(0.05, 1.3)
    return cast(Floats, (facing.clip(0) + rng.uniform(0.1, 0.8)) * openness * 0.4)


def _pebbles(rng: Random, side: int) -> Floats:
    """A dome around each of many points, each of its own shade."""
    size = rng.log_uniform(3.5, 16)
    is_seed = rng.arrays.random((side, side), np.float32) < np.exp(rng.smooth_field(side, 12) * 0.4) / size ** 2
    distances, stones = cv2.distanceTransformWithLabels(
        (~is_seed).astype(np.uint8), cv2.DIST_L2, 5, labelType=cv2.DIST_LABEL_PIXEL)
    count = int(stones.max()) + 1
    radii = (np.exp(rng.normal(count) * 0.3) * size * rng.uniform(0.6, 1))[stones]
    heights = blur(np.sqrt((radii ** 2 - distances ** 2).clip(0)), size / 12)
    # Flowers, sweets and crowds are as colourful as a sensor's blotches.
    hues = rng.normal(count, 3) * (rng.uniform(0.2, 0.9) if size > 7 and rng.chance(0.5) else rng.uniform(0, 0.06))
    colours = np.exp(rng.normal(count, 1) * rng.uniform(0.05, 0.7) + hues)
    return cast(Floats, (colours[stones] * to_rgb(_lit(heights, rng))) ** 0.6)


def _rough(rng: Random, side: int) -> Floats:
    """Sand, plaster or bark: bumps of several sizes, perhaps creased."""
    finest, growth, creased = rng.log_uniform(0.8, 2.5), rng.uniform(0.8, 2), rng.chance(0.5)
    octaves = [normalized(blur(rng.normal(side, side), finest * 2 ** octave)) for octave in range(3)]
    heights = np.sum([(np.abs(bumps) if creased else bumps) * growth ** n for n, bumps in enumerate(octaves)], 0)
    return to_rgb(_lit(heights * (finest * rng.uniform(0.3, 1.2)), rng) ** 0.6)


def _blades(rng: Random, side: int) -> Floats:
    """Grass, straw or fur, in layers of which the upper ones are lighter."""
    canvas, layers = np.full((side, side), 30, np.uint8), 12
    length, width = rng.log_uniform(5, 30), rng.choice([1, 1, 2, 3])
    direction, disorder = rng.uniform(0, math.pi), rng.log_uniform(0.2, 2)
    count = round(side * side * rng.uniform(0.6, 1.5) / (length * (width + 1) * layers))
    for layer in range(layers):
        roots, angles = rng.arrays.uniform(-5, side + 5, (count, 2)), direction + disorder * rng.normal(count)
        reaches = np.stack([np.cos(angles), np.sin(angles)], 1) * rng.arrays.uniform(0.1, 0.9, (count, 1)) * length
        lines = list(np.stack([roots - reaches, roots + reaches], 1).astype(np.int32))
        cv2.polylines(canvas, lines, False, (50 + rng.uniform(0.4, 1) * 17 * (layer + 1),), width, cv2.LINE_AA)
    return to_rgb(canvas.astype(np.float32) * np.float32(LEVEL))
