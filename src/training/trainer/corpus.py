"""The folders of training pictures, split into a part to learn from and a part to validate on."""
import re
import zlib
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
from PIL import Image

from . import harvest
from .arrays import Bytes, Floats, to_floats
from .rng import Random

_SUFFIXES = {".png", ".webp", ".jpg", ".jpeg", ".tif", ".tiff", ".bmp"}
_SMALLEST_SIDE = 256
_HELD_OUT = 12
#: Pairs are many and alike, so every fourth gives one field of noise. A picture without a truth gives many.
_PAIRS_A_FIELD, _FIELDS_A_PICTURE = 4, 16


@dataclass
class Corpus:
    photos: list[Bytes] = field(default_factory=list)
    screens: list[Bytes] = field(default_factory=list)
    #: Real noisy shots, each with its truth.
    pairs: list[tuple[Bytes, Bytes]] = field(default_factory=list)
    #: The same from real raw converters, which were given simulated mosaics.
    converted: list[tuple[Bytes, Bytes]] = field(default_factory=list)
    #: Fields of harvested noise.
    noise: list[Floats] = field(default_factory=list)
    #: Real noisy pictures without a truth, to validate on. Nothing is harvested from them.
    unseen: dict[str, harvest.FlatGround] = field(default_factory=dict)


def read(folder: Path, noisy: Path | None = None, unseen: Path | None = None) -> tuple[Corpus, Corpus]:
    """The training part and the validation part, which is about one picture in twelve, chosen by name.

    NAME_real and NAME_mean make a pair. Pictures in a folder called screens are screenshots, and pairs in one called
    converted come from raw converters. Noise is harvested from the pairs and from the pictures in `noisy`.
    """
    training, validation = Corpus(), Corpus()
    paths = _pictures(folder)
    with ThreadPoolExecutor() as threads:
        loaded = dict(zip(paths, threads.map(_load, paths)))
    for path, picture in loaded.items():
        if path.stem.endswith("_mean"):
            continue
        part = validation if zlib.crc32(path.stem.encode()) % _HELD_OUT == 0 else training
        if path.stem.endswith("_real"):
            pairs = part.converted if path.parent.name == "converted" else part.pairs
            truth = path.with_stem(re.sub("_real$", "_mean", path.stem))
            if truth not in loaded:
                raise ValueError(f"{path} has no {truth.name} beside it")
            pairs.append((picture, loaded[truth]))
        else:
            (part.screens if path.parent.name == "screens" else part.photos).append(picture)
    if not training.photos or not validation.photos:
        raise ValueError(f"{folder} holds too few pictures to train and validate on")
    rng = Random(0)
    for part in (training, validation):
        for shot, mean in (part.pairs + part.converted)[::_PAIRS_A_FIELD]:
            part.noise += harvest.fields(harvest.flat_ground(to_floats(shot), to_floats(mean)), rng, 1)
    for ground in _grounds(noisy).values():
        training.noise += harvest.fields(ground, rng, _FIELDS_A_PICTURE)
    validation.unseen = _grounds(unseen)
    return training, validation


def _grounds(folder: Path | None) -> dict[str, harvest.FlatGround]:
    if folder is None:
        return {}
    grounds = {path.stem: harvest.flat_ground(to_floats(_load(path))) for path in _pictures(folder)}
    if not grounds:
        raise ValueError(f"{folder} holds no pictures")
    for name, ground in grounds.items():
        if not ground.corners:
            raise ValueError(f"{name} in {folder} has no flat ground with noise on it")
    return grounds


def _pictures(folder: Path) -> list[Path]:
    return [path for path in sorted(folder.rglob("*")) if path.suffix.lower() in _SUFFIXES]


def _load(path: Path) -> Bytes:
    with Image.open(path) as image:
        if min(image.size) < _SMALLEST_SIDE:
            raise ValueError(f"{path} is smaller than {_SMALLEST_SIDE} pixels a side")
        return np.asarray(image.convert("RGB"))
