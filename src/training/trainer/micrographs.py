"""Packed cells and other motifs at the limit of a lens. Softness takes away the edges that tell them from speckle."""
import math
from typing import cast

import cv2
import numpy as np

from . import motifs, scenes
from .arrays import LEVEL, Bytes, Floats, blur, grey, luma, resize, to_rgb
from .corpus import Corpus
from .rng import Random

#: Cells are drawn at this many times their size, so that their centres lie between pixels.
_FINE = 3


def micrograph(corpus: Corpus, rng: Random, side: int) -> Floats:
    """In any tone and contrast, light on dark or dark on light."""
    if rng.chance(0.55):
        picture = blur(to_rgb(_packing(rng, side)), rng.choice([0, rng.uniform(0.3, 1.2)]))
    else:
        picture = blur(motifs.motif(corpus, rng, side), rng.uniform(0.6, 1.4))
    tones = luma(picture)
    gain = min(4, rng.uniform(0.04, 0.2) / (float(tones.std()) + LEVEL)) * rng.choice([1, 1, -1])
    picture = (picture - float(tones.mean())) * gain + rng.uniform(0.15, 0.7)
    picture *= to_rgb(np.exp(rng.smooth_field(side, rng.randint(2, 6)) * rng.choice([0, rng.uniform(0, 0.2)])))
    if rng.chance(0.4):
        picture = grey(picture) * rng.colour(0.2, 1.15)
    if rng.chance(0.25):
        ground = scenes.scene(corpus, rng, side, soft=0.7)
        picture = np.where(rng.smooth_field(side, 2)[..., None] > rng.uniform(-0.7, 0.3), picture, ground)
    return picture.clip(0, 1)


def _packing(rng: Random, side: int) -> Floats:
    """Foam, an epithelium or a lattice: the walls between centres, or hollows around them."""
    fine, spacing = _FINE * side, _FINE * rng.log_uniform(4.5, 16)
    distances, cells = cv2.distanceTransformWithLabels(
        1 - _centres(rng, fine, spacing), cv2.DIST_L2, 5, labelType=cv2.DIST_LABEL_PIXEL)
    is_inside = (cells == np.roll(cells, 1, 0)) & (cells == np.roll(cells, 1, 1))
    to_wall = cv2.distanceTransform(is_inside.astype(np.uint8), cv2.DIST_L2, 5)
    walls = np.exp(-(to_wall / (spacing * rng.uniform(0.08, 0.3))) ** rng.choice([1, 2]))
    hollows = (distances / spacing) ** rng.log_uniform(0.7, 1.6)
    share = rng.choice([0, 0, 1, rng.random()])
    shades = rng.normal(int(cells.max()) + 1)[cells] * rng.choice([0, 0, rng.uniform(0, 0.15)])
    return resize(cast(Floats, (share * walls + (1 - share) * hollows + shades).astype(np.float32)),
                  side, cv2.INTER_AREA)


def _centres(rng: Random, side: int, spacing: float) -> Bytes:
    """A turned hexagonal or square lattice, shaken by anything from a little to complete disorder."""
    reach = math.ceil(2.5 * side / spacing)
    rows, columns = np.mgrid[-reach:reach, -reach:reach]
    lattice = columns + rows * rng.choice([0.5 + 0.866j, 0.5 + 0.866j, 1j])
    shake = rng.choice([2, rng.log_uniform(0.06, 0.5)])
    points = lattice + (rng.normal(*rows.shape) + 1j * rng.normal(*rows.shape)) * shake
    points *= spacing * np.exp(1j * rng.choice([0, rng.uniform(0, math.pi)]))
    points = points[(np.minimum(points.real, points.imag) >= 0) & (np.maximum(points.real, points.imag) < side)]
    centres = np.zeros((side, side), np.uint8)
    centres[points.imag.astype(int), points.real.astype(int)] = 1
    return centres
