"""All that a run has learned and how far it has come, in memory that its workers share."""
import copy
from collections.abc import Sequence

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
    def __init__(self, options: Options, device: str = "cpu") -> None:
        torch.manual_seed(options.seed)
        self.options, self.device = options, device
        self.network = Network(options.shape).to(device)
        #: A running mean of the network, which is better than the network itself while the learning rate is high.
        self.average = copy.deepcopy(self.network)
        layers = self.network.layers().values()
        self._muon = Muon([layer.weight for layer in layers])
        self._biases = [layer.bias for layer in layers]
        #: In the order in which `descend` takes their gradients.
        self.parameters: list[Tensor] = [*self._muon.weights, *self._biases]
        self._bias_moments = torch.zeros(2, sum(map(len, self._biases)), device=device)
        # Tensors, so that a recorded CUDA graph sees them change.
        self._rate, self._square_share = (torch.zeros((), device=device) for _ in range(2))
        #: Steps begun, seconds used, and the step at which the optimiser was new.
        self._steps, self._seconds, self._first_step = (torch.zeros((), dtype=torch.float64) for _ in range(3))
        for tensor in self.tensors():
            tensor.share_memory_()

    def tensors(self) -> list[Tensor]:
        """The whole state, to be saved or overwritten."""
        learned = [tensor.detach() for tensor in (*self.network.parameters(), *self.average.parameters())]
        return [*learned, *self._muon.velocities, self._bias_moments, self._steps, self._seconds, self._first_step]

    def begin_from(self, parent: Network, step: int = 0, hours: float = 0) -> None:
        """Gives a new state a network's weights, and a place in the schedule."""
        weights.grow_from(self.network, parent.to(self.device))
        self.average.load_state_dict(self.network.state_dict())
        self._steps.fill_(step)
        self._first_step.fill_(step)
        self._seconds.fill_(3600 * hours)

    @property
    def steps(self) -> int:
        return int(self._steps)

    @property
    def hours(self) -> float:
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
        """From 0 to 1, by steps or by time."""
        if self.options.minutes:
            return 60 * self.hours / self.options.minutes
        assert self.options.steps
        return step / self.options.steps

    def learning_rate(self, step: int) -> float:
        decay = max(0, 1 - self.progress(step)) / (1 - self.options.stable_share)
        rate = self.options.learning_rate * min(1, (step + 1) / _WARM_UP_STEPS, decay)
        first = int(self._first_step)
        return rate * min(1, (step - first + 1) / _RESUMED_WARM_UP_STEPS) if first else rate

    def begin_step(self, step: int) -> None:
        """Sets the rates that `descend` uses, and now and then moves the average."""
        self._rate.fill_(self.learning_rate(step))
        self._square_share.fill_(max(0.01, 1 / (step - int(self._first_step) + 1)))
        if step % _AVERAGE_EVERY == 0:
            share = _AVERAGE_EVERY / min(1500, _AVERAGE_EVERY + step / 25)
            for mean, now in zip(self.average.parameters(), self.network.parameters()):
                mean.detach().lerp_(now.detach(), share)

    def descend(self, gradients: Sequence[Tensor], scale: Tensor | float = 1) -> Tensor:
        """Follows gradients that are `scale` times too large, and tells whether they were finite. Others count as 0.

        No value is read back, so a GPU need not be waited for.
        """
        flat = torch.cat([gradient.flatten() for gradient in gradients]).div_(scale)
        norm = flat.dot(flat).sqrt()
        # One odd crop must not take over the momentum.
        flat.div_(norm.clamp(min=1)).nan_to_num_(0, 0, 0)
        *of_weights, of_biases = flat.split([*map(torch.numel, self._muon.weights), self._bias_moments.shape[1]])
        self._muon.step(of_weights, self._rate, self.options.weight_decay)
        self._step_biases(of_biases)
        return norm.isfinite()

    def _step_biases(self, gradient: Tensor) -> None:
        """Adam."""
        mean, square = self._bias_moments
        mean.lerp_(gradient, 0.1)
        square.lerp_(gradient.square(), self._square_share)
        changes = mean / (square.sqrt() + 1e-10) * (self._rate * _BIAS_RATE)
        for bias, change in zip(self._biases, changes.split(list(map(len, self._biases)))):
            bias.detach().sub_(change)
