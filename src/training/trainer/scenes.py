"""Clean scenes: crops of the corpus in many scales and tones, and drawn ones."""
import cv2
import numpy as np

from . import drawn
from .arrays import Bytes, Floats, blur, dihedral, grey, resize, to_floats, to_rgb
from .corpus import Corpus
from .patterns import patterned
from .rng import Random


def scene(corpus: Corpus, rng: Random, side: int, soft: float = 0.25, printed: float = 0.06) -> Floats:
    """`soft` is the share enlarged like a camera's full-size frame, and `printed` the share of pages and drawings."""
    if rng.chance(printed):
        if rng.chance(0.3):
            return drawn.diagram(rng, side)
        if corpus.screens and rng.chance(0.4):
            return crop(rng.choice(corpus.screens), rng, side, rng.choice([1, 1, 0.5]))
        return blur(drawn.page(rng, side), rng.uniform(0.5, 1.5) if rng.chance(soft) else 0)
    if rng.chance(0.085):
        return rng.choice([drawn.stars, drawn.stars, drawn.dead_leaves])(rng, side)
    picture = photo(corpus, rng, side, soft)
    return patterned(picture, rng) if rng.chance(0.1 * (1 - soft)) else picture


def photo(corpus: Corpus, rng: Random, side: int, soft: float) -> Floats:
    zoom = rng.log_uniform(1.2, 3.5) if rng.chance(soft) else rng.uniform(0.5, 0.9) if rng.chance(0.15) else 1
    # Of two crops the busier, or skies and walls would be most of what is learned.
    crops = [crop(picture, rng, side, zoom)
             for picture in rng.choices(corpus.photos, [each.size for each in corpus.photos], k=rng.choice([1, 2]))]
    return _retoned(max(crops, key=lambda part: float(np.abs(part[1::4] - part[:-1:4]).mean())), rng)


def night(corpus: Corpus, rng: Random, side: int, soft: float) -> Floats:
    """A scene by little light: perhaps under an empty sky, with lamps and lettered signs."""
    picture = scene(corpus, rng, side, soft)
    if rng.chance(0.2):
        picture = lettered(picture, rng).clip(0, 1)
    if rng.chance(0.45):
        outline = rng.smooth_field(side, 2) + rng.smooth_field(side, rng.randint(4, 30)) * rng.uniform(0, 0.3)
        cover = blur(((outline + rng.uniform(-0.5, 1)) * 40).clip(0, 1), rng.uniform(0.6, 1.3))
        sky = to_rgb(np.exp(rng.smooth_field(side, rng.randint(2, 4)) * rng.uniform(0, 0.2))) * rng.colour(0.5, 1)
        picture = picture + to_rgb(cover) * (sky * rng.uniform(0.15, 0.8) - picture)
    picture = picture.clip(0, 1) ** rng.uniform(1, 1.6) * (rng.colour(0.75, 1) * rng.log_uniform(0.3, 1))
    if rng.chance(0.15):
        lamps, width = np.zeros_like(picture), rng.uniform(0.7, 2)
        for _ in range(rng.randint(1, 12)):
            lamps[rng.randrange(side), rng.randrange(side)] = rng.colour(0.4, 1) * rng.log_uniform(0.15, 3)
        picture = picture + blur(lamps, width) * (6.3 * width * width)
    return picture.clip(0, 1)


def lettered(picture: Floats, rng: Random) -> Floats:
    """With signs and labels, whose thin strokes pass for noise or hairs."""
    side, zoom = len(picture), rng.choice([1, 1, rng.uniform(1, 2.5)])
    cover = resize(drawn.ink(rng, round(side / zoom)), side) * (rng.smooth_field(side, 2) > rng.uniform(-1, 0.5))
    turn = cv2.getRotationMatrix2D((side / 2, side / 2), rng.choice([0, 0, 90, rng.uniform(-40, 40)]), 1)
    cover = blur(cv2.warpAffine(cover, turn, (side, side)), rng.uniform(0.2, 1.1)).clip(0, 1)
    if rng.chance(0.6):
        picture = blur(picture, 6)
    colour = rng.choice([rng.uniform(0.7, 1), rng.uniform(0, 0.2)]) + rng.colour(-1, 1) * rng.choice([0, 0.1, 0.3])
    return picture + to_rgb(cover) * (colour - picture)


def crop(picture: Bytes, rng: Random, side: int, zoom: float) -> Floats:
    span = min(round(side / zoom), *picture.shape[:2])
    top, left = (rng.randint(0, length - span) for length in picture.shape[:2])
    part = to_floats(dihedral(picture[top:top + span, left:left + span], rng.randrange(8)))
    if span == side:
        return part
    return resize(part, side, cv2.INTER_AREA if span > side else cv2.INTER_CUBIC).clip(0, 1)


def _retoned(picture: Floats, rng: Random) -> Floats:
    if rng.chance(0.2):
        picture = np.ascontiguousarray(picture[..., rng.sample(range(3), 3)])
    if rng.chance(0.3):
        picture = picture + (grey(picture) - picture) * rng.uniform(0, 0.7)
    if rng.chance(0.35):
        black = rng.uniform(0, 0.15)
        picture = picture * (rng.colour(0.85, 1) * rng.uniform(0.55, 1 - black)) + black
    return picture
