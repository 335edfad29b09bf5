"""What lies on a film or has been cut into it, each as the share of every pixel that it covers."""
import math

import cv2
import numpy as np

from .arrays import Bytes, Floats, blur, to_floats
from .rng import Random

#: Marks are drawn this much finer than the picture.
_FINE = 4


def _opacity(rng: Random) -> int:
    return round(255 * min(1, rng.uniform(0.2, 1.5)))


def _mote(canvas: Bytes, rng: Random, scale: float) -> None:
    radius, corners = rng.log_uniform(0.6, 4) * scale * _FINE, rng.randint(6, 14)
    angles = np.linspace(0, 2 * math.pi, corners, endpoint=False)
    radii = radius * np.exp(rng.normal(corners) * rng.choice([0, 0.15, 0.3, 0.5]))
    outline = radii * (np.cos(angles) * rng.choice([1, rng.uniform(1, 2.5)]) + 1j * np.sin(angles))
    outline = outline * np.exp(1j * rng.uniform(0, 7)) + complex(rng.random(), rng.random()) * len(canvas)
    cv2.fillPoly(canvas, [np.stack([outline.real, outline.imag], 1).astype(np.int32)], _opacity(rng))


def _disc(canvas: Bytes, rng: Random, scale: float) -> None:
    """A droplet, or a mote that is too small for the scanner to show its shape."""
    place = rng.randrange(len(canvas)), rng.randrange(len(canvas))
    cv2.circle(canvas, place, round(rng.uniform(1, 4) * math.sqrt(scale) * _FINE), 255, -1)


def _crumb(canvas: Bytes, rng: Random, scale: float) -> None:
    """A few motes that cling together."""
    steps = rng.normal(rng.randint(2, 5), 2) * rng.uniform(0.5, 1.6) * scale * _FINE
    points = np.cumsum(steps, 0) + rng.arrays.random(2) * len(canvas)
    cv2.polylines(canvas, [points.astype(np.int32)], False, _opacity(rng), round(rng.uniform(1, 3) * scale * _FINE))


def _fibre(canvas: Bytes, rng: Random, scale: float) -> None:
    """Lint is short and kinked, and a hair long and curved. Either may lift off the film in places, and fade."""
    steps = round(rng.log_uniform(4, 60))
    bend = np.cumsum(rng.normal(steps)) * rng.uniform(0.005, 0.06) + rng.normal(steps) * rng.uniform(0.03, 0.35)
    path = np.cumsum(np.exp(1j * (rng.uniform(0, 7) + np.cumsum(bend)))) * rng.uniform(1.5, 3) * scale * _FINE
    path = path - path[steps // 2] + complex(rng.random(), rng.random()) * len(canvas)
    points = np.stack([path.real, path.imag], 1).astype(np.int32)
    width, opacity, uneven = max(1, round(rng.log_uniform(0.5, 2) * scale * _FINE)), _opacity(rng), rng.chance(0.5)
    for start in range(0, steps, 3):
        cv2.polylines(canvas, [points[start:start + 4]], False, opacity * (rng.uniform(0.5, 1) if uneven else 1), width)


def dust(rng: Random, side: int, scale: float, heavy: bool = False) -> Floats:
    """`scale` is 1 where a usual mote is three pixels across."""
    canvas = np.zeros((side * _FINE, side * _FINE), np.uint8)
    count = rng.log_uniform(14, 90) if heavy else rng.log_uniform(0.7, 16)
    shares = rng.choices([[60, 0, 25, 15], [10, 75, 0, 15]], [60, 40])[0]
    for _ in range(math.ceil(count * (side / 128) ** 2 / max(1, scale) ** (1 + 0.5 * heavy))):
        rng.choices([_mote, _disc, _crumb, _fibre], shares)[0](canvas, rng, scale)
    return blur(to_floats(cv2.resize(canvas, (side, side), interpolation=cv2.INTER_AREA)),
                rng.uniform(0.1, 0.9) * math.sqrt(scale))


def _depth(rng: Random, length: int) -> Floats:
    """Along a scratch. The grit that cuts it bounces, so it comes and goes."""
    def wander(knots: int) -> Floats:
        return np.interp(np.linspace(0, knots - 1, length), np.arange(knots), rng.normal(knots)).astype(np.float32)

    depth: Floats = np.exp(wander(rng.randint(8, length // 2)) * rng.choice([0, rng.uniform(0, 0.5)]))
    depth *= np.exp(wander(rng.randint(2, 7)) * rng.choice([0, 0.2, 0.4]))
    if rng.chance(0.85):
        depth *= ((wander(rng.randint(2, 14)) + rng.uniform(-0.2, 1)) * rng.log_uniform(1, 40)).clip(0, 1)
    return depth


def scratches(rng: Random, side: int, scale: float) -> Floats:
    """Fine, straight lines that share one direction: along the film, which lies nearly square in the scanner."""
    cover, places = np.zeros((side, side), np.float32), np.arange(side, dtype=np.float32)
    slope, middle = rng.choice([0, rng.gauss(0, 0.004), rng.gauss(0, 0.02)]), rng.uniform(0, side)
    for _ in range(rng.choice([1, 1, 2, 3, 5, 8])):
        row = middle + rng.gauss(0, 6) if rng.chance(0.3) else rng.uniform(0, side)
        row = round(row) if slope == 0 and rng.chance(0.4) else row
        width = max(0.25, rng.log_uniform(0.25, 0.7) * math.sqrt(scale))
        offsets = places[:, None] - np.float32(row) - (places - side / 2) * np.float32(slope)
        profile = np.exp(np.maximum(-20, offsets * offsets * np.float32(-0.5 / (width * width))))
        if width < 0.4:
            # It would otherwise vanish where it runs between two rows of pixels.
            profile /= np.maximum(0.1, profile.sum(0))
        np.maximum(cover, profile * _depth(rng, side) * np.float32(rng.log_uniform(0.05, 0.55)), out=cover)
    return (cover.T if rng.chance(0.5) else cover).clip(0, 0.9)
