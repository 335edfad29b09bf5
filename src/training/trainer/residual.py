"""Measures how much of an edited night shot's noise stays visible in flat ground, on the validation pictures."""
import argparse
import math
import sys
from pathlib import Path

import numpy as np
import torch

from . import corpus, weights
from .arrays import LEVEL, Floats, blur
from .network import Network
from .night_shots import night_shot
from .rng import Random

_BLOCK = 16
#: What a blur of this σ keeps is shading, and the rest is grain, blotches or texture.
_SHADING = 4
#: A block is flat if its own texture is below this share of the noisy block's, or below what rounding makes.
_FLAT_SHARE, _ROUNDING = 0.15, 0.5 * LEVEL


def residual(noisy: Floats, denoised: Floats, clean: Floats) -> float:
    """The grain of the flat blocks after denoising, as a share of that before. Sides are multiples of 16."""
    before, after, texture = map(_grain_variance, (noisy, denoised, clean))
    is_flat = texture < np.maximum(_FLAT_SHARE ** 2 * before, _ROUNDING ** 2)
    return math.sqrt(after[is_flat].sum() / before[is_flat].sum())


def _grain_variance(picture: Floats) -> Floats:
    squares = np.square(picture - blur(picture, _SHADING))
    variance: Floats = squares.reshape(len(picture) // _BLOCK, _BLOCK, -1, _BLOCK, 3).mean((1, 3, 4))
    return variance


def _denoised(network: Network, noisy: Floats) -> Floats:
    with torch.no_grad():
        change = network(torch.from_numpy(noisy).permute(2, 0, 1)[None])[0].permute(1, 2, 0).numpy()
    denoised: Floats = np.round((noisy + change).clip(0, 1) / LEVEL) * LEVEL
    return denoised


def _report(network: Network, shots: list[tuple[Floats, Floats]]) -> str:
    residuals, before, after = [], [], []
    for noisy, clean in shots:
        denoised = _denoised(network, noisy)
        residuals.append(residual(noisy, denoised, clean))
        before.append(_psnr(noisy, clean))
        after.append(_psnr(denoised, clean))
    return (f"{np.mean(residuals):.2f} of the noise is left, at worst {max(residuals):.2f}; "
            f"{np.mean(before):.2f} → {np.mean(after):.2f} dB on {len(shots)} shots")


def _psnr(picture: Floats, clean: Floats) -> float:
    return -10 * math.log10(np.square(picture - clean).mean())


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 -m trainer.residual", description=__doc__)
    parser.add_argument("pictures", type=Path, help="the folder that the networks were trained on")
    parser.add_argument("weights", type=Path, nargs="+", help="denoisers to measure")
    arguments = parser.parse_args()
    try:
        networks = {path: weights.read(path) for path in arguments.weights}
        _, held_out = corpus.read(arguments.pictures)
    except (OSError, ValueError) as error:
        sys.exit(f"trainer: {error}")
    shots = [night_shot(photo, Random(seed)) for seed, photo in enumerate(held_out.photos)]
    for path, network in networks.items():
        print(f"{path}: {_report(network, shots)}", flush=True)


if __name__ == "__main__":
    main()
