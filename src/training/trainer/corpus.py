"""The folder of training pictures, split into a part to learn from and a part to validate on."""
import re
import zlib
from dataclasses import dataclass, field
from pathlib import Path

import numpy as np
from PIL import Image

from .arrays import Bytes

_SUFFIXES = {".png", ".webp", ".jpg", ".jpeg", ".tif", ".tiff", ".bmp"}
_SMALLEST_SIDE = 256
_HELD_OUT = 12


@dataclass
class Corpus:
    photos: list[Bytes] = field(default_factory=list)
    screens: list[Bytes] = field(default_factory=list)
    #: Real noisy shots, each with its truth.
    pairs: list[tuple[Bytes, Bytes]] = field(default_factory=list)


def read(folder: Path) -> tuple[Corpus, Corpus]:
    """The training part and the validation part, which is about one picture in twelve, chosen by name.

    NAME_real and NAME_mean make a pair. Pictures in a folder called screens are screenshots.
    """
    training, validation = Corpus(), Corpus()
    for path in sorted(folder.rglob("*")):
        if path.suffix.lower() not in _SUFFIXES or path.stem.endswith("_mean"):
            continue
        part = validation if zlib.crc32(path.stem.encode()) % _HELD_OUT == 0 else training
        picture = _load(path)
        if min(picture.shape[:2]) < _SMALLEST_SIDE:
            raise ValueError(f"{path} is smaller than {_SMALLEST_SIDE} pixels a side")
        if path.stem.endswith("_real"):
            part.pairs.append((picture, _load(path.with_stem(re.sub("_real$", "_mean", path.stem)))))
        else:
            (part.screens if path.parent.name == "screens" else part.photos).append(picture)
    if not training.photos or not validation.photos:
        raise ValueError(f"{folder} holds too few pictures to train and validate on")
    return training, validation


def _load(path: Path) -> Bytes:
    with Image.open(path) as image:
        return np.asarray(image.convert("RGB"))
