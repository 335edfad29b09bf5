"""A U-Net of residual blocks that starts at half size. Quell's Java network repeats it layer for layer."""
import math
from dataclasses import dataclass

import torch
from torch import Tensor, nn
from torch.nn import functional

from . import operations
from .native import CHANNEL_MULTIPLE
from .reference import depth_to_space, space_to_depth

#: The network's output is this many times what it stands for, which keeps the last layer's weights of ordinary size.
_OUTPUT_GAIN = 16


@dataclass(frozen=True)
class Shape:
    """For each level, from half size down: its channels, and its blocks on the way down and on the way up."""

    widths: tuple[int, ...]
    down: tuple[int, ...]
    up: tuple[int, ...]
    outputs: int = 3
    #: Inputs beyond R, G and B, with one value for each 2×2 square.
    hints: int = 0

    def __post_init__(self) -> None:
        if not 0 < len(self.widths) == len(self.down) == len(self.up):
            raise ValueError("widths, down and up need one number for each level")
        if any(width <= 0 or width % CHANNEL_MULTIPLE for width in self.widths):
            raise ValueError(f"widths must be multiples of {CHANNEL_MULTIPLE}")


class Convolution(nn.Module):
    """One layer's biases, and its weights by output, row, column and input."""

    def __init__(self, inputs: int, outputs: int, size: int, gain: float = 1) -> None:
        super().__init__()
        self.weight = nn.Parameter(torch.randn(outputs, size, size, inputs) * (gain / math.sqrt(inputs * size * size)))
        self.bias = nn.Parameter(torch.zeros(outputs))

    def folded(self) -> tuple[Tensor, Tensor]:
        """The weights and biases as a plain convolution has them."""
        return self.weight, self.bias

    def unfold(self, weight: Tensor, bias: Tensor) -> tuple[Tensor, Tensor]:
        """The inverse of `folded`."""
        return weight, bias


class _First(Convolution):
    """Learns in a cosine basis scaled to a picture's spectrum, so that fine, faint detail trains as fast as tone."""

    basis: Tensor

    def __init__(self, hints: int, outputs: int) -> None:
        super().__init__(12 + hints, outputs, 3)
        index = torch.arange(6.0)
        cosines = functional.normalize(torch.cos(math.pi / 6 * index[:, None] * (index + 0.5)), dim=1)
        colours = functional.normalize(torch.tensor([[1.0, 1, 1], [1, 0, -1], [1, -2, 1]]), dim=1)
        gains = (3.5 * torch.hypot(index[:, None], index)).clamp(0.6, 12).repeat(3, 1, 1)
        gains[1:] = (3 * gains[1:]).clamp(max=14)
        split = cosines.reshape(6, 3, 2)
        basis = torch.einsum("auv,ac,uyi,vxj->auvyxijc", gains, colours, split, split)
        whole = torch.eye(9 * (12 + hints)).reshape(9, 12 + hints, 9, 12 + hints)
        whole[:, :12, :, :12] = basis.reshape(9, 12, 9, 12)
        self.register_buffer("basis", whole.flatten(2).flatten(0, 1), persistent=False)

    def folded(self) -> tuple[Tensor, Tensor]:
        return (self.weight.flatten(1) @ self.basis).reshape(self.weight.shape), self.bias

    def unfold(self, weight: Tensor, bias: Tensor) -> tuple[Tensor, Tensor]:
        return (weight.flatten(1) @ self.basis.inverse()).reshape(weight.shape), bias


class _Last(Convolution):
    def folded(self) -> tuple[Tensor, Tensor]:
        return self.weight / _OUTPUT_GAIN, self.bias / _OUTPUT_GAIN

    def unfold(self, weight: Tensor, bias: Tensor) -> tuple[Tensor, Tensor]:
        return weight * _OUTPUT_GAIN, bias * _OUTPUT_GAIN


class _Block(nn.Module):
    def __init__(self, width: int) -> None:
        super().__init__()
        self.first = Convolution(width, width, 3)
        # A new block changes nothing, so a trained network can be given more of them.
        self.second = Convolution(width, width, 3, gain=0)

    def forward(self, x: Tensor) -> Tensor:
        return operations.residual_block(x, *self.first.folded(), *self.second.folded())


class _Level(nn.Module):
    """One level and all below it. Layers are declared in the order in which they run, which is that of the file."""

    def __init__(self, shape: Shape, level: int) -> None:
        super().__init__()
        width = shape.widths[level]
        self.down = nn.Sequential(*(_Block(width) for _ in range(shape.down[level])))
        self.is_lowest = level == len(shape.widths) - 1
        if not self.is_lowest:
            self.downsample = Convolution(width, shape.widths[level + 1], 2)
            self.below = _Level(shape, level + 1)
            self.upsample = Convolution(shape.widths[level + 1], 4 * width, 1, gain=0.3)
            self.gate = Convolution(shape.widths[level + 1], width, 1, gain=0.1)
        self.up = nn.Sequential(*(_Block(width) for _ in range(shape.up[level])))

    def forward(self, x: Tensor) -> Tensor:
        x = self.down(x)
        if not self.is_lowest:
            below = self.below(operations.downsample(x, *self.downsample.folded()))
            weight, bias = (torch.cat(parts) for parts in zip(self.upsample.folded(), self.gate.folded()))
            x = operations.upsample(below, x, weight, bias)
        result: Tensor = self.up(x)
        return result


class Network(nn.Module):
    """Takes (images, RGB and hints, height, width), with sides that are multiples of 2 to the number of levels."""

    def __init__(self, shape: Shape) -> None:
        super().__init__()
        self.shape = shape
        self.first = _First(shape.hints, shape.widths[0])
        self.levels = _Level(shape, 0)
        self.last = _Last(shape.widths[0], 4 * shape.outputs, 3, gain=0)

    def layers(self) -> dict[str, Convolution]:
        return {name: module for name, module in self.named_modules() if isinstance(module, Convolution)}

    def forward(self, picture: Tensor) -> Tensor:
        centred = picture.permute(0, 2, 3, 1) - 0.5
        squares = torch.cat([space_to_depth(centred[..., :3]), centred[:, ::2, ::2, 3:]], 3)
        features = operations.convolution(squares, *self.first.folded())
        return depth_to_space(operations.convolution(self.levels(features), *self.last.folded())).permute(0, 3, 1, 2)
