"""Noise that is laid on a finished picture. Each function gives the noisy picture."""
import numpy as np

from .arrays import LEVEL, Floats, blur, grey, luma, spread, unit
from .dice import Dice


def _strength(picture: Floats, dice: Dice, uneven: float) -> Floats:
    """A factor for each pixel, which may follow the position, the brightness or neither."""
    side = len(picture)
    if not dice.chance(uneven):
        return np.ones((1, 1, 1), np.float32)
    if dice.chance(0.55):
        return spread(np.exp(dice.field(side, dice.choice([2, 2, 3])) * dice.uniform(0.1, 0.5)))
    level = (picture if dice.chance(0.5) else grey(picture)).clip(0, 1)
    return dice.choice([np.sqrt(level * 1.8 + 0.1), level * 1.8 + 0.1, 1.4 - level])


def white(picture: Floats, dice: Dice, most: float = 65) -> Floats:
    sigma = dice.spread(2, most) if dice.chance(0.45) else dice.uniform(most / 13, most * 0.8)
    noise = dice.normal(*picture.shape)
    if dice.chance(0.12):
        shared = dice.choice([1, dice.random()])
        noise = noise * (1 - shared) ** 0.5 + spread(dice.normal(*picture.shape[:2])) * shared ** 0.5
    elif dice.chance(0.1):
        noise *= dice.colour(0.6, 1.4)
    if dice.chance(0.06):
        noise = unit(np.tanh(noise) if dice.chance(0.5) else noise * np.abs(noise) ** 0.5)
    return picture + noise * (_strength(picture, dice, 0.3) * (sigma * LEVEL))


def grain(picture: Floats, dice: Dice) -> Floats:
    """Film: clumps of silver, or of three dyes, strongest in the middle tones."""
    size, noise = dice.uniform(0.4, 1.4), spread(dice.normal(*picture.shape[:2]))
    if dice.chance(0.4):
        noise += dice.normal(*picture.shape) * dice.spread(0.2, 3)
    noise = unit(blur(noise, size))
    if dice.chance(0.25):
        noise = unit(noise + spread(dice.normal(*picture.shape[:2])) * dice.uniform(0.1, 0.6))
    if dice.chance(0.4):
        level = luma(picture)
        noise *= spread(np.sqrt(np.abs(level * (1 - level)) * 3.6 + 0.1))
    return picture + noise * (dice.uniform(3.5, 22) * LEVEL)


def counted(light: Floats, dice: Dice, peak: float) -> Floats:
    """Photons, `peak` of them at 1. Few make skewed noise, and more so where each is multiplied by chance."""
    if peak > 60 and dice.chance(0.7):
        nearly_normal: Floats = light + dice.normal(*light.shape) * np.sqrt(light / peak)
        return nearly_normal
    counts = dice.arrays.poisson(light * peak).astype(np.float32)
    if dice.chance(0.5):
        counts = dice.arrays.standard_gamma(counts, dtype=np.float32)
    return counts / peak


def photons(picture: Floats, dice: Dice) -> Floats:
    """A scientific camera: few photons, an offset and read noise."""
    level = luma(picture)
    peak, offset = dice.spread(3, 80) if dice.chance(0.6) else dice.spread(40, 800), float(level.min()) * dice.random()
    signal = np.maximum(level - offset, 0)
    noise = counted(signal, dice, peak) - signal
    noise += dice.normal(*level.shape) * (dice.spread(0.1, 2.5) / peak ** 0.5 * 0.2)
    if dice.chance(0.12):
        noise = blur(noise, dice.uniform(0.3, 0.6))
    return picture + spread(noise)


def scattered(picture: Floats, dice: Dice) -> Floats:
    """Noise in proportion to the light: photons in each channel, or the speckle of radar and ultrasound."""
    if dice.chance(0.6):
        return counted(picture.clip(0, 1), dice, dice.spread(8, 250))
    looks, shape = dice.spread(3, 120), (*picture.shape[:2], dice.choice([1, 3]))
    gain: Floats = dice.arrays.standard_gamma(looks, shape, np.float32) / looks
    return picture * gain


def native(picture: Floats, dice: Dice) -> Floats:
    """The faint grain that a good photograph has at full size. It belongs to the picture."""
    noise = spread(dice.normal(*picture.shape[:2])) + dice.normal(*picture.shape) * dice.uniform(0, 0.6)
    return picture + unit(blur(noise, dice.uniform(0.3, 1.5))) * (dice.uniform(0.4, 2.7) * LEVEL)


def specks(picture: Floats, dice: Dice) -> Floats:
    """Salt, pepper or any other value, on whole pixels or on single channels."""
    side, share = len(picture), dice.spread(0.002, 0.25) if dice.chance(0.5) else dice.uniform(0.01, 0.12)
    hit = dice.arrays.random((side, side, dice.choice([1, 1, 1, 3])), np.float32) < share
    values = dice.arrays.random(hit.shape, np.float32)
    if dice.chance(0.85):
        values = (values < dice.choice([0.5, 0.5, 0.5, dice.random(), 0, 1])).astype(np.float32)
    return np.where(hit, values, picture)


def hot_pixels(picture: Floats, dice: Dice) -> Floats:
    """Photosites that are stuck in one colour, and may have bled into their neighbours."""
    side = len(picture)
    count = 1 + int(side * side * dice.spread(0.0003, 0.008))
    sites = np.zeros_like(picture)
    where = tuple(dice.arrays.integers(0, length, count) for length in picture.shape)
    sites[where] = dice.arrays.uniform(0.25, dice.uniform(0.7, 2), count)
    return picture + blur(sites, dice.uniform(0.1, 0.75))


def bands(picture: Floats, dice: Dice) -> Floats:
    """An offset for each row or column."""
    offsets = dice.normal(len(picture), 1, dice.choice([1, 1, 1, 3]))
    if dice.chance(0.25):
        offsets = unit(blur(offsets, dice.uniform(0.4, 1.5))).reshape(offsets.shape)
    return picture + (offsets if dice.chance(0.55) else offsets.swapaxes(0, 1)) * (dice.spread(1.5, 14) * LEVEL)
