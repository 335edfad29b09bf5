"""Writes a small random network, a picture, PyTorch's output for it and its hints, which the Java tests are held to."""
import argparse
from pathlib import Path

import numpy as np
import torch

from . import hints, weights
from .arrays import to_bytes, to_floats
from .network import Network, Shape
from .rng import Random

_WIDTH, _HEIGHT = 75, 37


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 -m trainer.fixture", description=__doc__)
    parser.add_argument("folder", type=Path, help="../test/resources/quell/network")
    folder = parser.parse_args().folder
    torch.manual_seed(1)
    network = Network(Shape(widths=(32, 64, 32), down=(1, 0, 1), up=(1, 0, 0), hints=hints.COUNT))
    with torch.no_grad():
        for parameter in network.parameters():
            parameter.normal_(0, 0.05)
        weights.write(network, folder / "small.qnet")
        tones = np.linspace(0.1, 0.9, _WIDTH, dtype=np.float32)[:, None]
        levels = to_bytes(tones + Random(1).normal(_HEIGHT, _WIDTH, 3) * tones / 6)
        # A square whose tone lies halfway between two levels could be rounded either way.
        levels[1::2, 1::2, 0] ^= levels[:-1, :-1].reshape(_HEIGHT // 2, 2, -1, 2, 3).sum((1, 3, 4)) % 12 == 6
        # Mirrored, the odd last row and column then make squares that are there already.
        levels[-1], levels[:, -1] = levels[-3], levels[:, -3]
        floor = hints.noise_floor(to_floats(levels))
        padded = np.pad(to_floats(levels), ((0, -_HEIGHT % 8), (0, -_WIDTH % 8), (0, 0)), "reflect")
        hinted = torch.from_numpy(hints.attached(padded, floor, has_specks=True)).permute(2, 0, 1)
        output = weights.read(folder / "small.qnet")(hinted[None])[..., :_HEIGHT, :_WIDTH]
    parts = levels.transpose(2, 0, 1), output.numpy(), hints.by_tone(floor, has_specks=True).T
    (folder / "small.floats").write_bytes(b"".join(part.astype(">f4").tobytes() for part in parts))


if __name__ == "__main__":
    main()
