"""The dust finder's examples: film and prints with dust, scratches and cracks, among all that only looks like these."""
import math

import cv2
import numpy as np

from . import cracks, debris, drawn, likenesses, noise, scenes
from .arrays import LEVEL, Floats, blur, compressed, grey, luma, to_bytes, to_floats, to_rgb
from .corpus import Corpus
from .denoising import Example, Kind
from .rng import Random

_LEAST_VISIBLE = 5 * LEVEL


def _night(rng: Random, side: int) -> Floats:
    """A full sky, or only its brighter stars, which are the more like dust."""
    sky = drawn.stars(rng, side)
    if rng.chance(0.5):
        return sky
    count, width = math.ceil(rng.log_uniform(4, 80)), rng.log_uniform(0.6, 2)
    points = np.zeros_like(sky)
    peaks = rng.arrays.random((count, 1)) ** rng.uniform(1, 4) * rng.uniform(0.6, 2.5)
    points[tuple(rng.arrays.integers(0, side, (2, count)))] = peaks * (1 + 0.08 * rng.normal(count, 1) * [1, 0, -1])
    return blur(sky, 8) * rng.uniform(0.2, 1) + blur(points, width) * (6.3 * width * width)


def _standing_out(picture: Floats, size: int) -> Floats:
    level = to_bytes(luma(picture))
    return to_floats(cv2.absdiff(level, cv2.medianBlur(level, size)))


def _scene(corpus: Corpus, rng: Random, side: int, enlarged: bool) -> Floats:
    """Of a few crops the one with the boldest specks of its own, since most have none to learn from."""
    crops = [scenes.scene(corpus, rng, side, soft=0.6 * enlarged, printed=0.03) for _ in range(rng.choice([1, 1, 3]))]
    picture = max(crops, key=lambda crop: float((_standing_out(crop, 5) ** 3).mean())) if crops[1:] else crops[0]
    for paint in rng.choices(list(likenesses.PAINTERS), list(likenesses.PAINTERS.values()), k=rng.choice([0, 0, 1, 1])):
        picture = paint(picture, rng)
    return picture


def _screened(picture: Floats, rng: Random, period: float) -> Floats:
    """As a press prints it, in one ink or three."""
    y, x = np.indices(picture.shape[:2], np.float32) * np.float32(2 * math.pi / period)
    first, inks = rng.uniform(0, math.pi), []
    for angle in first + np.radians([0, 30, 75] if rng.chance(0.7) else [0, 0, 0]):
        cosine, sine = math.cos(angle), math.sin(angle)
        inks.append((np.cos(x * cosine + y * sine) + np.cos(y * cosine - x * sine)) * 0.25 + 0.5)
    picture = blur(picture, period / 4)
    dots = blur(((picture - cv2.merge(inks)) * period * 0.5 + 0.5).clip(0, 1), rng.uniform(0.5, 1))
    result: Floats = picture + (dots - picture) * rng.uniform(0.4, 1)
    return result


def _shade(rng: Random, light: bool) -> Floats:
    """Dust is white on a negative or a dark print, and black on a slide."""
    tone = rng.uniform(0.75, 1.05) if light else rng.uniform(0, 0.15)
    return tone + rng.colour(-1, 1) * rng.choice([0, 0.02, 0.05, 0.1])


def _shows(change: Floats) -> Floats:
    red, green, blue = cv2.split(np.abs(change) - np.float32(_LEAST_VISIBLE))
    result: Floats = (np.maximum(np.maximum(red, green), blue) > 0).astype(np.float32)
    return result


def _scanned(picture: Floats, rng: Random) -> Floats:
    if rng.chance(0.3):
        picture = picture + (picture - blur(picture, rng.uniform(0.6, 1.5))) * rng.uniform(0.2, 1)
    if rng.chance(0.35):
        picture = noise.white(picture, rng, 6)
    return compressed(picture, rng.randint(70, 98), 2) if rng.chance(0.45) else to_floats(to_bytes(picture))


