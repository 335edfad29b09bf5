"""Patterns that repeat, as on cloth, blinds, grilles and tiles. Few photographs have them, and they pass for noise."""
import math

import numpy as np

from .arrays import Floats, blur, spread
from .dice import Dice


def patterned(picture: Floats, dice: Dice) -> Floats:
    """The picture with a pattern over some or all of it, in panels that lie at different angles."""
    side, period = len(picture), dice.spread(2.4, 18)
    pattern = _weave(dice, side, period)
    for _ in range(dice.choice([0, 1, 2])):
        pattern = np.where(dice.field(side, 3) > 0.3, _weave(dice, side, period), pattern)
    cover = ((dice.field(side, dice.randint(2, 4)) + dice.uniform(0, 1.5)) * dice.spread(1, 20)).clip(0, 1)
    depth = dice.colour(0.8, 1) if dice.chance(0.75) else dice.colour(-0.5, 1)
    ground = picture + (blur(picture, 2) - picture) * spread(cover) * dice.random()
    shade = 1 + spread(blur(pattern * cover, dice.uniform(0, 0.6))) * depth * dice.spread(0.06, 0.6)
    result: Floats = (ground * shade).clip(0, 1)
    return result


def _weave(dice: Dice, side: int, period: float) -> Floats:
    angle = dice.uniform(0, math.pi) if dice.chance(0.8) else dice.choice([0, math.pi / 2])
    warp = _stripes(dice, side, period, angle)
    if dice.chance(0.55):
        return warp
    weft = _stripes(dice, side, period * dice.choice([1, dice.spread(0.9, 3)]), angle + dice.uniform(1.2, 1.9))
    return dice.choice([warp * weft, (warp + weft) / 2, np.minimum(warp, weft)])


def _stripes(dice: Dice, side: int, period: float, angle: float) -> Floats:
    """From −1 to 1, bent by folds and perspective."""
    steps = np.arange(side, dtype=np.float32)
    knots = dice.randint(2, 4)
    distance = steps * math.cos(angle) + steps[:, None] * math.sin(angle)
    distance += dice.field(side, knots) * (side / knots * dice.spread(0.005, 0.15))
    wave = np.sin(distance * (2 * math.pi / period) + dice.uniform(0, 7))
    # Only wide stripes have room for hard edges.
    hardness = dice.uniform(1, max(1, period / 4))
    stripes: Floats = (wave * hardness + dice.uniform(-0.7, 0.7) * (hardness - 1)).clip(-1, 1)
    return stripes
