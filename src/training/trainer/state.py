"""All that a run has learned and how far it has come, in memory that its workers share."""
import copy
import math

import torch
from torch import Tensor

from . import weights
from .muon import Muon
from .network import Network
from .options import Options

_WARM_UP_STEPS = 200
#: Trained weights need only long enough for the momentum to fill.
_RESUMED_WARM_UP_STEPS = 50
_BIAS_RATE = 0.1
_AVERAGE_EVERY = 8


class State:
    def __init__(self, options: Options) -> None:
        torch.manual_seed(options.seed)
        self.options = options
        self.network = Network(options.shape)
        #: A running mean of the network, which is better than the network itself while the learning rate is high.
        self.average = copy.deepcopy(self.network)
        layers = self.network.layers().values()
        self._muon = Muon([layer.weight for layer in layers])
        self._biases = [layer.bias for layer in layers]
        self._bias_moments = torch.zeros(2, sum(map(len, self._biases)))
        #: Steps begun, processor seconds used, and the step at which the optimiser was new.
        self._steps, self._seconds, self._first_step = (torch.zeros((), dtype=torch.float64) for _ in range(3))
        for tensor in self.tensors():
            tensor.share_memory_()

    def tensors(self) -> list[Tensor]:
        """The whole state, to be saved or overwritten."""
        learned = [tensor.detach() for tensor in (*self.network.parameters(), *self.average.parameters())]
        return [*learned, *self._muon.velocities, self._bias_moments, self._steps, self._seconds, self._first_step]

    def begin_from(self, parent: Network, step: int = 0, core_hours: float = 0) -> None:
        """Gives a new state a network's weights, and a place in the schedule."""
        weights.grow_from(self.network, parent)
        self.average.load_state_dict(self.network.state_dict())
        self._steps.fill_(step)
        self._first_step.fill_(step)
        self._seconds.fill_(3600 * core_hours)

    @property
    def steps(self) -> int:
        return int(self._steps)

    @property
    def core_hours(self) -> float:
        return float(self._seconds) / 3600

    def add_time(self, seconds: float) -> None:
        self._seconds += seconds

    def claim_step(self) -> int | None:
        """The number of the next step, or None at the end of the run. Workers must take turns at this."""
        step = self.steps
        if self.progress(step) >= 1:
            return None
        self._steps += 1
        return step

    def progress(self, step: int) -> float:
        """From 0 to 1, by steps or by processor time."""
        if self.options.core_minutes:
            return 60 * self.core_hours / self.options.core_minutes
        assert self.options.steps
        return step / self.options.steps

    def learning_rate(self, step: int) -> float:
        decay = max(0, 1 - self.progress(step)) / (1 - self.options.stable_share)
        rate = self.options.learning_rate * min(1, (step + 1) / _WARM_UP_STEPS, decay)
        first = int(self._first_step)
        return rate * min(1, (step - first + 1) / _RESUMED_WARM_UP_STEPS) if first else rate

    def update(self, step: int) -> None:
        """Follows the gradients that the network holds, unless they are not finite."""
        gradients = [parameter.grad for parameter in self.network.parameters() if parameter.grad is not None]
        norm = math.sqrt(sum(float(flat.dot(flat)) for flat in map(torch.flatten, gradients)))
        if not math.isfinite(norm):
            return
        if norm > 1:
            # One odd crop must not take over the momentum.
            for gradient in gradients:
                gradient.mul_(1 / norm)
        rate = self.learning_rate(step)
        with torch.no_grad():
            self._muon.step(rate, self.options.weight_decay)
            self._step_biases(rate * _BIAS_RATE, step - int(self._first_step))
            if step % _AVERAGE_EVERY == 0:
                share = _AVERAGE_EVERY / min(1500, _AVERAGE_EVERY + step / 25)
                for mean, now in zip(self.average.parameters(), self.network.parameters()):
                    mean.lerp_(now, share)

    def _step_biases(self, rate: float, earlier_steps: int) -> None:
        """Adam."""
        gradient = torch.cat([bias.grad for bias in self._biases if bias.grad is not None])
        mean, square = self._bias_moments
        mean.lerp_(gradient, 0.1)
        square.lerp_(gradient.square(), max(0.01, 1 / (earlier_steps + 1)))
        for bias, change in zip(self._biases, (mean / (square.sqrt() + 1e-10)).split(list(map(len, self._biases)))):
            bias.add_(change, alpha=-rate)
