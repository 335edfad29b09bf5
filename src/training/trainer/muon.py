"""Muon (Jordan and others, 2024): momentum whose matrix is made nearly orthogonal before each step."""
import math

import torch
from torch import Tensor

from . import native

_CONSTANT, _LINEAR, _QUADRATIC = 3.4445, -4.775, 2.0315


def orthogonalized(matrices: Tensor) -> Tensor:
    """Five Newton-Schulz rounds on each of a stack, which bring every singular value near 1."""
    _, rows, columns = matrices.shape
    if rows > columns:
        return orthogonalized(matrices.mT.contiguous()).mT
    x = matrices / (matrices.square().sum((1, 2), keepdim=True).sqrt() + 1e-12)
    if not x.is_cuda and native.library() and rows % native.CHANNEL_MULTIPLE == columns % native.CHANNEL_MULTIPLE == 0:
        for matrix in x:
            native.call("orthogonalize", matrix, rows, columns, _CONSTANT, _LINEAR, _QUADRATIC)
        return x
    for _ in range(5):
        gram = x @ x.mT
        x = x.baddbmm(gram.baddbmm(gram, gram, beta=_LINEAR, alpha=_QUADRATIC), x, beta=_CONSTANT)
    return x


class Muon:
    """For the weights of convolutions, each taken as a matrix with a row for each output."""

    def __init__(self, weights: list[Tensor], momentum: float = 0.95) -> None:
        self.weights, self.momentum = weights, momentum
        #: The places of the weights of each size. A GPU takes no longer over a stack of them than over one.
        self._groups: dict[torch.Size, list[int]] = {}
        for place, weight in enumerate(weights):
            self._groups.setdefault(weight.flatten(1).shape, []).append(place)
        self.velocities = [weights[0].new_zeros(len(places), *size) for size, places in self._groups.items()]

    def step(self, gradients: list[Tensor], learning_rate: Tensor, weight_decay: float) -> None:
        kept = 1 - learning_rate * weight_decay
        for ((rows, columns), places), velocity in zip(self._groups.items(), self.velocities):
            gradient = torch.stack([gradients[place] for place in places]).view_as(velocity)
            # Sums are several times as fast as lerp. The look-ahead's scale does not matter.
            velocity.mul_(self.momentum).add_(gradient, alpha=1 - self.momentum)
            directions = orthogonalized(gradient.add_(velocity, alpha=self.momentum / (1 - self.momentum)))
            for place, change in zip(places, directions * (learning_rate * math.sqrt(max(1, rows / columns)))):
                self.weights[place].detach().view(rows, columns).mul_(kept).sub_(change)
