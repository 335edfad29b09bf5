"""All that a run has learned, in memory that its workers share, and as a checkpoint."""
import copy
from pathlib import Path

import torch
from torch import Tensor

from . import weights
from .muon import Muon
from .network import Network
from .options import Options

_WARM_UP_STEPS = 200
_BIAS_RATE = 0.1
_AVERAGE_EVERY = 8


class State:
    def __init__(self, options: Options) -> None:
        torch.manual_seed(options.seed)
        self.options = options
        self.network = Network(options.shape)
        if options.start:
            weights.grow_from(self.network, weights.read(options.start))
        #: A running mean of the network, which is better than the network itself while the rate is high.
        self.average = copy.deepcopy(self.network)
        layers = self.network.layers().values()
        self._muon = Muon([layer.weight for layer in layers])
        self._biases = [layer.bias for layer in layers]
        self._bias_moments = torch.zeros(2, sum(map(len, self._biases)))
        #: Steps begun, and the processor seconds that they took.
        self.counts = torch.zeros(2, dtype=torch.float64)
        for tensor in self._tensors():
            tensor.share_memory_()

    def _tensors(self) -> list[Tensor]:
        learned = [*self.network.parameters(), *self.average.parameters()]
        return [tensor.detach() for tensor in learned] + [*self._muon.velocities, self._bias_moments, self.counts]

    def update(self, step: int) -> None:
        """Follows the gradients that the network holds."""
        options = self.options
        decay = (1 - step / options.steps) / (1 - options.stable_share)
        rate = options.learning_rate * min(1, (step + 1) / _WARM_UP_STEPS, decay)
        with torch.no_grad():
            self._muon.step(rate, options.weight_decay)
            self._step_biases(rate * _BIAS_RATE, step)
            if step % _AVERAGE_EVERY == 0:
                share = _AVERAGE_EVERY / min(1500, _AVERAGE_EVERY + step / 25)
                for mean, now in zip(self.average.parameters(), self.network.parameters()):
                    mean.lerp_(now, share)

    def _step_biases(self, rate: float, step: int) -> None:
        """Adam."""
        gradient = torch.cat([bias.grad for bias in self._biases if bias.grad is not None])
        mean, square = self._bias_moments
        mean.lerp_(gradient, 0.1)
        square.lerp_(gradient.square(), max(0.01, 1 / (step + 1)))
        for bias, change in zip(self._biases, (mean / (square.sqrt() + 1e-10)).split(list(map(len, self._biases)))):
            bias.add_(change, alpha=-rate)

    def save(self, path: Path) -> None:
        draft = path.with_suffix(".part")
        torch.save([tensor.clone() for tensor in self._tensors()], draft)
        draft.replace(path)

    def restore(self, path: Path) -> None:
        for tensor, saved in zip(self._tensors(), torch.load(path), strict=True):
            tensor.copy_(saved)
