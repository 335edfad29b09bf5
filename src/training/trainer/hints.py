"""What a denoiser is told of the whole picture: the noise floor at each pixel's tone, and whether there are specks.

Coarse noise and soft texture look alike in a small window. But noise lies on all flat ground of a tone, and texture
does not, so the flattest blocks of that tone bound the noise. Quell's NoiseFloor measures the same.
"""
import cv2
import numpy as np

from .arrays import LEVEL, Floats, mix
from .corpus import Corpus
from .denoising import Example, Kind
from .rng import Random

#: Fine and coarse luma at the tone, the lowest floor of any middle tone, and specks.
COUNT = 4

_BLOCK = 16
_KNOTS = np.linspace(0, 255, 9)
#: A knot takes the blocks within this many grey levels, and at least the nearest eighth of all.
_NEAR, _NEAREST_PART = 24, 8
_FLATTEST_PART = 8
#: Near black and white, noise is clipped away.
_MIDDLE_KNOTS = slice(2, 7)
#: A block with less variance is a frame or a caption's ground, and says nothing of the photograph.
_BLANK = 1e-4
_OPPONENT = np.array([[1 / 3, 1 / 3, 1 / 3], [1 / 2, 0, -1 / 2], [1 / 4, -1 / 2, 1 / 4]], np.float32)
_RAMP = ((np.arange(_BLOCK) - (_BLOCK - 1) / 2) / np.std(np.arange(_BLOCK))).astype(np.float32)
#: Orthonormal under the mean: a block's level and its two slopes.
_PLANE = np.stack([np.ones(_BLOCK * _BLOCK, np.float32), np.tile(_RAMP, _BLOCK), np.repeat(_RAMP, _BLOCK)])


def _blocks(picture: Floats) -> Floats:
    """By axis, block and pixel, in grey levels."""
    rows, columns = (length // _BLOCK for length in picture.shape[:2])
    axes = mix(picture[:rows * _BLOCK, :columns * _BLOCK], _OPPONENT / np.float32(LEVEL))
    return axes.reshape(rows, _BLOCK, columns, _BLOCK, 3).transpose(4, 0, 2, 1, 3).reshape(3, -1, _BLOCK * _BLOCK)


def noise_floor(picture: Floats, toned_as: Floats | None = None) -> Floats:
    """For each knot, the deviations in grey levels of luma within 2×2 squares, of luma between them, and of chroma."""
    blocks = _blocks(picture)
    fits = blocks @ _PLANE.T / np.float32(_BLOCK * _BLOCK)
    blocks = blocks - fits @ _PLANE
    tones = fits[0, :, 0] if toned_as is None else _blocks(toned_as)[0].mean(1)
    squares = cv2.resize(blocks[0].reshape(-1, _BLOCK), None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)
    coarse = np.square(squares).reshape(len(tones), -1).mean(1)
    luma, red_blue, green_magenta = np.einsum("abp,abp->ab", blocks, blocks) / (_BLOCK * _BLOCK)
    variances = np.stack([(luma - coarse).clip(0), coarse, red_blue + green_magenta], 1)
    flattest_first = np.argsort(variances.sum(1), kind="stable")[np.count_nonzero(variances.sum(1) < _BLANK):]
    variances, tones = variances[flattest_first], tones[flattest_first]
    floor = np.zeros((len(_KNOTS), 3), np.float32)
    for knot, distances in enumerate(np.abs(tones - _KNOTS[:, None]) if len(tones) else []):
        near = variances[distances <= max(_NEAR, np.sort(distances)[len(tones) // _NEAREST_PART])]
        floor[knot] = np.sqrt(near[:1 + len(near) // _FLATTEST_PART].mean(0))
    return floor


def by_tone(floor: Floats, has_specks: bool) -> Floats:
    """The hints for each grey level."""
    table = np.full((256, COUNT), has_specks, np.float32)
    table[:, 2] = np.log1p(np.linalg.norm(floor[_MIDDLE_KNOTS], axis=1).min()) / 2
    for band in range(2):
        table[:, band] = np.interp(np.arange(256), _KNOTS, np.log1p(floor[:, band]) / 2)
    return table


def attached(picture: Floats, floor: Floats, has_specks: bool) -> Floats:
    """The picture with its hints as more channels. Each 2×2 square has those of its mean tone."""
    tones = cv2.resize(mix(picture, _OPPONENT[:1]), None, fx=0.5, fy=0.5, interpolation=cv2.INTER_AREA)
    squares = by_tone(floor, has_specks).take((tones.clip(0, 1) * 255 + 0.5).astype(np.uint8), 0)
    hinted = np.empty((*picture.shape[:2], 3 + COUNT), np.float32)
    sources = [picture, cv2.resize(squares, None, fx=2, fy=2, interpolation=cv2.INTER_NEAREST)]
    cv2.mixChannels(sources, [hinted], [channel for channel in range(3 + COUNT) for _ in range(2)])
    return hinted


def hinted(kind: Kind, has_specks: bool) -> Kind:
    """An example stands for part of a larger picture, which often has flatter ground, or fainter noise, elsewhere."""
    def make(corpus: Corpus, rng: Random, side: int) -> Example:
        noisy, clean = (np.ascontiguousarray(frame, np.float32) for frame in kind(corpus, rng, side))
        texture = rng.choice([1, rng.log_uniform(0.1, 1.4)])
        noise = rng.choices([1, rng.uniform(0.65, 1.15), rng.log_uniform(0.15, 0.8)], [55, 37, 8])[0]
        elsewhere = cv2.addWeighted(noisy, noise, clean, texture - noise, 0)
        return attached(noisy, noise_floor(elsewhere, noisy), has_specks or rng.chance(0.01)), clean
    return make
