"""The weights file, which Quell's NetworkFile reads.

Big-endian: "QNET"; a 16-bit version; 8-bit counts of hints and outputs; in 16 bits the count of levels, and each one's
width, blocks down and blocks up; each layer in running order as half floats, first its weights by output, row, column
and input and then its biases; a CRC-32.
"""
import struct
import zlib
from pathlib import Path

import numpy as np
import torch

from .network import Network, Shape

_MAGIC = b"QNET"
_VERSION = 1


def write(network: Network, path: Path) -> None:
    shape = network.shape
    levels = [number for level in zip(shape.widths, shape.down, shape.up) for number in level]
    data = _MAGIC
    data += struct.pack(f">H2B{1 + len(levels)}H", _VERSION, shape.hints, shape.outputs, len(shape.widths), *levels)
    for layer in network.layers().values():
        for values in layer.folded():
            data += values.detach().cpu().numpy().astype(">f2").tobytes()
    draft = path.with_suffix(".part")
    draft.write_bytes(data + struct.pack(">I", zlib.crc32(data)))
    draft.replace(path)


def read(path: Path) -> Network:
    data = path.read_bytes()
    is_whole = data[-4:] == struct.pack(">I", zlib.crc32(data[:-4]))
    if not is_whole or not data.startswith(_MAGIC + struct.pack(">H", _VERSION)):
        raise ValueError(f"{path} is not a whole weights file of version {_VERSION}")
    hints, outputs, count = struct.unpack_from(">2BH", data, 6)
    levels = struct.unpack_from(f">{3 * count}H", data, 10)
    network = Network(Shape(levels[::3], levels[1::3], levels[2::3], outputs, hints))
    values = torch.from_numpy(np.frombuffer(data[10 + 6 * count:-4], ">f2").astype(np.float32))
    if len(values) != sum(parameter.numel() for parameter in network.parameters()):
        raise ValueError(f"{path} does not hold the weights of {network.shape}")
    with torch.no_grad():
        for layer in network.layers().values():
            size, width = layer.weight.numel(), len(layer.bias)
            weight, bias = layer.unfold(values[:size].view_as(layer.weight), values[size:size + width])
            layer.weight.copy_(weight)
            layer.bias.copy_(bias)
            values = values[size + width:]
    return network


def grow_from(network: Network, parent: Network) -> None:
    """Makes a new network compute what a smaller one does. Its other channels, blocks and hints have no effect."""
    new_sizes, old_sizes = ((*shape.widths, *shape.down, *shape.up, shape.outputs, shape.hints)
                            for shape in (network.shape, parent.shape))
    if len(new_sizes) != len(old_sizes) or any(new < old for new, old in zip(new_sizes, old_sizes)):
        raise ValueError(f"{parent.shape} cannot grow into {network.shape}")
    layers = network.layers()
    with torch.no_grad():
        for name, old in parent.layers().items():
            # A layer that doubles the size has one group of outputs for each pixel of the square.
            groups = 4 if name.endswith(("upsample", "last")) else 1
            outputs, inputs = len(old.weight) // groups, old.weight.shape[3]
            weight = layers[name].weight.unflatten(0, (groups, -1))[:, :outputs]
            weight.zero_()
            weight[..., :inputs] = old.weight.unflatten(0, (groups, -1))
            layers[name].bias.view(groups, -1)[:, :outputs] = old.bias.view(groups, -1)
