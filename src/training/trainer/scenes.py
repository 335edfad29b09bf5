"""Clean scenes: crops of the corpus in many scales and tones, and drawn ones."""
import cv2
import numpy as np

from . import drawn
from .arrays import Bytes, Floats, blur, grey, resize, to_floats, turned
from .corpus import Corpus
from .dice import Dice
from .patterns import patterned


def scene(corpus: Corpus, dice: Dice, side: int, soft: float = 0.25, printed: float = 0.06) -> Floats:
    """`soft` is the share enlarged like a camera's full-size frame, and `printed` the share of pages and drawings."""
    if dice.chance(printed):
        if dice.chance(0.3):
            return drawn.diagram(dice, side)
        if corpus.screens and dice.chance(0.4):
            return crop(dice.choice(corpus.screens), dice, side, dice.choice([1, 1, 0.5]))
        return blur(drawn.page(dice, side), dice.uniform(0.5, 1.5) if dice.chance(soft) else 0)
    if dice.chance(0.07):
        return dice.choice([drawn.stars, drawn.stars, drawn.heap])(dice, side)
    picture = photo(corpus, dice, side, soft)
    return patterned(picture, dice) if dice.chance(0.1 * (1 - soft)) else picture


def photo(corpus: Corpus, dice: Dice, side: int, soft: float) -> Floats:
    zoom = dice.spread(1.2, 3.5) if dice.chance(soft) else dice.uniform(0.5, 0.9) if dice.chance(0.15) else 1
    # Of two crops the busier, or skies and walls would be most of what is learned.
    crops = [crop(dice.choice(corpus.photos), dice, side, zoom) for _ in range(dice.choice([1, 2]))]
    return _retoned(max(crops, key=lambda part: float(np.abs(part[1::4] - part[:-1:4]).mean())), dice)


def crop(picture: Bytes, dice: Dice, side: int, zoom: float) -> Floats:
    span = min(round(side / zoom), *picture.shape[:2])
    top, left = (dice.randint(0, length - span) for length in picture.shape[:2])
    part = to_floats(turned(picture[top:top + span, left:left + span], dice.randrange(8)))
    if span == side:
        return part
    return resize(part, side, cv2.INTER_AREA if span > side else cv2.INTER_CUBIC).clip(0, 1)


def _retoned(picture: Floats, dice: Dice) -> Floats:
    if dice.chance(0.2):
        picture = np.ascontiguousarray(picture[..., dice.sample(range(3), 3)])
    if dice.chance(0.3):
        picture = picture + (grey(picture) - picture) * dice.uniform(0, 0.7)
    if dice.chance(0.35):
        black = dice.uniform(0, 0.15)
        picture = picture * (dice.colour(0.85, 1) * dice.uniform(0.55, 1 - black)) + black
    return picture
