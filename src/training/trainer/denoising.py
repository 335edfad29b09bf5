"""The denoiser's examples: each kind of damage on the scenes that it comes with, and what befalls a file afterwards."""
from typing import Callable

import cv2
import numpy as np

from . import camera, drawn, noise, scenes
from .arrays import LEVEL, Floats, compressed, grey, resize, spread, to_bytes, to_floats, turned
from .corpus import Corpus
from .dice import Dice

Example = tuple[Floats, Floats]
Kind = Callable[[Corpus, Dice, int], Example]

_GREY_SHARE = 0.2
_JPEG_BLOCK = 16


def _laid(damage: Callable[[Floats, Dice], Floats], jpeg: float, grey_share: float = _GREY_SHARE) -> Kind:
    def make(corpus: Corpus, dice: Dice, side: int) -> Example:
        clean, is_grey = scenes.scene(corpus, dice, side, soft=0.15), dice.chance(grey_share)
        if is_grey:
            clean = grey(clean)
        noisy = damage(clean, dice)
        if is_grey:
            noisy = spread(noisy[..., 1])
        return _delivered(*_captioned(noisy, clean, dice), dice, jpeg)
    return make


def _over_white(damage: Callable[[Floats, Dice], Floats], share: float) -> Callable[[Floats, Dice], Floats]:
    return lambda picture, dice: damage(noise.white(picture, dice, 25) if dice.chance(share) else picture, dice)


def _shot(in_camera: bool) -> Kind:
    def make(corpus: Corpus, dice: Dice, side: int) -> Example:
        zoom = dice.choice([0.5, dice.uniform(0.45, 0.9), dice.uniform(1.1, 1.8)]) if dice.chance(0.17) else 1
        span = round(side / zoom / 2) * 2
        scene = scenes.scene(corpus, dice, span, soft=0.75 if zoom <= 1 else 0.3)
        if dice.chance(0.4 if in_camera else 0.7):
            scene = scene * dice.spread(0.4 if in_camera else 0.15, 1)
        shot = dice.spread(6e-5, 4e-3) if in_camera else dice.spread(1.2e-4, 3e-2)
        frames = camera.Camera.draw(dice, shot).expose(scene, dice)
        way = dice.randrange(8)
        frames = turned(frames[0], way), turned(frames[1], way)
        if in_camera:
            frames = camera.finished(*frames, dice)
        if span != side:
            method = dice.choice([cv2.INTER_AREA, cv2.INTER_LINEAR]) if span > side else cv2.INTER_CUBIC
            frames = resize(frames[0], side, method), resize(frames[1], side, method)
        if dice.chance(0.12):
            frames = grey(frames[0]), grey(frames[1])
        return _delivered(*frames, dice, jpeg=0.2)
    return make


def _real(corpus: Corpus, dice: Dice, side: int) -> Example:
    """A real pair. There are few, so each is varied in ways that keep it true."""
    if not corpus.pairs:
        return _shot(False)(corpus, dice, side)
    pair, way = dice.choice(corpus.pairs), dice.randrange(8)
    top, left = (dice.randint(0, length - side) for length in pair[0].shape[:2])
    noisy, clean = (to_floats(turned(frame[top:top + side, left:left + side], way)) for frame in pair)
    if dice.chance(0.3):
        noisy, clean = noisy[..., ::-1].copy(), clean[..., ::-1].copy()
    if dice.chance(0.3):
        noisy = clean + (noisy - clean) * dice.uniform(0.4, 1)
    if dice.chance(0.35):
        # The pairs show little but flat cards, so another scene lends them detail.
        detail = scenes.scene(corpus, dice, side, soft=0.85, printed=0.15)
        detail = (detail - cv2.mean(detail)[:3]).astype(np.float32) * clean * dice.uniform(0.5, 2)
        noisy, clean = noisy + detail * (noisy > 0), clean + detail
    if dice.chance(0.4):
        gains = dice.colour(0.85, 1.15) * dice.spread(0.7, 1.8)
        noisy, clean = noisy * gains, clean * gains
    if dice.chance(0.05):
        noisy, clean = grey(noisy), grey(clean)
    return _delivered(noisy, clean, dice, jpeg=0.08)


