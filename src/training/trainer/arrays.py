"""Pictures as arrays, and the small operations that every simulation needs.

A picture is float32 of shape (height, width, 3), in RGB from 0 to 1. A plane has no third axis.
"""
import io
import math
from typing import TypeVar, cast

import cv2
import numpy as np
from numpy.typing import NDArray
from PIL import Image

Floats = NDArray[np.float32]
Bytes = NDArray[np.uint8]
Scalar = TypeVar("Scalar", bound=np.generic)

LEVEL = 1 / 255
_LUMA = np.array([[0.299, 0.587, 0.114]], np.float32)


def to_bytes(picture: Floats) -> Bytes:
    return (picture.clip(0, 1) * 255 + 0.5).astype(np.uint8)


def to_floats(picture: Bytes) -> Floats:
    return picture.astype(np.float32) * np.float32(LEVEL)


def mix(picture: Floats, matrix: Floats) -> Floats:
    """Multiplies each pixel by a matrix."""
    return cast(Floats, cv2.transform(picture, matrix))


def luma(picture: Floats) -> Floats:
    return mix(picture, _LUMA)


def to_rgb(plane: Floats) -> Floats:
    """A plane as a grey picture."""
    return cast(Floats, cv2.merge([plane] * 3))


def grey(picture: Floats) -> Floats:
    return to_rgb(luma(picture))


def blur(picture: Floats, sigma: float) -> Floats:
    return cast(Floats, cv2.GaussianBlur(picture, (0, 0), sigma)) if sigma > 0.2 else picture


def resize(picture: Floats, side: int, method: int = cv2.INTER_CUBIC) -> Floats:
    return cast(Floats, cv2.resize(picture, (side, side), interpolation=method))


def dihedral(picture: NDArray[Scalar], way: int) -> NDArray[Scalar]:
    """One of the eight turns and flips."""
    flipped = picture[::-1 if way & 1 else 1, ::-1 if way & 2 else 1]
    return np.ascontiguousarray(flipped.swapaxes(0, 1) if way & 4 else flipped)


def compressed(picture: Floats, quality: int, subsampling: int) -> Floats:
    """Through JPEG. Subsampling 0 is 4:4:4, 1 is 4:2:2 and 2 is 4:2:0."""
    file = io.BytesIO()
    Image.fromarray(to_bytes(picture)).save(file, "JPEG", quality=quality, subsampling=subsampling)
    return to_floats(np.asarray(Image.open(file)))


def normalized(noise: Floats) -> Floats:
    """Scaled to a deviation of 1."""
    return noise * np.float32(1 / math.sqrt(float(np.square(noise).mean()) + 1e-12))
