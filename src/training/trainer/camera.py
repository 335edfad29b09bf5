"""A camera from the photosites to the file: shot and read noise, demosaicing, colour, tone, smoothing, sharpening."""
from dataclasses import dataclass
from typing import cast

import cv2
import numpy as np

from .arrays import LEVEL, Floats, blur, compressed, grey, luma, mix, resize, to_rgb
from .rng import Random

# Malvar, He and Cutler (2004): green at red or blue; red or blue at green, along a row; blue at red.
_CROSS = np.array([[0, 0, -1, 0, 0], [0, 0, 2, 0, 0], [-1, 2, 4, 2, -1], [0, 0, 2, 0, 0], [0, 0, -1, 0, 0]]) / 8
_ALONG = np.array([[0, 0, 1, 0, 0], [0, -2, 0, -2, 0], [-2, 8, 10, 8, -2], [0, -2, 0, -2, 0], [0, 0, 1, 0, 0]]) / 16
_ACROSS = np.array([[0, 0, -3, 0, 0], [0, 4, 0, 4, 0], [-3, 0, 12, 0, -3], [0, 4, 0, 4, 0], [0, 0, -3, 0, 0]]) / 16
_BLACK = 0.002


@dataclass(frozen=True)
class Camera:
    """The mosaic has red at the top left. Callers turn and shift what it gives."""

    gains: Floats
    matrix: Floats
    gamma: float
    shot: float
    read: float
    #: Whether values below black are cut before demosaicing, which lifts and tints the shadows.
    cuts_black: bool
    #: 0 is bilinear, 1 follows edges, 2 corrects by the gradient.
    demosaicing: int

    @staticmethod
    def draw(rng: Random, shot: float) -> "Camera":
        crosstalk = rng.uniform(0.1, 0.9) * np.array([[0, 0.8, 0.15], [0.3, 0, 0.35], [0.08, 0.8, 0]])
        crosstalk *= rng.arrays.uniform(0.6, 1.3, (3, 3))
        return Camera(
            gains=np.array([rng.uniform(1.2, 2.4), 1, rng.uniform(1.3, 2.6)], np.float32),
            matrix=(np.diag(1 + crosstalk.sum(1)) - crosstalk).astype(np.float32),
            gamma=rng.uniform(1.9, 2.4),
            shot=shot,
            read=shot * rng.log_uniform(0.7, 5) + rng.log_uniform(1e-4, 8e-4),
            cuts_black=rng.chance(0.6),
            demosaicing=rng.choice([0, 1, 2, 2, 2]))

    def expose(self, scene: Floats, rng: Random) -> tuple[Floats, Floats]:
        """A noisy frame and the noiseless one, both developed."""
        light = np.power(scene * (1 - self._floor) + self._floor, np.float32(self.gamma)) - np.float32(_BLACK)
        light = mix(light, (np.linalg.inv(self.matrix) / self.gains[:, None]).astype(np.float32))
        raw = light[..., 1].copy()
        raw[::2, ::2], raw[1::2, 1::2] = light[::2, ::2, 0], light[1::2, 1::2, 2]
        noise = rng.normal(*raw.shape) * np.sqrt(np.abs(raw) * self.shot + self.read ** 2)
        if rng.chance(0.15):
            noise += rng.normal(*rng.choice([(len(raw), 1), (1, len(raw))])) * (self.read * rng.uniform(0, 0.3))
        if rng.chance(0.08):
            noise += (rng.normal(*raw.shape) > rng.uniform(2.8, 3.8)) * np.float32(rng.log_uniform(0.03, 0.6))
        noisy = (raw + noise).clip(0 if self.cuts_black else -1, 1)
        return self._develop(noisy), self._develop(raw)

    @property
    def _floor(self) -> float:
        return float(_BLACK ** (1 / self.gamma))

    def _develop(self, raw: Floats) -> Floats:
        balanced = raw.copy()
        balanced[::2, ::2] *= self.gains[0]
        balanced[1::2, 1::2] *= self.gains[2]
        light = mix(self._demosaic(balanced), self.matrix).clip(0, 1 - _BLACK)
        return (np.power(light + np.float32(_BLACK), np.float32(1 / self.gamma)) - self._floor) / (1 - self._floor)

    def _demosaic(self, raw: Floats) -> Floats:
        if self.demosaicing < 2:
            counts = ((raw.clip(-1, 2.9) + 1) * 16000).astype(np.uint16)
            full = cv2.cvtColor(counts, cv2.COLOR_BayerBG2RGB_EA if self.demosaicing else cv2.COLOR_BayerBG2RGB)
            return cast(Floats, full.astype(np.float32) * np.float32(1 / 16000) - 1)
        green, row, column, across = (cv2.filter2D(raw, -1, taps) for taps in (_CROSS, _ALONG, _ALONG.T, _ACROSS))
        red, blue = raw.copy(), raw.copy()
        green[::2, 1::2], green[1::2, ::2] = raw[::2, 1::2], raw[1::2, ::2]
        red[::2, 1::2], red[1::2, ::2], red[1::2, 1::2] = row[::2, 1::2], column[1::2, ::2], across[1::2, 1::2]
        blue[1::2, ::2], blue[::2, 1::2], blue[::2, ::2] = row[1::2, ::2], column[::2, 1::2], across[::2, ::2]
        return cast(Floats, cv2.merge([red, green, blue]))


def postprocessed(noisy: Floats, clean: Floats, rng: Random) -> tuple[Floats, Floats]:
    """What a camera does on the way to its JPEG. The truth is sharpened alike, as a mean of many shots would be."""
    noise = noisy - clean
    grain = luma(noise)
    blotches = noise - to_rgb(grain)
    blotches = blur(blotches, rng.log_uniform(1, 5)) * rng.uniform(0.5, 1.3) + blotches * rng.log_uniform(0.005, 0.2)
    if rng.chance(0.6):
        # An edge-keeping filter clears the flat parts, and leaves noise along edges and in texture.
        limit = float(grain.std()) * rng.uniform(0.8, 3) + LEVEL
        size = rng.uniform(0.8, 2)
        smooth = [cv2.bilateralFilter(luma(frame), 5, limit, size) for frame in (noisy, clean)]
        share = rng.uniform(0.5, 1)
        grain = grain * (1 - share) + (smooth[0] - smooth[1]) * share
    else:
        grain = blur(grain, rng.uniform(0.3, 1.1))
        grain = grain - blur(grain, rng.uniform(1.5, 4)) * rng.uniform(0, 0.6)
    radius, amount = rng.uniform(0.7, 1.8), rng.uniform(0, 1.3)
    noisy, clean = (frame + grey(frame - blur(frame, radius)) * amount
                    for frame in (clean + to_rgb(grain) + blotches, clean))
    if rng.chance(0.5):
        # Smoothing the blotches softens the scene's own colour too.
        colour = clean - grey(clean)
        lost = colour - blur(colour, rng.uniform(0.4, 1.5))
        noisy, clean = noisy - lost, clean - lost
    subsampling = rng.choice([1, 1, 2])
    return compressed(noisy, rng.randint(85, 99), subsampling), subsampled(clean.clip(0, 1), subsampling)


def subsampled(picture: Floats, subsampling: int) -> Floats:
    """With the colour as coarse as in the JPEG. A finer truth teaches a network to invent colour at edges."""
    side, tone = len(picture), grey(picture)
    coarse = cv2.resize(picture - tone, (side // 2, side // subsampling), interpolation=cv2.INTER_AREA)
    return (tone + resize(coarse, side, cv2.INTER_LINEAR)).clip(0, 1)
