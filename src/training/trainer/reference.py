"""The network's operations in plain PyTorch: their definition, and what runs where there is no C compiler.

Features are (images, height, width, channels), and weights (outputs, rows, columns, inputs).
"""
import torch
from torch import Tensor
from torch.nn import functional


def space_to_depth(x: Tensor) -> Tensor:
    """Each 2×2 square becomes one pixel, its channels in the order row, column, channel."""
    count, height, width, channels = x.shape
    squares = x.reshape(count, height // 2, 2, width // 2, 2 * channels)
    return squares.transpose(2, 3).reshape(count, height // 2, width // 2, 4 * channels)


def depth_to_space(x: Tensor) -> Tensor:
    count, height, width, channels = x.shape
    squares = x.reshape(count, height, width, 2, channels // 2)
    return squares.transpose(2, 3).reshape(count, 2 * height, 2 * width, channels // 4)


def convolution(x: Tensor, weight: Tensor, bias: Tensor) -> Tensor:
    """3×3, with zeros beyond the edges."""
    return functional.conv2d(x.permute(0, 3, 1, 2), weight.permute(0, 3, 1, 2), bias, padding=1).permute(0, 2, 3, 1)


def residual_block(x: Tensor, weight1: Tensor, bias1: Tensor, weight2: Tensor, bias2: Tensor) -> Tensor:
    return x + convolution(convolution(x, weight1, bias1).relu(), weight2, bias2)


def downsample(x: Tensor, weight: Tensor, bias: Tensor) -> Tensor:
    """A 2×2 convolution of stride 2."""
    return functional.linear(space_to_depth(x), weight.flatten(1), bias)


def upsample(x: Tensor, skip: Tensor, weight: Tensor, bias: Tensor) -> Tensor:
    """A 1×1 convolution of x gives a detail for each pixel of a 2×2 square of `skip`, and then a gate for all four.

    So the wider view sets how much of each fine feature counts, from 0 to 2, much as a Wiener gain does.
    """
    details, gate = functional.linear(x, weight.flatten(1), bias).split(4 * skip.shape[3], 3)
    return skip * depth_to_space(torch.cat([functional.softsign(gate) + 1] * 4, 3)) + depth_to_space(details)
