"""Where a print was folded or torn, its emulsion has broken and the paper shows."""
import cmath
import math

import cv2
import numpy as np

from .arrays import Bytes, Floats, blur, resize, to_floats
from .rng import Random

#: Cracks are drawn this much finer than the picture.
_FINE = 3


def _crack(canvas: Bytes, rng: Random, start: complex, way: float, steps: int, width: float) -> None:
    """It keeps to the fold's line and zigzags about it, opens and closes, and may branch."""
    def wander(knots: int) -> Floats:
        return np.interp(np.linspace(0, knots - 1, steps), np.arange(knots), rng.normal(knots)).astype(np.float32)

    stride = (1.2 + 0.25 * width) * _FINE
    bend = wander(3) * rng.choice([0.03, 0.1, 0.4]) + wander(2 + steps // 8) * rng.uniform(0.05, 0.45)
    path = start + np.cumsum(np.exp(1j * (way + bend + rng.normal(steps) * rng.uniform(0.1, 0.55)))) * stride
    widths = width * np.exp(wander(2 + steps // 20) * rng.uniform(0.1, 0.5) + wander(steps) * rng.uniform(0.1, 0.4))
    widths *= np.linspace(1, rng.choice([1, 0.5, 0.2]), steps)
    opacity = (rng.uniform(0.45, 1.4) + wander(2 + steps // rng.randint(2, 12)) * rng.uniform(0.05, 0.4)).clip(0, 1)
    points = np.stack([path.real, path.imag], 1).astype(np.int32).tolist()
    for step in range(steps - 1):
        cv2.line(canvas, points[step], points[step + 1], 255 * float(opacity[step]),
                 max(1, round(float(widths[step]) * _FINE)))
    for _ in range(rng.choice([0, 0, 1, 2, 3]) if steps > 30 else 0):
        turn = rng.choice([rng.gauss(0, 0.35), rng.uniform(-1.7, 1.7)])
        _crack(canvas, rng, rng.choice(path), way + turn, rng.randint(5, steps // 2), width * rng.uniform(0.3, 0.8))


def cracks(rng: Random, side: int) -> Floats:
    """The share of each pixel that is bare paper."""
    fine = side * _FINE
    canvas = np.zeros((fine, fine), np.uint8)
    widest = rng.log_uniform(0.7, 4.5) if rng.chance(0.85) else rng.uniform(4.5, 12)
    for number in range(rng.choice([1, 1, 2, 3, 4])):
        way = rng.uniform(0, 7) if rng.chance(0.6) else rng.randrange(4) * math.pi / 2 + rng.gauss(0, 0.1)
        width = max(0.5, widest * (rng.uniform(0.25, 1) if number else 1))
        length = side * rng.choice([1.6, rng.uniform(0.2, 1)])
        start = complex(rng.uniform(0.1, 0.9), rng.uniform(0.1, 0.9)) * fine - cmath.rect(length * _FINE / 2, way)
        _crack(canvas, rng, start, way, 4 + round(length / (1.1 + 0.22 * width)), width)
    cover = resize(to_floats(canvas), side, cv2.INTER_AREA)
    # Flakes come off along the edges, and the paper's fibres show.
    ragged = rng.smooth_field(side, side // rng.randint(2, 4))
    flakes = ((blur(cover, 0.6 * widest + 0.5) * (1 + ragged * rng.uniform(0.3, 1)) - 0.45) * 4).clip(0, 1)
    cover = np.maximum(cover * (1 + ragged * rng.uniform(0, 0.2)), flakes * rng.random())
    return blur(cover.clip(0, 1), rng.uniform(0.2, 0.9))
