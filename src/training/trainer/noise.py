"""Noise that is added to a finished picture. Each function gives the noisy picture."""
import cv2
import numpy as np

from .arrays import LEVEL, Floats, blur, grey, luma, normalized, to_rgb
from .rng import Random


def _strength(picture: Floats, rng: Random, uneven: float) -> Floats:
    """A factor for each pixel, which may follow the position, the brightness or neither."""
    side = len(picture)
    if not rng.chance(uneven):
        return np.ones((1, 1, 1), np.float32)
    if rng.chance(0.55):
        return to_rgb(np.exp(rng.smooth_field(side, rng.choice([2, 2, 3])) * rng.uniform(0.1, 0.5)))
    level = (picture if rng.chance(0.5) else grey(picture)).clip(0, 1)
    return rng.choice([np.sqrt(level * 1.8 + 0.1), level * 1.8 + 0.1, 1.4 - level])


def white(picture: Floats, rng: Random, most: float = 65) -> Floats:
    sigma = rng.log_uniform(2, most) if rng.chance(0.45) else rng.uniform(most / 13, most * 0.8)
    noise = rng.normal(*picture.shape)
    if rng.chance(0.12):
        shared = rng.choice([1, rng.random()])
        noise = noise * (1 - shared) ** 0.5 + to_rgb(rng.normal(*picture.shape[:2])) * shared ** 0.5
    elif rng.chance(0.1):
        noise *= rng.colour(0.6, 1.4)
    if rng.chance(0.06):
        noise = normalized(np.tanh(noise) if rng.chance(0.5) else noise * np.abs(noise) ** 0.5)
    return picture + noise * (_strength(picture, rng, 0.3) * (sigma * LEVEL))


def grain(picture: Floats, rng: Random) -> Floats:
    """Film: clumps of silver, or of three dyes, strongest in the middle tones."""
    size = rng.uniform(0.4, 1.4) if rng.chance(0.7) else rng.uniform(1.2, 2.4)
    noise = to_rgb(rng.normal(*picture.shape[:2]))
    if rng.chance(0.4):
        noise += rng.normal(*picture.shape) * rng.log_uniform(0.2, 3)
    noise = normalized(blur(noise, size))
    if rng.chance(0.3):
        # Grains are opaque or absent, so that thin and dense parts are skewed, and a scanner's lens blurs them.
        noise = blur(np.tanh((noise - rng.uniform(-1.2, 1.2)) * rng.uniform(0.5, 3)), rng.uniform(0.2, 0.9))
        noise = normalized(noise - noise.mean())
    if rng.chance(0.25):
        noise = normalized(noise + to_rgb(rng.normal(*picture.shape[:2])) * rng.uniform(0.1, 0.6))
    if rng.chance(0.15):
        noise = normalized(noise + to_rgb(normalized(blur(rng.normal(*picture.shape[:2]), 2.5 * size))) * 0.35)
    if rng.chance(0.4):
        level = luma(picture)
        noise *= to_rgb(np.sqrt(np.abs(level * (1 - level)) * 3.6 + 0.1))
    return picture + noise * (rng.uniform(3.5, 22) * LEVEL)


def shot_noise(light: Floats, rng: Random, peak: float) -> Floats:
    """Photons, `peak` of them at 1. Few make skewed noise, and more so where each is multiplied by chance."""
    if peak > 60 and rng.chance(0.7):
        nearly_normal: Floats = light + rng.normal(*light.shape) * np.sqrt(light / peak)
        return nearly_normal
    counts = rng.arrays.poisson(light * peak).astype(np.float32)
    if rng.chance(0.5):
        counts = rng.arrays.standard_gamma(counts, dtype=np.float32)
    return counts / peak


def photons(picture: Floats, rng: Random) -> Floats:
    """A scientific camera: few photons, an offset and read noise."""
    level = luma(picture)
    peak = rng.log_uniform(3, 80) if rng.chance(0.6) else rng.log_uniform(40, 800)
    offset = float(level.min()) * rng.random()
    signal = np.maximum(level - offset, 0)
    noise = shot_noise(signal, rng, peak) - signal
    noise += rng.normal(*level.shape) * (rng.log_uniform(0.1, 2.5) / peak ** 0.5 * 0.2)
    return picture + to_rgb(smeared(noise, rng) if rng.chance(0.6) else noise)


def lagging(noise: Floats, rng: Random) -> Floats:
    """A scanning microscope's amplifier carries some of each pixel into the next along the line."""
    taps = np.array([[rng.uniform(0.05, 0.35), 1, 0]], np.float32)
    taps /= np.linalg.norm(taps)
    lagged: Floats = cv2.filter2D(noise, -1, taps if rng.chance(0.8) else taps.T).reshape(noise.shape)
    return lagged


