"""Muon (Jordan and others, 2024): momentum whose matrix is made nearly orthogonal before each step."""
import math

import torch
from torch import Tensor

from . import native

_CONSTANT, _LINEAR, _QUADRATIC = 3.4445, -4.775, 2.0315


def orthogonalized(matrix: Tensor) -> Tensor:
    """Five Newton-Schulz rounds, which bring every singular value near 1."""
    rows, columns = matrix.shape
    if rows > columns:
        return orthogonalized(matrix.T.contiguous()).T
    flat = matrix.flatten()
    x = matrix * (1 / (math.sqrt(flat.dot(flat)) + 1e-12))
    if native.library() and rows % native.CHANNEL_MULTIPLE == columns % native.CHANNEL_MULTIPLE == 0:
        native.call("orthogonalize", x, rows, columns, _CONSTANT, _LINEAR, _QUADRATIC)
        return x
    for _ in range(5):
        gram = x @ x.T
        x = _CONSTANT * x + (_LINEAR * gram + _QUADRATIC * gram @ gram) @ x
    return x


class Muon:
    """For the weights of convolutions, each taken as a matrix with a row for each output."""

    def __init__(self, weights: list[Tensor], momentum: float = 0.95) -> None:
        self.weights, self.momentum = weights, momentum
        self.velocities = [torch.zeros_like(weight.detach().flatten(1)) for weight in weights]

    def step(self, learning_rate: float, weight_decay: float) -> None:
        for weight, velocity in zip(self.weights, self.velocities):
            assert weight.grad is not None
            gradient = weight.grad.flatten(1)
            # Sums are several times as fast as lerp. The look-ahead's scale does not matter.
            velocity.mul_(self.momentum).add_(gradient, alpha=1 - self.momentum)
            direction = orthogonalized(gradient.add(velocity, alpha=self.momentum / (1 - self.momentum)))
            tallness = math.sqrt(max(1, velocity.shape[0] / velocity.shape[1]))
            matrix = weight.detach().view_as(velocity)
            matrix.mul_(1 - learning_rate * weight_decay).add_(direction, alpha=-learning_rate * tallness)
