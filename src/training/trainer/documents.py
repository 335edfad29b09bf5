"""The ink finder's examples: print and handwriting on stained, shaded paper, with the other side showing through."""
import math

import cv2
import numpy as np

from . import drawn, scenes
from .arrays import LEVEL, Floats, blur, compressed, grey, normalized, resize, to_bytes, to_floats, to_rgb
from .corpus import Corpus
from .denoising import Example, Kind
from .rng import Random

_FINE = 2


def _handwriting(rng: Random, side: int, height: float) -> Floats:
    """Loops of changing size along a line, with a nib that is broader one way."""
    fine, size = side * _FINE, height * _FINE
    canvas = np.zeros((fine, fine), np.uint8)
    width, slant, pitch = size * rng.log_uniform(0.04, 0.2), rng.uniform(-0.2, 0.9), size * rng.uniform(2.2, 4.5)
    nib = np.exp(1j * rng.uniform(0, math.pi)) * width * rng.choice([0, 0.5, 1, 1.5])
    for baseline in np.arange(-rng.random() * pitch, fine + size, pitch):
        left = -rng.random() * 4 * size
        while left < fine:
            loops = rng.randint(2, 12)
            turn = np.linspace(0, 2 * math.pi * loops, 14 * loops)
            tall, wide, lift = (np.interp(turn, np.linspace(0, turn[-1], 2 * loops), rng.normal(2 * loops))
                                for _ in range(3))
            y = size * (0.4 * np.exp(0.55 * tall) * np.sin(turn) + 0.25 * lift)
            x = size * (turn * rng.uniform(0.08, 0.2) + (0.12 + 0.2 * wide) * np.cos(turn)) - slant * y
            word = left + x + 1j * (baseline + y)
            for share in np.linspace(0, 1, 1 + int(abs(nib) / 1.5)):
                points = (word + nib * share).view(np.float64).reshape(-1, 2)
                cv2.polylines(canvas, [points.astype(np.int32)], False, 255, max(2, round(width * 0.8)))
            left += x[-1] + size * rng.uniform(0.4, 2.5)
            cv2.circle(canvas, (int(left - size), int(baseline - size)), round(width * rng.random()), 255, -1)
    return resize(to_floats(canvas), side, cv2.INTER_AREA)


