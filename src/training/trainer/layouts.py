"""Whole pages as they look from afar: columns, headings, tables, panels and pictures on paper."""
from functools import cache

import cv2
import numpy as np

from . import lettering, scenes
from .arrays import Floats, resize, to_rgb
from .corpus import Corpus
from .rng import Random

_TEXTS = 120
_TEXT_SIDE = 320


@cache
def _text(number: int) -> Floats:
    """Drawing text is slow, so pages cut their blocks from a few planes of it. Later ones have larger type."""
    rng = Random(number)
    if number % 6 == 5:
        return resize(lettering.handwriting(rng, 2 * _TEXT_SIDE, rng.uniform(8, 20)), _TEXT_SIDE, cv2.INTER_AREA)
    return resize(lettering.type_(rng, 2 * _TEXT_SIDE, 7 * 10 ** (number / _TEXTS) ** 3), _TEXT_SIDE, cv2.INTER_AREA)


def _write(block: Floats, rng: Random, colour: Floats) -> None:
    height, width = block.shape[:2]
    top, left = rng.randint(0, _TEXT_SIDE - height), rng.randint(0, _TEXT_SIDE - width)
    cover = _text(rng.randrange(_TEXTS))[top:top + height, left:left + width] * np.float32(rng.uniform(0.35, 1.4))
    block += to_rgb(np.minimum(cover, 1)) * (colour - block)


def _rule(block: Floats, rng: Random, colour: Floats) -> None:
    block[::rng.randint(5, 30)] = block[-1] = colour
    if rng.chance(0.6):
        block[:, ::rng.randint(6, 70)] = block[:, -1] = colour


def _fill(block: Floats, corpus: Corpus, rng: Random) -> None:
    what, ink = rng.random(), rng.colour(0, 0.7) if rng.chance(0.15) else rng.colour(0, 0.1) + rng.uniform(0, 0.3)
    if what < 0.14:
        height, width = block.shape[:2]
        picture = cv2.resize(scenes.crop(rng.choice(corpus.photos), rng, 128, rng.uniform(0.25, 0.6)), (width, height))
        block *= to_rgb(picture[..., 1]) if rng.chance(0.3) else picture
    elif what < 0.26:
        block *= rng.colour(0.6, 1) * rng.choice([1, 1, rng.uniform(0.1, 1)])
        _write(block, rng, ink if block[0, 0].mean() > 0.4 else rng.colour(0.9, 1))
    elif what < 0.4:
        _rule(block, rng, ink)
        _write(block, rng, ink)
    elif what < 0.85:
        _write(block, rng, ink)


def page(corpus: Corpus, rng: Random, width: int, height: int) -> Floats:
    """Each side is from 48 to 320 pixels."""
    paper = rng.choices([rng.colour(0.95, 1), np.array([1, 0.92, 0.7], np.float32) ** rng.uniform(0.3, 1.8),
                         rng.colour(0.55, 1)], [75, 16, 9])[0]
    sheet = np.full((height, width, 3), paper, np.float32)
    if rng.chance(0.1):
        _rule(sheet, rng, paper * (1 - np.array([1, 0.7, 0.3], np.float32) * rng.uniform(0.1, 0.5)))
    if rng.chance(0.15):
        # A cover, a banner or a letterhead runs to the sheet's edge.
        start, end = rng.choice([(0, height), (0, rng.randint(8, height // 2)), (rng.randint(height // 2, height - 8),
                                                                                 height)])
        picture = cv2.resize(scenes.crop(rng.choice(corpus.photos), rng, 128, 0.3), (width, end - start))
        sheet[start:end] *= picture if rng.chance(0.5) else rng.colour(0.1, 1)
    left, right, top, bottom = (round(length * rng.uniform(0.02, 0.16)) for length in (width, width, height, height))
    while top < height - bottom - 6:
        end = min(height - bottom, top + round(height * rng.log_uniform(0.08, 0.9)))
        edges = np.linspace(left, width - right + 3, rng.choice([2, 2, 2, 3, 4])).astype(int)
        for start, stop in zip(edges, edges[1:]):
            _fill(sheet[top:end, start:stop - 3], corpus, rng)
        top = end + rng.randint(0, height // 12)
    return sheet