def _lab(corpus: Corpus, dice: Dice, side: int) -> Example:
    clean = drawn.cells(dice, side) if dice.chance(0.65) else grey(scenes.scene(corpus, dice, side, soft=0.9))
    noisy = noise.photons(clean, dice)
    if dice.chance(0.25):
        # Stretched after it was counted, so that only some levels occur.
        step = dice.uniform(1, 4) * LEVEL
        noisy = np.round(noisy / step) * step
    if dice.chance(0.1):
        noisy = spread(dice.choice([noise.hot_pixels, noise.bands])(noisy, dice)[..., 1])
    # Deep images are neither rounded nor clipped.
    return (noisy, clean) if dice.chance(0.3) else _delivered(noisy, clean, dice, jpeg=0.04)


def _untouched(jpeg: float) -> Kind:
    def make(corpus: Corpus, dice: Dice, side: int) -> Example:
        textured = dice.chance(0.12)
        clean = drawn.heap(dice, side) if textured else scenes.scene(corpus, dice, side, soft=0.4, printed=0.2)
        if dice.chance(0.45):
            clean = noise.native(clean, dice)
        if dice.chance(0.5 if textured else _GREY_SHARE):
            clean = grey(clean)
        clean = to_floats(to_bytes(clean))
        return _delivered(clean, clean, dice, jpeg, worst=10)
    return make


def _captioned(noisy: Floats, clean: Floats, dice: Dice) -> Example:
    """Now and then a clean panel covers a part, as in a figure or a screenshot."""
    if not dice.chance(0.04):
        return noisy, clean
    side = len(clean)
    panel = drawn.page(dice, side)
    if np.array_equal(noisy[..., 0], noisy[..., 1]):
        panel = grey(panel)
    covered = np.zeros(clean.shape, bool)
    covered[:dice.randrange(side)] = True
    covered = turned(covered, dice.randrange(8))
    return np.where(covered, panel, noisy), np.where(covered, panel, clean)


def _delivered(noisy: Floats, clean: Floats, dice: Dice, jpeg: float, worst: int = 45) -> Example:
    """Rounded to bytes, and perhaps compressed. Most JPEGs keep their grid; a cropped one has it elsewhere."""
    if not dice.chance(jpeg):
        return to_floats(to_bytes(noisy)), clean.clip(0, 1)
    top, left = (dice.randrange(_JPEG_BLOCK), dice.randrange(_JPEG_BLOCK)) if dice.chance(0.2) else (0, 0)
    quality = dice.randint(worst, 95) if dice.chance(0.55) else dice.randint(75, 97)
    shifted = cv2.copyMakeBorder(noisy, top, 0, left, 0, cv2.BORDER_REFLECT)
    return compressed(shifted, quality, dice.choice([0, 2, 2, 2]))[top:, left:], clean.clip(0, 1)


KINDS: dict[str, Kind] = {
    "white": _laid(noise.white, jpeg=0.2, grey_share=0.38),
    "scattered": _laid(noise.scattered, jpeg=0.15, grey_share=0.4),
    "grain": _laid(noise.grain, jpeg=0.3, grey_share=0.3),
    "specks": _laid(_over_white(noise.specks, 0.25), jpeg=0.75),
    "hot": _laid(_over_white(noise.hot_pixels, 0.8), jpeg=0.2, grey_share=0.1),
    "bands": _laid(_over_white(noise.bands, 0.85), jpeg=0.2),
    "raw": _shot(in_camera=False),
    "camera": _shot(in_camera=True),
    "real": _real,
    "lab": _lab,
    "jpeg": _untouched(jpeg=1),
    "clean": _untouched(jpeg=0),
}