def _print(rng: Random, side: int, height: float) -> Floats:
    """Type at any size, slanted, and spread or starved as a press leaves it."""
    if height < 20 and rng.chance(0.6):
        return drawn.ink(rng, side)
    zoom = max(1, height / 16)
    source = drawn.ink(rng, round(side / zoom * 1.5) + 8, rng.randint(24, 40))
    warp = cv2.getRotationMatrix2D((len(source) / 2, len(source) / 2), rng.gauss(0, 2), zoom)
    warp[0, 1] -= rng.choice([0, 0, 0, 0.25]) * zoom
    warp[:, 2] = side / 2 - warp[:, :2].sum(1) * len(source) / 2
    cover = blur(cv2.warpAffine(source, warp, (side, side), flags=cv2.INTER_CUBIC), 0.7)
    ragged = rng.smooth_field(side, side // 3) * rng.uniform(0, 0.12)
    result: Floats = ((cover * (1 + 2 * ragged) - rng.uniform(0.25, 0.65)) * 2 * zoom + 0.5).clip(0, 1)
    return result * (cover > 0.1)


def _writing(rng: Random, side: int, by_hand: bool, height: float) -> Floats:
    cover = (_handwriting if by_hand else _print)(rng, side, height)
    if rng.chance(0.3):
        cover = cover * (rng.smooth_field(side, 2) > rng.uniform(-0.7, 0.7))
    if rng.chance(0.08):
        start, end = ((rng.randrange(-side, 2 * side), rng.randrange(-side, 2 * side)) for _ in range(2))
        cover = cv2.line(cover.copy(), start, end, 1, round(rng.log_uniform(1, 24)))
    return np.ascontiguousarray(cover.T) if rng.chance(0.1) else cover


def _paper(corpus: Corpus, rng: Random, side: int, age: float) -> Floats:
    """What paper, stains and light let through, as a density."""
    density = rng.smooth_field(side, 2) * rng.uniform(0, 0.12) + rng.smooth_field(side, 6) * rng.uniform(0, 0.05) * age
    density += normalized(blur(rng.normal(side, side), rng.log_uniform(0.5, 3))) * rng.log_uniform(0.004, 0.06) * age
    for _ in range(rng.choice([0, 0, 1, 2]) if age else 0):
        shape = rng.smooth_field(side, rng.randint(2, 6)) + rng.smooth_field(side, 16) * rng.uniform(0, 0.3)
        shape = (shape - rng.uniform(0, 1.8)) * rng.log_uniform(1, 20)
        density += shape.clip(0, 1) * rng.log_uniform(0.05, 0.6) + np.exp(-np.abs(shape)) * rng.uniform(0, 0.15)
    if rng.chance(0.3 * age):
        spots = (rng.smooth_field(side, rng.randint(10, side // 3)) - rng.uniform(1.3, 2.6)).clip(0, 1)
        density += spots * rng.log_uniform(0.1, 0.6)
    if rng.chance(0.25 * age):
        crease = np.zeros((side, side), np.float32)
        for _ in range(rng.randint(1, 4)):
            cv2.line(crease, (0, rng.randrange(side)), (side, rng.randrange(side)), 1, rng.randint(1, 4))
        density += blur(crease.T.copy() if rng.chance(0.5) else crease, rng.uniform(0.7, 3)) * rng.uniform(-0.1, 0.2)
    if rng.chance(0.2 * age):
        texture = grey(scenes.photo(corpus, rng, side, 0.3))[..., 0]
        density += (texture - blur(texture, 6)) * rng.uniform(0.1, 0.5)
    return to_rgb(density) * (1 + np.array([-1, 0, 1.5], np.float32) * rng.uniform(0, 0.25))


def _truth(cover: Floats, edge: float) -> Floats:
    """A stroke reaches to where it has faded to a share of its middle. A gap in one costs more than a speck."""
    middle = np.maximum(cv2.dilate(cover, np.ones((5, 5), np.uint8)), 0.35)
    ink = ((cover / middle - edge) * 6 + 0.5).clip(0, 1)
    result: Floats = cv2.merge([ink, 1 + ink])
    return result


def _make(by_hand: bool, age: float, written: bool = True) -> Kind:
    def make(corpus: Corpus, rng: Random, side: int) -> Example:
        """The truth's planes are the ink and what a mistake costs there."""
        height = rng.log_uniform(12, 48) if by_hand else rng.log_uniform(9, 70)
        cover = _writing(rng, side, by_hand, height) * written
        strength = rng.log_uniform(0.3, 2.2) if age else rng.uniform(1, 4)
        flow = np.exp((rng.smooth_field(side, rng.randint(3, 14)) * rng.uniform(0, 0.35)
                       + rng.smooth_field(side, side // 2) * rng.uniform(0, 0.2)) * age)
        if by_hand and rng.chance(0.5):
            # A pen that is lifted leaves hairlines, far paler than its other strokes.
            flow *= (1 + rng.smooth_field(side, side // 6) * rng.uniform(0.2, 0.6)).clip(0.3, 1)
        ink = 1 - cover * (1 - np.exp(-strength * flow))
        density = _paper(corpus, rng, side, age)
        if rng.chance(0.45 * age):
            back = blur(_writing(rng, side, by_hand, height)[:, ::-1].copy(), rng.uniform(0.8, 2.5))
            seeping = np.exp(rng.smooth_field(side, rng.randint(4, 20)) * rng.uniform(0.1, 0.45))
            density += to_rgb(back * seeping) * (min(strength, 1.3 if written else 0.6) * rng.uniform(0.08, 0.4))
        if rng.chance(0.3 * age):
            density += to_rgb(blur(cover, rng.uniform(1.5, 5))) * (strength * rng.uniform(0, 0.4))
        tint = 1 - np.array([0, 0.4, 1], np.float32) * rng.uniform(0, 0.35) * age
        picture = np.exp(-density) * to_rgb(ink) ** rng.colour(0.75, 1.15) * tint * rng.uniform(0.55, 1)
        softness = rng.uniform(0.3, 1.5) if height > 14 and age else rng.uniform(0, 0.6)
        picture = blur(picture, softness)
        if rng.chance(0.2):
            picture = picture + (picture - blur(picture, 1.5)) * rng.uniform(0.3, 1.2)
        picture = picture + rng.normal(side, side, rng.choice([1, 3])) * (rng.log_uniform(0.5, 10) * LEVEL)
        picture = picture * rng.choice([1, 1, 1, 1.25])
        picture = compressed(picture, rng.randint(40, 95), 2) if rng.chance(0.4) else to_floats(to_bytes(picture))
        return grey(picture), _truth(blur(cover, softness), 0.33 if age else 0.45)
    return make


KINDS: dict[str, Kind] = {
    "handwritten": _make(by_hand=True, age=1),
    "printed": _make(by_hand=False, age=1),
    "modern": _make(by_hand=False, age=0),
    "blank": _make(by_hand=True, age=1, written=False),
}
