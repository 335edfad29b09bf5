"""Training on processor cores. Workers update the shared state without waiting for one another (Hogwild).

The first worker is this process. It also saves and validates, between its steps, so that a checkpoint of a run with one
worker is exact.
"""
import os
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from multiprocessing.process import BaseProcess

import torch

from .loop import FORK, Loop
from .rng import Random


class CpuLoop(Loop):
    _others: Sequence[BaseProcess] = ()

    def _clock(self) -> float:
        return time.process_time()

    @contextmanager
    def _workers(self, count: int) -> Iterator[None]:
        others = [FORK.Process(target=self._follow, args=(os.getpid(),), daemon=True) for _ in range(count - 1)]
        for worker in others:
            worker.start()
        self._others = others
        yield
        for worker in others:
            worker.join()

    def _follow(self, leader: int) -> None:
        self._counted_seconds = self._clock()
        while os.getppid() == leader and self._step():
            self._losses.clear()

    def _learn(self, step: int) -> float:
        if any(worker.exitcode for worker in self._others):
            raise RuntimeError("a worker failed; the last checkpoint stands")
        options = self._state.options
        rng = Random(options.seed << 32 | step)
        side, count = options.batches[step % len(options.batches)]
        loss = self._loss(*self._task.batch(self._training, rng, options.kinds(count, rng), side))
        self._state.descend(torch.autograd.grad(loss, self._state.parameters))
        return float(loss.detach())
