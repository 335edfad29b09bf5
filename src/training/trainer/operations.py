"""The operations of `reference`, with the same arguments, through the C kernels on a CPU that has a compiler.

Only `convolution` takes any number of channels. The others need multiples of `native.CHANNEL_MULTIPLE`.
"""
from typing import Any, cast

import torch
from torch import Tensor
from torch.autograd import Function
from torch.nn import functional

from . import native, reference

Gradients = tuple[Tensor | None, ...]


def convolution(x: Tensor, weight: Tensor, bias: Tensor) -> Tensor:
    if x.is_cuda or not native.library():
        return reference.convolution(x, weight, bias)
    outputs = len(bias)
    more_inputs, more_outputs = (-count % native.CHANNEL_MULTIPLE for count in (x.shape[3], outputs))
    padded = functional.pad(x, (0, more_inputs)) if more_inputs else x
    weight = functional.pad(weight, (0, more_inputs, 0, 0, 0, 0, 0, more_outputs))
    return _apply(_Convolution, padded, weight, functional.pad(bias, (0, more_outputs)))[..., :outputs]


def residual_block(x: Tensor, weight1: Tensor, bias1: Tensor, weight2: Tensor, bias2: Tensor) -> Tensor:
    if x.is_cuda or not native.library():
        return reference.residual_block(x, weight1, bias1, weight2, bias2)
    return _apply(_ResidualBlock, x, weight1, bias1, weight2, bias2)


def downsample(x: Tensor, weight: Tensor, bias: Tensor) -> Tensor:
    if x.is_cuda or not native.library():
        return reference.downsample(x, weight, bias)
    return _apply(_Downsample, x, weight, bias)


def upsample(x: Tensor, skip: Tensor, weight: Tensor, bias: Tensor) -> Tensor:
    if x.is_cuda or not native.library():
        return reference.upsample(x, skip, weight, bias)
    return _apply(_Upsample, x, skip, weight, bias)


def _apply(function: type[Function], *tensors: Tensor) -> Tensor:
    """Where no gradient is wanted, the function gets no context and saves nothing."""
    tensors = tuple(tensor.contiguous() for tensor in tensors)
    if torch.is_grad_enabled() and any(tensor.requires_grad for tensor in tensors):
        return cast(Tensor, function.apply(*tensors))
    return cast(Tensor, function.forward(None, *tensors))


def _check(weight: Tensor, bias: Tensor, outputs: int, size: int, inputs: int) -> None:
    """The kernels trust their sizes."""
    if weight.shape != (outputs, size, size, inputs) or bias.shape != (outputs,):
        raise ValueError(f"weights {tuple(weight.shape)} do not take {inputs} channels to {outputs} by {size}×{size}")
    if inputs % native.CHANNEL_MULTIPLE or outputs % native.CHANNEL_MULTIPLE:
        raise ValueError(f"{inputs} and {outputs} channels are not both multiples of {native.CHANNEL_MULTIPLE}")


def _convolve(x: Tensor, weight: Tensor, bias: Tensor, rectify: bool = False, residual: Tensor | None = None) -> Tensor:
    _check(weight, bias, (bias if residual is None else residual).shape[-1], 3, x.shape[3])
    y = torch.empty(*x.shape[:3], len(bias))
    native.call("convolution_forward", y, x, weight, bias, residual, rectify, *x.shape, len(bias))
    return y


def _convolution_gradients(dx: Tensor | None, dy: Tensor, x: Tensor, weight: Tensor,
                           rectified: Tensor | None = None, dresidual: Tensor | None = None) -> tuple[Tensor, Tensor]:
    """Fills dx, and gives the gradients of the weights and the biases."""
    dweight, dbias = torch.empty_like(weight), torch.empty(len(weight))
    native.call("convolution_backward", dx, dweight, dbias, dy, x, weight, rectified, dresidual, *x.shape, len(weight))
    return dweight, dbias


def _resampling_sizes(fine: Tensor, coarse: Tensor) -> tuple[int, int, int, int]:
    count, height, width, channels = coarse.shape
    if fine.shape[:3] != (count, 2 * height, 2 * width):
        raise ValueError(f"features {tuple(fine.shape)} are not twice the size of {tuple(coarse.shape)}")
    return count * height * width, width, fine.shape[3], channels


class _Convolution(Function):
    @staticmethod
    def forward(ctx: Any, *tensors: Tensor, **_: Any) -> Tensor:
        x, weight, bias = tensors
        if ctx:
            ctx.save_for_backward(x, weight)
        return _convolve(x, weight, bias)

    @staticmethod
    def backward(ctx: Any, *gradients: Tensor) -> Gradients:
        x, weight = ctx.saved_tensors
        dx = torch.empty_like(x) if ctx.needs_input_grad[0] else None
        return dx, *_convolution_gradients(dx, gradients[0].contiguous(), x, weight)


class _ResidualBlock(Function):
    @staticmethod
    def forward(ctx: Any, *tensors: Tensor, **_: Any) -> Tensor:
        x, weight1, bias1, weight2, bias2 = tensors
        hidden = _convolve(x, weight1, bias1, rectify=True)
        if ctx:
            ctx.save_for_backward(x, hidden, weight1, weight2)
        return _convolve(hidden, weight2, bias2, residual=x)

    @staticmethod
    def backward(ctx: Any, *gradients: Tensor) -> Gradients:
        x, hidden, weight1, weight2 = ctx.saved_tensors
        dy, dhidden, dx = gradients[0].contiguous(), torch.empty_like(hidden), torch.empty_like(x)
        second = _convolution_gradients(dhidden, dy, hidden, weight2)
        first = _convolution_gradients(dx, dhidden, x, weight1, rectified=hidden, dresidual=dy)
        return dx, *first, *second


class _Downsample(Function):
    @staticmethod
    def forward(ctx: Any, *tensors: Tensor, **_: Any) -> Tensor:
        x, weight, bias = tensors
        _check(weight, bias, len(bias), 2, x.shape[3])
        y = torch.empty(len(x), x.shape[1] // 2, x.shape[2] // 2, len(bias))
        native.call("downsample_forward", y, x, weight, bias, *_resampling_sizes(x, y))
        if ctx:
            ctx.save_for_backward(x, weight)
        return y

    @staticmethod
    def backward(ctx: Any, *gradients: Tensor) -> Gradients:
        (x, weight), dy = ctx.saved_tensors, gradients[0].contiguous()
        results = torch.empty_like(x), torch.zeros_like(weight), torch.zeros(len(weight))
        native.call("downsample_backward", *results, dy, x, weight, *_resampling_sizes(x, dy))
        return results


class _Upsample(Function):
    @staticmethod
    def forward(ctx: Any, *tensors: Tensor, **_: Any) -> Tensor:
        x, skip, weight, bias = tensors
        _check(weight, bias, 5 * skip.shape[3], 1, x.shape[3])
        y, gates = torch.empty_like(skip), torch.empty(*x.shape[:3], skip.shape[3]) if ctx else None
        native.call("upsample_forward", y, gates, x, skip, weight, bias, *_resampling_sizes(skip, x))
        if ctx:
            ctx.save_for_backward(gates, x, skip, weight)
        return y

    @staticmethod
    def backward(ctx: Any, *gradients: Tensor) -> Gradients:
        (gates, x, skip, weight), dy = ctx.saved_tensors, gradients[0].contiguous()
        results = torch.empty_like(x), torch.empty_like(skip), torch.zeros_like(weight), torch.zeros(len(weight))
        native.call("upsample_backward", *results, dy, gates, x, skip, weight, *_resampling_sizes(skip, x))
        return results
