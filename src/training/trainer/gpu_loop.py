"""Training on a CUDA GPU, which takes its crops from a pool that worker processes keep fresh.

A step is thousands of small kernels, and launching them would take longer than running them. So each size of batch is
recorded once as a CUDA graph, and then replayed.
"""
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager
from functools import partial
from typing import Callable

import torch
from torch import Tensor

from .loop import Loop
from .pool import Pool

#: Small gradients vanish in half floats, so the loss is scaled up: halved on overflow, and slowly raised otherwise.
_FIRST_SCALE, _GROWTH = 1024, 1.0005
_REHEARSALS = 3


class GpuLoop(Loop):
    def _clock(self) -> float:
        return time.monotonic()

    @contextmanager
    def _workers(self, count: int) -> Iterator[None]:
        state = self._state
        torch.backends.cudnn.benchmark = torch.backends.cuda.matmul.allow_tf32 = True
        self._scale = torch.full((), _FIRST_SCALE, dtype=torch.float32, device=state.device)
        with closing(Pool(self._training, state.options, state.steps, count, state.device)) as self._pool:
            self._batches = [self._recorded(partial(self._descend, *batch)) for batch in state.options.batches]
            self._pool.keep_fresh()
            self._counted_seconds = self._clock()
            yield
            self._output.log(f"{self._position()}: {self._pool.made} examples were made")
        # Otherwise the last validation would time every kernel for each of its sizes.
        torch.backends.cudnn.benchmark = False

    def _learn(self, step: int) -> float:
        self._pool.check_workers()
        return float(self._batches[step % len(self._batches)]())

    def _descend(self, side: int, count: int) -> Tensor:
        loss = self._loss(*self._pool.crops(side, count))
        was_finite = self._state.descend(torch.autograd.grad(loss * self._scale, self._state.parameters), self._scale)
        self._scale.mul_(0.5 + was_finite * (_GROWTH - 0.5))
        return loss.detach()

    def _recorded(self, work: Callable[[], Tensor]) -> Callable[[], Tensor]:
        """Rehearsals choose the kernels. They change no weight, since the learning rate is 0 until a step begins."""
        if self._state.device == "cpu":
            return work
        with torch.cuda.stream(torch.cuda.Stream()):
            for _ in range(_REHEARSALS):
                torch.cuda.synchronize()
                work()
        torch.cuda.synchronize()
        graph = torch.cuda.CUDAGraph()
        with torch.cuda.graph(graph):
            result = work()

        def replay() -> Tensor:
            graph.replay()
            return result
        return replay
