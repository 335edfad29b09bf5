"""Scatter plots. Their dots look like specks, and are the whole point of the picture."""
import cv2
import numpy as np

from . import drawn
from .arrays import Floats, to_bytes, to_floats, to_rgb
from .corpus import Corpus
from .rng import Random


def scatter_plot(_: Corpus, rng: Random, side: int) -> Floats:
    """Clouds, trends or an even spread, in one or more colours, on light or dark ground with a grid and labels."""
    is_dark = rng.chance(0.4)
    margin = rng.choice([np.zeros(3, np.float32), rng.colour(0.8, 1.2) * rng.uniform(0, 0.2)])
    ground, ink = (margin, np.ones(3, np.float32)) if is_dark else (1 - margin, np.zeros(3, np.float32))
    canvas = np.full((side, side, 3), to_bytes(ground))
    if rng.chance(0.5):
        pitch, line = rng.randint(24, 120), to_bytes(ground + (ink - ground) * rng.log_uniform(0.08, 1))
        canvas[rng.randrange(pitch)::pitch] = canvas[:, rng.randrange(pitch)::pitch] = line
    for _series in range(rng.choice([1, 1, 2, 4])):
        colour = to_bytes(rng.choice([ink, rng.colour(0, 0.75) + 0.25 * is_dark]))
        points, radius = _points(rng, side), rng.choice([0, 0, 0, rng.uniform(0.4, 2)])
        if radius:
            for x, y in (points[:400] * 16).astype(int).tolist():
                cv2.circle(canvas, (x, y), round(radius * 16), colour.tolist(), -1, cv2.LINE_AA, 4)
        else:
            for offset in [(0, 0), (0, 1), (1, 0), (1, 1)][:rng.choice([1, 1, 4])]:
                columns, rows = (points.astype(int) + offset).T
                canvas[rows, columns] = colour
    picture = to_floats(canvas)
    if rng.chance(0.3):
        top = rng.randrange(side // 2, side)
        picture[top:] = ground + to_rgb(drawn.ink(rng, side))[top:] * (ink - ground)
    return picture


def _points(rng: Random, side: int) -> Floats:
    count = 1 + round(side * side * rng.log_uniform(0.0003, 0.03))
    if rng.chance(0.4):
        shares = rng.arrays.random((count, 2), np.float32)
    else:
        shares = rng.normal(count, 2) @ rng.normal(2, 2) * rng.uniform(0.05, 0.4) + rng.colour()[:2]
    inside: Floats = shares[((shares >= 0) & (shares < 1)).all(1)] * (side - 2)
    return inside
