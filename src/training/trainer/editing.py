"""What happens to a photograph after the camera. Each edit befalls the noisy picture and its truth alike."""
import math
from typing import Callable

import cv2
import numpy as np

from .arrays import Floats, blur, compressed, grey, mix, resize
from .rng import Random

Pair = tuple[Floats, Floats]
Edit = Callable[[Floats], Floats]


def _brightening(rng: Random) -> Edit:
    """A gamma, a curve that lifts the shadows alone, or more exposure, and perhaps a new black."""
    gamma, lift, gain = rng.uniform(0.55, 1), rng.log_uniform(1.2, 3.5), rng.log_uniform(1.1, 2.5)
    curves: list[Edit] = [lambda x: (x + 0.004) ** gamma - math.pow(0.004, gamma),
                          lambda x: lift * x / (1 + (lift - 1) * x),
                          lambda x: x * gain]
    curve, black = rng.choice(curves), rng.choice([0, 0, rng.uniform(-0.08, 0.1)])
    return lambda picture: (curve(picture) - black) / (1 - black)


def _contrast(rng: Random) -> Edit:
    amount = rng.uniform(0.2, 0.9)
    return lambda x: x + (x * x * (3 - 2 * x) - x) * amount


def _colouring(rng: Random) -> Edit:
    saturation = rng.uniform(1.1, 2) if rng.chance(0.85) else rng.uniform(0.3, 1)
    balance = rng.colour(0.8, 1.2) if rng.chance(0.4) else np.ones(3, np.float32)
    matrix = balance[:, None] * (saturation * np.eye(3) + (1 - saturation) * np.array([0.299, 0.587, 0.114]))
    return lambda picture: mix(picture, matrix.astype(np.float32))


def _sharpening(rng: Random) -> Edit:
    radius, amount, in_colour = rng.log_uniform(0.5, 2.5), rng.log_uniform(0.3, 2.2), rng.chance(0.5)

    def sharpen(picture: Floats) -> Floats:
        detail = picture - blur(picture, radius)
        return picture + (detail if in_colour else grey(detail)) * amount
    return sharpen


def _clarity(rng: Random) -> Edit:
    knots, amount = rng.randint(4, 12), rng.uniform(0.2, 0.8)
    return lambda x: x + grey(x - resize(resize(x, knots, cv2.INTER_AREA), len(x))) * amount


def _colour_smoothing(rng: Random) -> Edit:
    """What raw converters do by default, which leaves luma grain with broad blotches."""
    radius = rng.log_uniform(0.8, 4)
    return lambda picture: grey(picture) + blur(picture - grey(picture), radius)


def _resizing(rng: Random, span: int, side: int) -> Edit:
    methods = [cv2.INTER_CUBIC, cv2.INTER_LANCZOS4, cv2.INTER_LINEAR] + [cv2.INTER_AREA] * (3 if span > side else 0)
    method = rng.choice(methods)
    return lambda picture: resize(picture, side, method)


_PROBABILITIES = {
    _brightening: 0.7, _contrast: 0.2, _colouring: 0.55, _sharpening: 0.6, _clarity: 0.15, _colour_smoothing: 0.15}


def edited(noisy: Floats, clean: Floats, rng: Random, side: int) -> Pair:
    """Some edits in any order, among which the pair is brought to a side and may be saved as a JPEG."""
    edits = [draw(rng) for draw, probability in _PROBABILITIES.items() if rng.chance(probability)]
    shortfall = rng.uniform(0.12, 0.35) / (float(clean.mean()) + 0.01)
    if shortfall > 1.3 and rng.chance(0.6):
        # Nobody posts a picture that is too dark to make out.
        edits.append(lambda picture: picture * min(shortfall, 3))
    if len(noisy) != side:
        edits.append(_resizing(rng, len(noisy), side))
    rng.shuffle(edits)
    if rng.chance(0.15):
        # Sites sharpen once more after they have resized.
        edits.append(_sharpening(rng))
    saved_before = rng.randrange(len(edits)) if edits and rng.chance(0.25) else -1
    noisy, clean = noisy.clip(0, 1), clean.clip(0, 1)
    for number, edit in enumerate(edits):
        if number == saved_before:
            noisy = compressed(noisy, rng.randint(72, 97), rng.choice([0, 2]))
        noisy, clean = edit(noisy).clip(0, 1), edit(clean).clip(0, 1)
    return noisy, clean
