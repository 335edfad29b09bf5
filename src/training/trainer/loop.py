"""The training loop. Workers update the shared state without waiting for one another (Hogwild).

The first worker is this process. It also saves and validates, between its steps, so that a checkpoint of a run with one
worker is exact.
"""
import ctypes
import multiprocessing
import os
import signal
import time
from dataclasses import dataclass

from . import validation, weights
from .corpus import Corpus
from .output import Output
from .rng import Random
from .state import State
from .tasks import TASKS, distillation_loss

_FORK = multiprocessing.get_context("fork")


@dataclass(frozen=True)
class Intervals:
    """In minutes on the clock."""

    checkpoint: float = 4
    validation: float = 10


class Loop:
    def __init__(self, state: State, training: Corpus, held_out: Corpus, output: Output) -> None:
        self._state, self._training, self._held_out, self._output = state, training, held_out, output
        self._task = TASKS[state.options.task]
        self._teacher = weights.read(state.options.teacher).requires_grad_(False) if state.options.teacher else None
        self._turn = _FORK.Lock()
        #: The number of the signal that asked the run to stop, shared by the workers.
        self._stop = _FORK.RawValue(ctypes.c_int)
        self._counted_seconds = time.process_time()
        self._losses: list[float] = []

    def run(self, workers: int, intervals: Intervals) -> int:
        """Trains to the end and gives 0, or until SIGINT or SIGTERM and gives its number. Both ways it saves."""
        for number in (signal.SIGINT, signal.SIGTERM):
            signal.signal(number, lambda received, _: setattr(self._stop, "value", received))
        others = [_FORK.Process(target=self._follow, args=(os.getpid(),), daemon=True) for _ in range(workers - 1)]
        for worker in others:
            worker.start()
        saved = validated = time.monotonic()
        while not any(worker.exitcode for worker in others) and self._step():
            now = time.monotonic()
            if now - validated >= 60 * intervals.validation:
                self._validate()
                validated = time.monotonic()
            if now - saved >= 60 * intervals.checkpoint:
                self._save()
                saved = now
        if any(worker.exitcode for worker in others):
            raise RuntimeError("a worker failed; the last checkpoint stands")
        for worker in others:
            worker.join()
        self._save()
        self._validate()
        if self._stop.value:
            self._output.log(f"{self._position()}: stopped and saved")
        return int(self._stop.value)

    def _follow(self, leader: int) -> None:
        self._counted_seconds = time.process_time()
        while os.getppid() == leader and self._step():
            self._losses.clear()

    def _step(self) -> bool:
        """False once the run is over or has been asked to stop."""
        state, options = self._state, self._state.options
        self._count_time()
        with self._turn:
            step = None if self._stop.value else state.claim_step()
        if step is None:
            return False
        rng = Random(options.seed << 32 | step)
        side, count = options.batches[step % len(options.batches)]
        inputs, truths = self._task.batch(self._training, rng, _kinds(options.mix, count, rng), side)
        targets = self._teacher(inputs) if self._teacher else None
        state.network.zero_grad(set_to_none=True)
        outputs = state.network(inputs)
        if targets is None:
            loss = self._task.loss(inputs, outputs, truths).mean()
        else:
            loss = distillation_loss(inputs, outputs, truths, targets).mean()
        loss.backward()
        state.update(step)
        self._losses.append(float(loss))
        return True

    def _count_time(self) -> None:
        now = time.process_time()
        with self._turn:
            self._state.add_time(now - self._counted_seconds)
        self._counted_seconds = now

    def _save(self) -> None:
        self._count_time()
        self._output.save(self._state)

    def _validate(self) -> None:
        """Gives up at once if the run is asked to stop."""
        scores = {}
        for kind in self._state.options.mix:
            if self._stop.value:
                return
            scores[kind] = validation.score(self._state.average, self._task, self._held_out, kind)
        self._count_time()
        loss = f", loss {sum(self._losses) / len(self._losses):.3f}" if self._losses else ""
        self._losses.clear()
        each = " ".join(f"{kind} {score:.2f}" for kind, score in scores.items())
        self._output.log(f"{self._position()}{loss}, mean {sum(scores.values()) / len(scores):.3f}: {each}")

    def _position(self) -> str:
        return f"step {self._state.steps}, {self._state.core_hours:.3f} core-hours"


def _kinds(mix: dict[str, float], count: int, rng: Random) -> list[str]:
    """Evenly spaced draws, so that each batch is as near to the mix as it can be."""
    slots = [kind for kind, share in mix.items() for _ in range(round(10 * share))]
    offset = rng.random()
    return [slots[int((number + offset) * len(slots) / count)] for number in range(count)]
