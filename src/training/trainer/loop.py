"""What training is on any device: steps until the run ends, with checkpoints and validation between them."""
import ctypes
import multiprocessing
import signal
import time
from abc import ABC, abstractmethod
from contextlib import AbstractContextManager
from dataclasses import dataclass

from torch import Tensor
from torch.amp.autocast_mode import autocast

from . import validation, weights
from .corpus import Corpus
from .output import Output
from .state import State
from .tasks import TASKS, distillation_loss

FORK = multiprocessing.get_context("fork")


@dataclass(frozen=True)
class Intervals:
    """In minutes on the clock."""

    checkpoint: float = 4
    validation: float = 10


class Loop(ABC):
    def __init__(self, state: State, training: Corpus, held_out: Corpus, output: Output) -> None:
        self._state, self._training, self._held_out, self._output = state, training, held_out, output
        self._task = TASKS[state.options.task]
        teacher = state.options.teacher
        self._teacher = weights.read(teacher).requires_grad_(False).to(state.device) if teacher else None
        self._turn = FORK.Lock()
        #: The number of the signal that asked the run to stop, shared by the workers.
        self._stop = FORK.RawValue(ctypes.c_int)
        self._counted_seconds = self._clock()
        self._losses: list[float] = []

    @abstractmethod
    def _clock(self) -> float:
        """The seconds by which a run's length is counted."""

    @abstractmethod
    def _workers(self, count: int) -> AbstractContextManager[None]:
        """Other processes work for as long as this is entered."""

    @abstractmethod
    def _learn(self, step: int) -> float:
        """Follows the gradient of one batch, and gives its loss."""

    def run(self, workers: int, intervals: Intervals) -> int:
        """Trains to the end and gives 0, or until SIGINT or SIGTERM and gives its number. Both ways it saves."""
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, lambda received, _: setattr(self._stop, "value", received))
        with self._workers(workers):
            saved = validated = time.monotonic()
            while self._step():
                now = time.monotonic()
                if now - validated >= 60 * intervals.validation:
                    self._validate()
                    validated = time.monotonic()
                if now - saved >= 60 * intervals.checkpoint:
                    self._save()
                    saved = now
        self._save()
        self._validate()
        if self._stop.value:
            self._output.log(f"{self._position()}: stopped and saved")
        return int(self._stop.value)

    def _step(self) -> bool:
        """False once the run is over or has been asked to stop."""
        self._count_time()
        with self._turn:
            step = None if self._stop.value else self._state.claim_step()
        if step is None:
            return False
        self._state.begin_step(step)
        self._losses.append(self._learn(step))
        return True

    def _loss(self, inputs: Tensor, truths: Tensor) -> Tensor:
        """A GPU runs the networks in half floats."""
        with autocast("cuda", enabled=inputs.is_cuda, cache_enabled=False):
            targets = self._teacher(inputs).float() if self._teacher else None
            outputs = self._state.network(inputs).float()
        if targets is None:
            return self._task.loss(inputs, outputs, truths).mean()
        return distillation_loss(inputs, outputs, truths, targets).mean()

    def _count_time(self) -> None:
        now = self._clock()
        with self._turn:
            self._state.add_time(now - self._counted_seconds)
        self._counted_seconds = now

    def _save(self) -> None:
        self._count_time()
        self._output.save(self._state)

    def _validate(self) -> None:
        """Gives up at once if the run is asked to stop."""
        network, scores = self._state.average, {}
        for kind in self._state.options.mix:
            if self._stop.value:
                return
            scores[kind] = validation.score(network, self._task, self._held_out, kind)
        left = "".join(f"; noise left in {name} {ground.noise_left(validation.denoised(network, ground.picture)):.3f}"
                       for name, ground in self._held_out.unseen.items() if network.shape.hints)
        self._count_time()
        loss = f", loss {sum(self._losses) / len(self._losses):.3f}" if self._losses else ""
        self._losses.clear()
        each = " ".join(f"{kind} {score:.2f}" for kind, score in scores.items())
        self._output.log(f"{self._position()}{loss}, mean {sum(scores.values()) / len(scores):.3f}: {each}{left}")

    def _position(self) -> str:
        return f"step {self._state.steps}, {self._state.hours:.3f} hours"