def smeared(noise: Floats, rng: Random) -> Floats:
    """Shared between neighbours: along the line, or both ways by demosaicing or stacking."""
    way = rng.random()
    if way < 0.25:
        return lagging(noise, rng)
    if way < 0.5:
        # One colour of a mosaic, of which every second pixel of every second row was measured.
        sites = np.zeros_like(noise)
        sites[rng.randrange(2)::2, rng.randrange(2)::2] = 1
        tent = np.array([0.5, 1, 0.5], np.float32)
        shared = blur(cv2.sepFilter2D(noise * sites, -1, tent, tent), rng.uniform(0, 0.6))
    else:
        shared = blur(noise, rng.uniform(0.35, 0.95))
        shared = shared - blur(shared, rng.uniform(1, 2)) * rng.choice([0, rng.uniform(0, 0.5)])
    return normalized(shared).reshape(noise.shape) * float(noise.std()) * rng.uniform(0.6, 1)


def scattered(picture: Floats, rng: Random) -> Floats:
    """Noise in proportion to the light: photons in each channel, or the speckle of radar and ultrasound."""
    if rng.chance(0.6):
        return shot_noise(picture.clip(0, 1), rng, rng.log_uniform(8, 250))
    looks, shape = rng.log_uniform(3, 120), (*picture.shape[:2], rng.choice([1, 3]))
    gain: Floats = rng.arrays.standard_gamma(looks, shape, np.float32) / looks
    return picture * gain


def native(picture: Floats, rng: Random) -> Floats:
    """The faint grain that a good photograph has at full size. It belongs to the picture."""
    noise = to_rgb(rng.normal(*picture.shape[:2])) + rng.normal(*picture.shape) * rng.uniform(0, 0.6)
    return picture + normalized(blur(noise, rng.uniform(0.3, 1.5))) * (rng.uniform(0.4, 2.3) * LEVEL)


def surfaces(picture: Floats, rng: Random) -> Floats:
    """Skin, stone or cloth: grain on the parts of one colour, and none on the others. It belongs to the picture."""
    side, soft = len(picture), blur(picture, 1.5)
    distances = luma(np.abs(soft - soft[rng.randrange(side), rng.randrange(side)]))
    cover = (2 - 2 * distances / (float(np.quantile(distances[::4, ::4], rng.uniform(0.3, 0.85))) + LEVEL)).clip(0, 1)
    cover *= np.exp(rng.smooth_field(side, rng.randint(3, 16)) * rng.uniform(0.1, 0.4))
    bumps = cv2.GaussianBlur(rng.normal(side, side), (0, 0), rng.uniform(0.3, 0.9), sigmaY=rng.uniform(0.3, 0.9))
    bumps = normalized(bumps + bumps * bumps * rng.uniform(-0.3, 0.3))
    return picture * (1 + to_rgb(bumps * cover) * rng.log_uniform(0.02, 0.11))


def specks(picture: Floats, rng: Random) -> Floats:
    """Salt, pepper or any other value, on whole pixels or on single channels."""
    side, share = len(picture), rng.log_uniform(0.002, 0.25) if rng.chance(0.5) else rng.uniform(0.01, 0.12)
    hit = rng.arrays.random((side, side, rng.choice([1, 1, 1, 3])), np.float32) < share
    values = rng.arrays.random(hit.shape, np.float32)
    if rng.chance(0.85):
        values = (values < rng.choice([0.5, 0.5, 0.5, rng.random(), 0, 1])).astype(np.float32)
    return np.where(hit, values, picture)


def hot_pixels(picture: Floats, rng: Random) -> Floats:
    """Photosites that are stuck in one colour, and may have bled into their neighbours."""
    side = len(picture)
    count = 1 + int(side * side * rng.log_uniform(0.0003, 0.008))
    sites = np.zeros_like(picture)
    where = tuple(rng.arrays.integers(0, length, count) for length in picture.shape)
    sites[where] = rng.arrays.uniform(0.25, rng.uniform(0.7, 2), count)
    return picture + blur(sites, rng.uniform(0.1, 0.75))


def bands(picture: Floats, rng: Random) -> Floats:
    """An offset for each row or column."""
    offsets = rng.normal(len(picture), 1, rng.choice([1, 1, 1, 3]))
    if rng.chance(0.25):
        offsets = normalized(blur(offsets, rng.uniform(0.4, 1.5))).reshape(offsets.shape)
    return picture + (offsets if rng.chance(0.55) else offsets.swapaxes(0, 1)) * (rng.log_uniform(1.5, 14) * LEVEL)
