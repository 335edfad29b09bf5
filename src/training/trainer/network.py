"""A U-Net of residual blocks that starts at half size. Quell's Java network repeats it layer for layer."""
import math
from dataclasses import dataclass

import torch
from torch import Tensor, nn
from torch.nn import functional

#: The network's output is this many times what it stands for, which keeps the last layer's weights of ordinary size.
_OUTPUT_GAIN = 16


@dataclass(frozen=True)
class Shape:
    """For each level, from half size down: its channels, and its blocks on the way down and on the way up."""

    widths: tuple[int, ...]
    down: tuple[int, ...]
    up: tuple[int, ...]
    outputs: int = 3


class Convolution(nn.Module):
    """Keeps float32 weights, and computes in the type of its input."""

    def __init__(self, inputs: int, outputs: int, size: int, gain: float = 1) -> None:
        super().__init__()
        weight = torch.randn(outputs, inputs, size, size) * (gain / math.sqrt(inputs * size * size))
        self.weight = nn.Parameter(weight.contiguous(memory_format=torch.channels_last))
        self.bias = nn.Parameter(torch.zeros(outputs))
        self.stride, self.padding = (2, 0) if size == 2 else (1, size // 2)

    def folded(self) -> tuple[Tensor, Tensor]:
        """The weights and biases as a plain convolution has them."""
        return self.weight, self.bias

    def unfold(self, weight: Tensor, bias: Tensor) -> tuple[Tensor, Tensor]:
        """The inverse of `folded`."""
        return weight, bias

    def forward(self, x: Tensor) -> Tensor:
        weight, bias = self.folded()
        return functional.conv2d(x, weight.to(x.dtype), bias.to(x.dtype), self.stride, self.padding)


class _First(Convolution):
    """Learns in a cosine basis scaled to a picture's spectrum, so that fine, faint detail trains as fast as tone."""

    def __init__(self, outputs: int) -> None:
        super().__init__(12, outputs, 3)
        index = torch.arange(6.0)
        cosines = functional.normalize(torch.cos(math.pi / 6 * index[:, None] * (index + 0.5)), dim=1)
        colours = functional.normalize(torch.tensor([[1.0, 1, 1], [1, 0, -1], [1, -2, 1]]), dim=1)
        gains = (3.5 * torch.hypot(index[:, None], index)).clamp(0.6, 12).repeat(3, 1, 1)
        gains[1:] = (3 * gains[1:]).clamp(max=14)
        split = cosines.reshape(6, 3, 2)
        basis = torch.einsum("auv,ac,uyi,vxj->auvijcyx", gains, colours, split, split)
        self.basis = basis.reshape(108, 108)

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
        change: Tensor = self.second(self.first(x).relu_())
        return change.add_(x)


def _to_depth(x: Tensor) -> Tensor:
    """Each 2×2 square becomes one pixel, its channels in the order row, column, channel."""
    count, channels, height, width = x.shape
    squares = x.permute(0, 2, 3, 1).reshape(count, height // 2, 2, width // 2, 2 * channels)
    return squares.transpose(2, 3).reshape(count, height // 2, width // 2, 4 * channels).permute(0, 3, 1, 2)


def _to_space(x: Tensor) -> Tensor:
    count, channels, height, width = x.shape
    squares = x.permute(0, 2, 3, 1).reshape(count, height, width, 2, channels // 2)
    return squares.transpose(2, 3).reshape(count, 2 * height, 2 * width, channels // 4).permute(0, 3, 1, 2)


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
            below = self.below(self.downsample(x))
            # The wider view sets how much of each fine feature counts, from 0 to 2, much as a Wiener gain does.
            gate = functional.softsign(self.gate(below)) + 1
            x = x * functional.interpolate(gate, scale_factor=2) + _to_space(self.upsample(below))
        result: Tensor = self.up(x)
        return result


class Network(nn.Module):
    """Takes RGB from 0 to 1, with sides that are multiples of 2 to the number of levels."""

    def __init__(self, shape: Shape) -> None:
        super().__init__()
        self.shape = shape
        self.first = _First(shape.widths[0])
        self.levels = _Level(shape, 0)
        self.last = _Last(shape.widths[0], 4 * shape.outputs, 3, gain=0)

    def layers(self) -> dict[str, Convolution]:
        return {name: module for name, module in self.named_modules() if isinstance(module, Convolution)}

    def forward(self, picture: Tensor, precision: torch.dtype = torch.float32) -> Tensor:
        # The first layer stays in float32: bfloat16 cannot tell one grey level from the next.
        features = self.first(_to_depth(picture - 0.5)).to(precision)
        return _to_space(self.last(self.levels(features))).float()
