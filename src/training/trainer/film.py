"""The dust finder's examples: motes, fibres and scratches on film, and highlights, which are none of these."""
import math

import cv2
import numpy as np

from . import drawn, noise, scenes
from .arrays import LEVEL, Floats, blur, compressed, grey, luma, resize, to_bytes, to_floats, to_rgb
from .corpus import Corpus
from .denoising import Example, Kind
from .rng import Random

#: Marks are drawn this much finer than the picture.
_FINE = 4
_LEAST_VISIBLE = 7 * LEVEL


def _mote(canvas: Floats, rng: Random, scale: float) -> None:
    radius, corners = rng.log_uniform(0.6, 4) * scale * _FINE, rng.randint(6, 14)
    angles = np.linspace(0, 2 * math.pi, corners, endpoint=False)
    radii = radius * np.exp(rng.normal(corners) * rng.choice([0, 0.15, 0.3, 0.5]))
    outline = radii * (np.cos(angles) * rng.choice([1, rng.uniform(1, 2.5)]) + 1j * np.sin(angles))
    outline = outline * np.exp(1j * rng.uniform(0, 7)) + complex(rng.random(), rng.random()) * len(canvas)
    cv2.fillPoly(canvas, [np.stack([outline.real, outline.imag], 1).astype(np.int32)], _opacity(rng))


def _fibre(canvas: Floats, rng: Random, scale: float) -> None:
    steps = round(rng.log_uniform(4, 70))
    bend = np.cumsum(rng.normal(steps)) * rng.uniform(0, 0.06) + rng.normal(steps) * rng.uniform(0, 0.3)
    path = np.cumsum(np.exp(1j * (rng.uniform(0, 7) + np.cumsum(bend)))) * rng.uniform(1.5, 3) * scale * _FINE
    path = path - path[steps // 2] + complex(rng.random(), rng.random()) * len(canvas)
    width = max(1, round(rng.log_uniform(0.5, 2) * scale * _FINE))
    cv2.polylines(canvas, [np.stack([path.real, path.imag], 1).astype(np.int32)], False, _opacity(rng), width)


def _scratch(canvas: Floats, rng: Random, scale: float) -> None:
    """Long, straight and uneven, mostly along the film."""
    side, line = len(canvas), np.zeros_like(canvas)
    heading = np.exp(1j * (rng.choice([0, math.pi / 2, rng.uniform(0, 7)]) + rng.gauss(0, 0.03)))
    middle = complex(rng.random(), rng.random()) * side
    ends = [(int(end.real), int(end.imag)) for end in (middle - heading * side, middle + heading * side)]
    cv2.line(line, *ends, rng.uniform(0.2, 1), max(1, round(rng.log_uniform(0.4, 1.5) * scale * _FINE)))
    depth = 1 + rng.uniform(0.2, 0.8) * rng.smooth_field(side, rng.choice([4, 24, 80]))
    np.maximum(canvas, line * depth.clip(0, 1.2), out=canvas)


def _opacity(rng: Random) -> float:
    return min(1, rng.uniform(0.3, 1.6))


def _cover(rng: Random, side: int, scale: float) -> Floats:
    canvas = np.zeros((side * _FINE, side * _FINE), np.float32)
    for _ in range(math.ceil(rng.log_uniform(1, 20) * (side / 128) ** 2 / max(1, scale))):
        rng.choices([_mote, _fibre, _scratch], [73, 20, 7])[0](canvas, rng, scale)
    return blur(resize(canvas, side, cv2.INTER_AREA), rng.uniform(0.1, 1) * math.sqrt(scale))


def _night(rng: Random, side: int) -> Floats:
    """A full sky, or only its brighter stars, which are the more like dust."""
    sky = drawn.stars(rng, side)
    if rng.chance(0.5):
        return sky
    count, width = math.ceil(rng.log_uniform(6, 80)), rng.log_uniform(0.6, 2)
    points = np.zeros_like(sky)
    peaks = rng.arrays.random((count, 1)) ** rng.uniform(1, 4) * rng.uniform(0.6, 1.5)
    points[tuple(rng.arrays.integers(0, side, (2, count)))] = peaks * (1 + 0.08 * rng.normal(count, 1) * [1, 0, -1])
    return blur(sky, 8) * rng.uniform(0.2, 1) + blur(points, width) * (6.3 * width * width)


def _make(dusty: bool, night: bool = False) -> Kind:
    def make(corpus: Corpus, rng: Random, side: int) -> Example:
        """The truth's planes are the mask and what a mistake costs there."""
        enlarged = rng.chance(0.5)
        clean = _night(rng, side) if night else scenes.scene(corpus, rng, side, soft=float(enlarged), printed=0.04)
        if rng.chance(0.15):
            clean = scenes.lettered(clean, rng)
        if rng.chance(0.2):
            clean = grey(clean)
        if rng.chance(0.6 if enlarged else 0.3):
            grainy = noise.grain(clean, rng) if rng.chance(0.5) else noise.white(clean, rng)
            clean = clean + (grainy - clean) * rng.uniform(0.1, 0.5)
        picture = clean.clip(0, 1)
        for _ in range(rng.choice([1, 1, 1, 1, 2]) * dusty):
            light = rng.chance(0.7)
            tone = rng.uniform(0.75, 1.05) if light else rng.uniform(0, 0.15)
            colour = tone + rng.colour(-1, 1) * rng.choice([0, 0.03, 0.1])
            # Dust lies on the film, so it can be far sharper than the picture.
            cover = to_rgb(_cover(rng, side, rng.log_uniform(0.5, 3) if enlarged else rng.uniform(0.5, 1.3)))
            picture = picture + cover * (colour - picture)
        # A scan that is out of focus, or has been descreened, softens the dust with the picture.
        softness = rng.uniform(1, 3.5) if rng.chance(0.12) else 0
        visible = np.abs(luma(blur(picture - clean.clip(0, 1), softness))) > _LEAST_VISIBLE
        picture = blur(picture, softness)
        if rng.chance(0.25):
            picture = picture + (picture - blur(picture, rng.uniform(0.6, 1.5))) * rng.uniform(0.2, 1)
        if rng.chance(0.4):
            picture = noise.white(picture, rng, 6)
        picture = compressed(picture, rng.randint(70, 98), 2) if rng.chance(0.4) else to_floats(to_bytes(picture))
        level = to_bytes(luma(picture))
        standing_out = blur(to_floats(cv2.absdiff(level, cv2.medianBlur(level, 7))), 1)
        return picture, cv2.merge([visible.astype(np.float32), 0.3 + 25 * standing_out])
    return make


KINDS: dict[str, Kind] = {"dusty": _make(True), "clean": _make(False), "stars": _make(False, night=True)}
