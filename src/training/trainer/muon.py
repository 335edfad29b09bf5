"""Muon (Jordan and others, 2024): momentum whose matrix is made nearly orthogonal before each step."""
import math

import torch
from torch import Tensor


def _orthogonal(matrix: Tensor) -> Tensor:
    """A few Newton-Schulz rounds, which bring every singular value near 1. They run on the small Gram matrix."""
    is_tall = matrix.shape[0] > matrix.shape[1]
    x = matrix.T if is_tall else matrix
    x = x / (x.norm() + 1e-12)
    gram = x @ x.T
    product = factor = _factor(gram)
    for _ in range(4):
        gram = factor @ gram @ factor
        factor = _factor(gram)
        product = factor @ product
    return (product @ x).T if is_tall else product @ x


def _factor(gram: Tensor) -> Tensor:
    factor = torch.addmm(gram, gram, gram, beta=-4.775, alpha=2.0315)
    factor.diagonal().add_(3.4445)
    return factor


class Muon:
    """For the weights of convolutions, which must be stored channels-last."""

    def __init__(self, weights: list[Tensor], momentum: float = 0.95) -> None:
        self.weights, self.momentum = weights, momentum
        self.velocities = [torch.zeros_like(_as_matrix(weight)) for weight in weights]

    def step(self, rate: float, decay: float) -> None:
        for weight, velocity in zip(self.weights, self.velocities):
            assert weight.grad is not None
            gradient = weight.grad.permute(0, 2, 3, 1).reshape(velocity.shape)
            velocity.lerp_(gradient, 1 - self.momentum)
            direction = _orthogonal(gradient.lerp(velocity, self.momentum))
            tallness = math.sqrt(max(1, velocity.shape[0] / velocity.shape[1]))
            _as_matrix(weight).mul_(1 - rate * decay).add_(direction, alpha=-rate * tallness)


def _as_matrix(weight: Tensor) -> Tensor:
    return weight.detach().permute(0, 2, 3, 1).view(len(weight), -1)
