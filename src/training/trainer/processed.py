"""Noise as it is after a camera and an editor have worked on it: clumped, with heavy tails, and uneven.

Each function gives a field of about unit deviation, and `laid_on` fits one to a picture.
"""
from typing import cast

import cv2
import numpy as np

from .arrays import LEVEL, Floats, blur, dihedral, grey, mix, normalized, resize, to_rgb
from .corpus import Corpus
from .harvest import FIELD
from .rng import Random


def harvested(corpus: Corpus, rng: Random, side: int) -> Floats:
    """There is little real noise, so it is turned, scaled and recoloured, and a network cannot learn it by heart."""
    if not corpus.noise:
        return imitated(rng, side)
    span = side if rng.chance(0.6) else round(side / rng.log_uniform(0.65, 1.5))
    rows, columns = (np.arange(span) + rng.randrange(FIELD) for _ in range(2))
    field = rng.choice(corpus.noise)
    noise = dihedral(field.take(rows, 0, mode="wrap").take(columns, 1, mode="wrap"), rng.randrange(8))
    if span != side:
        noise = resize(noise, side, rng.choice([cv2.INTER_CUBIC, cv2.INTER_LANCZOS4]))
    saturation = rng.choice([1, rng.log_uniform(0.35, 2)])
    recolouring = saturation * np.eye(3) + (1 - saturation) / 3
    if rng.chance(0.4):
        recolouring = recolouring[rng.sample(range(3), 3)]
    return normalized(mix(noise, (recolouring * rng.choice([1, 1, -1])).astype(np.float32)))


def imitated(rng: Random, side: int) -> Floats:
    """Grain and colour blotches, each of its own size and shape."""
    span = side if rng.chance(0.7) else round(side / rng.log_uniform(1.1, 1.6))
    grain = _reshaped(_clumped(rng.normal(span, span), rng, rng.uniform(0.25, 0.95)), rng)
    if rng.chance(0.2):
        # A sensor's columns or rows, which smoothing has broken into short streaks.
        streaks = cv2.GaussianBlur(rng.normal(span, span), (0, 0), 0.4, sigmaY=rng.uniform(2, 8))
        grain += dihedral(normalized(streaks), rng.randrange(8)) * rng.uniform(0.15, 0.5)
    size = rng.log_uniform(0.4, 3.5)
    colours = [_reshaped(_clumped(rng.normal(span, span), rng, size), rng) for _ in range(2)]
    axes = np.array([[1, 1.4, 0], [1, -0.7, -0.35], [1, 0, 1.8]]) + rng.arrays.normal(0, 0.15, (3, 3)) * [0.5, 1, 1]
    axes[:, 1:] *= rng.log_uniform(0.12, 1.3) * rng.arrays.uniform(0.6, 1.2, 2)
    noise = mix(cv2.merge([grain, *colours]), axes.astype(np.float32))
    return normalized(noise if span == side else resize(noise, side))


def _clumped(plane: Floats, rng: Random, size: float) -> Floats:
    stretch = rng.choice([1, 1, rng.log_uniform(0.65, 1.55)])
    clumps = normalized(cv2.GaussianBlur(plane, (0, 0), size * stretch, sigmaY=size / stretch))
    if rng.chance(0.3):
        clumps += normalized(blur(rng.normal(*plane.shape), size * rng.uniform(2, 3))) * rng.uniform(0.1, 0.4)
    return normalized(clumps + plane * rng.choice([0, rng.uniform(0, 0.5)]))


def _reshaped(plane: Floats, rng: Random) -> Floats:
    """A camera's noise reduction flattens small swings and lets large ones through. Sharpening then rings them."""
    way = rng.choice(["as it is", "cored", "median", "edge-keeping", "patchy", "skewed"])
    if way == "cored":
        limit = rng.uniform(0.5, 2)
        plane = plane - plane.clip(-limit, limit) * rng.uniform(0.3, 0.85)
    elif way == "median":
        plane = plane + (cv2.medianBlur(plane, 3) - plane) * rng.uniform(0.6, 1)
    elif way == "edge-keeping":
        plane = cv2.bilateralFilter(plane, 5, rng.uniform(0.7, 2), rng.uniform(1, 2.5))
    elif way == "patchy":
        plane = plane * np.exp(rng.smooth_field(len(plane), len(plane) // rng.randint(2, 8)) * rng.uniform(0.15, 0.45))
    elif way == "skewed":
        plane = plane + (plane * plane - 1) * rng.uniform(-0.2, 0.2)
    if rng.chance(0.5):
        plane = plane + (plane - blur(plane, rng.uniform(0.6, 1.8))) * rng.log_uniform(0.4, 3)
    return normalized(plane)


def laid_on(picture: Floats, noise: Floats, rng: Random) -> Floats:
    """A tone curve makes noise strongest in the shadows or the middle tones, and in a colour's weakest channel."""
    level = blur(picture if rng.chance(0.5) else grey(picture), 1).clip(0, 1)
    if rng.chance(0.75):
        foot, fall = rng.log_uniform(0.02, 0.25), rng.uniform(0, 2.5)
        level = (level + foot / 3) / (level + foot) * np.exp(-fall * level)
        noise = noise * (level / float(level.mean()))
    if rng.chance(0.5):
        knots = rng.randint(2, len(picture) // 16)
        noise = noise * to_rgb(np.exp(rng.smooth_field(len(picture), knots) * rng.uniform(0.1, 0.35)))
    return cast(Floats, picture + noise * (rng.log_uniform(2.6, rng.choice([7, 26])) * LEVEL))
