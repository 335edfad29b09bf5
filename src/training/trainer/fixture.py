"""Writes a small random network, a picture and PyTorch's output for it, which the Java tests hold their network to."""
import argparse
from pathlib import Path

import torch
from torch.nn import functional

from . import weights
from .network import Network, Shape

_WIDTH, _HEIGHT = 43, 21


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 -m trainer.fixture", description=__doc__)
    parser.add_argument("folder", type=Path, help="../test/resources/quell/network")
    folder = parser.parse_args().folder
    torch.manual_seed(1)
    network = Network(Shape(widths=(32, 64, 32), down=(1, 0, 1), up=(1, 0, 0)))
    with torch.no_grad():
        for parameter in network.parameters():
            parameter.normal_(0, 0.05)
        weights.write(network, folder / "small.qnet")
        picture = torch.randint(256, (1, 3, _HEIGHT, _WIDTH)).float()
        padded = functional.pad(picture, (0, -_WIDTH % 8, 0, -_HEIGHT % 8), "reflect")
        output = weights.read(folder / "small.qnet")(padded / 255)[..., :_HEIGHT, :_WIDTH]
    (folder / "small.floats").write_bytes(torch.cat([picture, output]).numpy().astype(">f4").tobytes())


if __name__ == "__main__":
    main()
