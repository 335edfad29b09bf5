"""Patterns that repeat, as on cloth, blinds, grilles and tiles. Few photographs have them, and they pass for noise."""
import math

import numpy as np

from .arrays import Floats, blur, to_rgb
from .rng import Random


def patterned(picture: Floats, rng: Random) -> Floats:
    """The picture with a pattern over some or all of it, in panels that lie at different angles."""
    side, period = len(picture), rng.log_uniform(2.4, 18)
    pattern = _weave(rng, side, period)
    for _ in range(rng.choice([0, 1, 2])):
        pattern = np.where(rng.smooth_field(side, 3) > 0.3, _weave(rng, side, period), pattern)
    cover = ((rng.smooth_field(side, rng.randint(2, 4)) + rng.uniform(0, 1.5)) * rng.log_uniform(1, 20)).clip(0, 1)
    depth = rng.colour(0.8, 1) if rng.chance(0.75) else rng.colour(-0.5, 1)
    ground = picture + (blur(picture, 2) - picture) * to_rgb(cover) * rng.random()
    shade = 1 + to_rgb(blur(pattern * cover, rng.uniform(0, 0.6))) * depth * rng.log_uniform(0.06, 0.6)
    result: Floats = (ground * shade).clip(0, 1)
    return result


def _weave(rng: Random, side: int, period: float) -> Floats:
    angle = rng.uniform(0, math.pi) if rng.chance(0.8) else rng.choice([0, math.pi / 2])
    warp = _stripes(rng, side, period, angle)
    if rng.chance(0.55):
        return warp
    weft = _stripes(rng, side, period * rng.choice([1, rng.log_uniform(0.9, 3)]), angle + rng.uniform(1.2, 1.9))
    return rng.choice([warp * weft, (warp + weft) / 2, np.minimum(warp, weft)])


def _stripes(rng: Random, side: int, period: float, angle: float) -> Floats:
    """From −1 to 1, bent by folds and perspective."""
    steps = np.arange(side, dtype=np.float32)
    knots = rng.randint(2, 4)
    distance = steps * math.cos(angle) + steps[:, None] * math.sin(angle)
    distance += rng.smooth_field(side, knots) * (side / knots * rng.log_uniform(0.005, 0.15))
    wave = np.sin(distance * (2 * math.pi / period) + rng.uniform(0, 7))
    # Only wide stripes have room for hard edges.
    hardness = rng.uniform(1, max(1, period / 4))
    stripes: Floats = (wave * hardness + rng.uniform(-0.7, 0.7) * (hardness - 1)).clip(-1, 1)
    return stripes
