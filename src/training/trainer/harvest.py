"""Takes real noise from the flat ground of pictures that have no truth, and weaves it into fields of any size."""
import itertools
from dataclasses import dataclass

import numpy as np

from .arrays import LEVEL, Floats, blur, dihedral, luma
from .rng import Random

TILE = 32
FIELD = 384

_STEP = 8
_OVERLAP = 8
#: What a blur of this σ keeps is shading. Blotches of up to about twice as many pixels count as noise.
_SHADING = 7
_FAINTEST = 1.5 * LEVEL
#: A tile is flat if its share of coarse luma is at most this many times that of the picture's flattest tenth.
_COARSENESS = 1.3
#: An edge or a highlight makes one of a tile's sixteen parts more than this many times as rough as the median one.
_UNEVENNESS = 1.6
#: Hair and feathers have a direction: the coherence of their structure tensor is above this.
_COHERENCE = 0.22
#: A tile counts only if this many of the nine that are a step or less away are flat, as ground is and chance is not.
_FEWEST_AROUND = 5
_TILES_A_FIELD = 60


@dataclass(frozen=True)
class FlatGround:
    """The tiles of a picture that show nothing but noise."""

    picture: Floats
    #: The picture less its shading.
    noise: Floats
    #: Each tile's top and left.
    corners: list[tuple[int, int]]

    def tiles(self, frame: Floats) -> Floats:
        return np.stack([frame[top:top + TILE, left:left + TILE] for top, left in self.corners])

    def noise_left(self, denoised: Floats) -> float:
        """The fine variation that a denoiser leaves there, as a share of what there was."""
        before, after = (self.tiles(frame - blur(frame, 3)) for frame in (self.picture, denoised))
        return float(after.std() / before.std())


def flat_ground(picture: Floats, truth: Floats | None = None) -> FlatGround:
    noise = picture - (blur(picture, _SHADING) if truth is None else truth + blur(picture - truth, _SHADING))
    tones = luma(noise)
    coarse = blur(tones, 2)
    down, across = np.gradient(blur(tones, 1))
    doubled_angles = np.square(across + 1j * down)
    coarseness = {}
    for top in range(0, len(picture) - TILE + 1, _STEP):
        for left in range(0, picture.shape[1] - TILE + 1, _STEP):
            tile = np.s_[top:top + TILE, left:left + TILE]
            parts = np.sqrt(np.square(noise[tile]).reshape(4, TILE // 4, 4, -1).mean((1, 3)))
            is_aimless = abs(doubled_angles[tile].mean()) < _COHERENCE * np.abs(doubled_angles[tile]).mean()
            if is_aimless and parts.min() > _FAINTEST and parts.max() < _UNEVENNESS * np.median(parts):
                coarseness[top, left] = float(coarse[tile].std() / tones[tile].std())
    limit = _COARSENESS * float(np.quantile(list(coarseness.values()) or [0], 0.1))
    flat = {corner for corner, share in coarseness.items() if share <= limit}
    steps = list(itertools.product((-_STEP, 0, _STEP), repeat=2))
    return FlatGround(picture, noise, [(top, left) for top, left in sorted(flat)
                                       if sum((top + y, left + x) in flat for y, x in steps) >= _FEWEST_AROUND])


def fields(ground: FlatGround, rng: Random, count: int) -> list[Floats]:
    """Squares of noise that wrap round, each woven from tiles of about one colour and as strong as those."""
    if not ground.corners:
        return []
    tiles, colours = ground.tiles(ground.noise), ground.tiles(ground.picture).mean((1, 2))
    tiles = tiles - tiles.mean((1, 2), keepdims=True)
    likenesses = [np.abs(colours - colours[rng.randrange(len(colours))]).sum(1) for _ in range(count)]
    return [_woven(tiles[np.argsort(likeness)[:_TILES_A_FIELD]], rng) for likeness in likenesses]


def _woven(tiles: Floats, rng: Random) -> Floats:
    """Overlap-add, with windows whose squares sum to 1, so that the seams have the same variance."""
    deviations = tiles.std((1, 2, 3), keepdims=True)
    tiles = tiles * (np.median(deviations) / deviations)
    fade = np.sin(np.pi / 2 * (np.arange(_OVERLAP) + 0.5) / _OVERLAP)
    edge = np.concatenate([fade, np.ones(TILE - 2 * _OVERLAP), fade[::-1]])
    window = np.outer(edge, edge)[..., None].astype(np.float32)
    field = np.zeros((FIELD + _OVERLAP, FIELD + _OVERLAP, 3), np.float32)
    for top in range(0, FIELD, TILE - _OVERLAP):
        for left in range(0, FIELD, TILE - _OVERLAP):
            tile = dihedral(tiles[rng.randrange(len(tiles))], rng.randrange(4))
            field[top:top + TILE, left:left + TILE] += tile * window
    field[:_OVERLAP] += field[FIELD:]
    field[:, :_OVERLAP] += field[:, FIELD:]
    return field[:FIELD, :FIELD].copy()