def _aged(picture: Floats, rng: Random) -> tuple[Floats, Floats]:
    """As an old print, faded and toned; and the colour of its paper."""
    tone = np.array([1, 0.93, 0.8], np.float32) ** rng.choice([0, rng.uniform(0, 1), rng.uniform(1, 3)])
    paper = tone ** rng.uniform(0.2, 0.8) * rng.uniform(0.8, 1)
    picture = (grey(picture) if rng.chance(0.8) else picture).clip(0, 1) ** (rng.uniform(0.8, 1.6) / tone)
    black = tone ** 2 * rng.uniform(0, 0.25)
    return black + picture * (paper * rng.uniform(0.75, 1) - black), paper


def _broken(picture: Floats, paper: Floats, rng: Random) -> Floats:
    """What cracks change. The lifted emulsion may cast a thin shadow to one side."""
    cover = cracks.cracks(rng, len(picture))
    shadow = np.roll(cover, (rng.randint(-2, 2), rng.randint(-2, 2)), (0, 1)) * rng.choice([0, rng.uniform(0, 0.45)])
    shaded = picture * to_rgb(1 - shadow)
    return shaded + to_rgb(cover) * (paper - shaded) - picture


def _make(dusty: float, scratched: float, night: bool = False, heavy: bool = False, cracked: bool = False) -> Kind:
    def make(corpus: Corpus, rng: Random, side: int) -> Example:
        """The truth's planes are the dust and cracks, the scratches, and what a mistake costs there."""
        enlarged = rng.chance(0.55)
        clean = _night(rng, side) if night else _scene(corpus, rng, side, enlarged)
        # All of the scene came through one lens. What lies on the film did not.
        clean = blur(clean, rng.log_uniform(0.5, 1.6) if enlarged else rng.uniform(0, 0.5))
        paper = rng.colour(0.9, 1)
        if rng.chance(0.7 if cracked else 0.15):
            clean, paper = _aged(clean, rng)
        elif rng.chance(0.12):
            clean = grey(clean)
        period = rng.uniform(3, 9) if rng.chance(0.06) else 0
        if rng.chance(0.75 if enlarged else 0.35) and not period:
            clean = clean + (noise.grain(clean, rng) - clean) * rng.uniform(0.15, 0.8)
        clean = _screened(clean, rng, period) if period else clean.clip(0, 1)
        scale, light = rng.log_uniform(0.5, 2.8) if enlarged else rng.uniform(0.5, 1.3), rng.chance(0.75)
        grooves = specks = np.zeros_like(clean)
        if rng.chance(scratched):
            # A scratch through one dye has that dye's colour.
            depth = to_rgb(debris.scratches(rng, side, scale)) * rng.colour(rng.choice([1, 1, 0.8, 0.3]), 1)
            grooves = depth * (rng.choice([1 - clean, np.full_like(clean, 0.6)]) if light else -clean)
            grooves = (clean + grooves).clip(0, 1) - clean
        if rng.chance(dusty):
            specks = to_rgb(debris.dust(rng, side, scale, heavy)) * (_shade(rng, light) - clean - grooves)
        if cracked:
            specks = specks + _broken(clean + grooves + specks, paper, rng)
        # A scan that is out of focus, or has been descreened, softens the dust with the picture.
        softness = rng.uniform(1, 3.2) if rng.chance(0.08) and not period else 0
        picture = _scanned(blur(clean + grooves + specks, softness), rng)
        dust, scratch = _shows(blur(specks, softness) * (1.5 if softness else 1)), _shows(blur(grooves, softness))
        cost = 0.3 + 25 * blur(_standing_out(picture, 5 if period else 9), 1) * (0.3 if period else 1)
        return picture, cv2.merge([dust, scratch * (1 - dust), cost + 0.7 * np.maximum(scratch, dust)])
    return make


KINDS: dict[str, Kind] = {
    "dusty": _make(1, 0),
    "scratched": _make(0.6, 1),
    "filthy": _make(1, 0.1, heavy=True),
    "cracked": _make(0.5, 0, cracked=True),
    "clean": _make(0, 0),
    "stars": _make(0, 0, night=True),
}
