"""The dust finder's examples: motes, fibres and scratches on film, and highlights, which are none of these."""
import math

import cv2
import numpy as np

from . import drawn, noise, scenes
from .arrays import LEVEL, Floats, blur, compressed, grey, luma, resize, spread, to_bytes, to_floats
from .corpus import Corpus
from .denoising import Example, Kind
from .dice import Dice

#: Marks are drawn this much finer than the picture.
_FINE = 4
_LEAST_VISIBLE = 7 * LEVEL


def _mote(canvas: Floats, dice: Dice, scale: float) -> None:
    radius, corners = dice.spread(0.6, 4) * scale * _FINE, dice.randint(6, 14)
    angles = np.linspace(0, 2 * math.pi, corners, endpoint=False)
    radii = radius * np.exp(dice.normal(corners) * dice.choice([0, 0.15, 0.3, 0.5]))
    outline = radii * (np.cos(angles) * dice.choice([1, dice.uniform(1, 2.5)]) + 1j * np.sin(angles))
    outline = outline * np.exp(1j * dice.uniform(0, 7)) + complex(dice.random(), dice.random()) * len(canvas)
    cv2.fillPoly(canvas, [np.stack([outline.real, outline.imag], 1).astype(np.int32)], _opacity(dice))


def _fibre(canvas: Floats, dice: Dice, scale: float) -> None:
    steps = round(dice.spread(4, 70))
    bend = np.cumsum(dice.normal(steps)) * dice.uniform(0, 0.06) + dice.normal(steps) * dice.uniform(0, 0.3)
    path = np.cumsum(np.exp(1j * (dice.uniform(0, 7) + np.cumsum(bend)))) * dice.uniform(1.5, 3) * scale * _FINE
    path = path - path[steps // 2] + complex(dice.random(), dice.random()) * len(canvas)
    width = max(1, round(dice.spread(0.5, 2) * scale * _FINE))
    cv2.polylines(canvas, [np.stack([path.real, path.imag], 1).astype(np.int32)], False, _opacity(dice), width)


def _scratch(canvas: Floats, dice: Dice, scale: float) -> None:
    """Long, straight and uneven, mostly along the film."""
    side, line = len(canvas), np.zeros_like(canvas)
    heading = np.exp(1j * (dice.choice([0, math.pi / 2, dice.uniform(0, 7)]) + dice.gauss(0, 0.03)))
    middle = complex(dice.random(), dice.random()) * side
    ends = [(int(end.real), int(end.imag)) for end in (middle - heading * side, middle + heading * side)]
    cv2.line(line, *ends, dice.uniform(0.2, 1), max(1, round(dice.spread(0.4, 1.5) * scale * _FINE)))
    depth = 1 + dice.uniform(0.2, 0.8) * dice.field(side, dice.choice([4, 24, 80]))
    np.maximum(canvas, line * depth.clip(0, 1.2), out=canvas)


def _opacity(dice: Dice) -> float:
    return min(1, dice.uniform(0.3, 1.6))


def _cover(dice: Dice, side: int, scale: float) -> Floats:
    canvas = np.zeros((side * _FINE, side * _FINE), np.float32)
    for _ in range(math.ceil(dice.spread(1, 20) * (side / 128) ** 2 / max(1, scale))):
        dice.choices([_mote, _fibre, _scratch], [73, 20, 7])[0](canvas, dice, scale)
    return blur(resize(canvas, side, cv2.INTER_AREA), dice.uniform(0.1, 1) * math.sqrt(scale))


def _lettered(picture: Floats, dice: Dice) -> Floats:
    """Signs and labels, whose thin strokes are no hairs."""
    side, zoom = len(picture), dice.choice([1, 1, dice.uniform(1, 2.5)])
    cover = resize(drawn.ink(dice, round(side / zoom)), side) * (dice.field(side, 2) > dice.uniform(-1, 0.5))
    turn = cv2.getRotationMatrix2D((side / 2, side / 2), dice.choice([0, 0, 90, dice.uniform(-40, 40)]), 1)
    cover = blur(cv2.warpAffine(cover, turn, (side, side)), dice.uniform(0.2, 1.1)).clip(0, 1)
    if dice.chance(0.6):
        picture = blur(picture, 6)
    colour = dice.choice([dice.uniform(0.7, 1), dice.uniform(0, 0.2)]) + dice.colour(-1, 1) * dice.choice([0, 0.1, 0.3])
    return picture + spread(cover) * (colour - picture)


def _night(dice: Dice, side: int) -> Floats:
    """A full sky, or only its brighter stars, which are the more like dust."""
    sky = drawn.stars(dice, side)
    if dice.chance(0.5):
        return sky
    count, width = math.ceil(dice.spread(6, 80)), dice.spread(0.6, 2)
    points = np.zeros_like(sky)
    peaks = dice.arrays.random((count, 1)) ** dice.uniform(1, 4) * dice.uniform(0.6, 1.5)
    points[tuple(dice.arrays.integers(0, side, (2, count)))] = peaks * (1 + 0.08 * dice.normal(count, 1) * [1, 0, -1])
    return blur(sky, 8) * dice.uniform(0.2, 1) + blur(points, width) * (6.3 * width * width)


def _make(dusty: bool, night: bool = False) -> Kind:
    def make(corpus: Corpus, dice: Dice, side: int) -> Example:
        """The truth's planes are the mask and what a mistake costs there."""
        enlarged = dice.chance(0.5)
        clean = _night(dice, side) if night else scenes.scene(corpus, dice, side, soft=float(enlarged), printed=0.04)
        if dice.chance(0.15):
            clean = _lettered(clean, dice)
        if dice.chance(0.2):
            clean = grey(clean)
        if dice.chance(0.6 if enlarged else 0.3):
            grainy = noise.grain(clean, dice) if dice.chance(0.5) else noise.white(clean, dice)
            clean = clean + (grainy - clean) * dice.uniform(0.1, 0.5)
        picture = clean.clip(0, 1)
        for _ in range(dice.choice([1, 1, 1, 1, 2]) * dusty):
            light = dice.chance(0.7)
            tone = dice.uniform(0.75, 1.05) if light else dice.uniform(0, 0.15)
            colour = tone + dice.colour(-1, 1) * dice.choice([0, 0.03, 0.1])
            # Dust lies on the film, so it can be far sharper than the picture.
            cover = spread(_cover(dice, side, dice.spread(0.5, 3) if enlarged else dice.uniform(0.5, 1.3)))
            picture = picture + cover * (colour - picture)
        # A scan that is out of focus, or has been descreened, softens the dust with the picture.
        softness = dice.uniform(1, 3.5) if dice.chance(0.12) else 0
        visible = np.abs(luma(blur(picture - clean.clip(0, 1), softness))) > _LEAST_VISIBLE
        picture = blur(picture, softness)
        if dice.chance(0.25):
            picture = picture + (picture - blur(picture, dice.uniform(0.6, 1.5))) * dice.uniform(0.2, 1)
        if dice.chance(0.4):
            picture = noise.white(picture, dice, 6)
        picture = compressed(picture, dice.randint(70, 98), 2) if dice.chance(0.4) else to_floats(to_bytes(picture))
        level = to_bytes(luma(picture))
        standing_out = blur(to_floats(cv2.absdiff(level, cv2.medianBlur(level, 7))), 1)
        return picture, cv2.merge([visible.astype(np.float32), 0.3 + 25 * standing_out])
    return make


KINDS: dict[str, Kind] = {"dusty": _make(True), "clean": _make(False), "stars": _make(False, night=True)}
