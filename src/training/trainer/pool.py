"""The newest examples, kept on the training device. Worker processes make them, and training never waits for one."""
import mmap
import os
import threading
from multiprocessing.queues import Queue

import torch
from torch import Tensor

from .corpus import Corpus
from .loop import FORK
from .options import Options
from .rng import Random
from .tasks import TASKS

_SIDE = 256
_EXAMPLES = 2048
_EXAMPLES_A_PARCEL = 8
#: Crops begin on a JPEG's grid of blocks, as a whole picture does.
_GRID = 16
_PATIENCE_SECONDS = 120


class Pool:
    """Each pixel holds its inputs and then its truths, so an example that is being replaced is still a true pair."""

    def __init__(self, corpus: Corpus, options: Options, first_step: int, workers: int, device: str) -> None:
        """Returns once the pool is full. The step seeds the examples, so that a resumed run gets new ones."""
        self._corpus, self._options, self._task = corpus, options, TASKS[options.task]
        self._seed = (options.seed << 32 | first_step) << 32
        inputs, truths = self._task.batch(corpus, Random(0), list(options.mix)[:1], _SIDE)
        self._inputs = inputs.shape[1]
        example = _SIDE, _SIDE, self._inputs + truths.shape[1]
        size = torch.Size((2 * workers, _EXAMPLES_A_PARCEL, *example))
        self._parcels = torch.frombuffer(mmap.mmap(-1, 2 * size.numel()), dtype=torch.float16).view(size)
        #: The numbers of the parcels that are to be made, each with its place; and the places of those that are made.
        self._orders: Queue[tuple[int, int]] = FORK.Queue()
        self._deliveries: Queue[int] = FORK.Queue()
        self._workers = [FORK.Process(target=self._work, daemon=True) for _ in range(workers)]
        for worker in self._workers:
            worker.start()
        for place in range(len(self._parcels)):
            self._orders.put((place, place))
        self._examples = torch.empty(_EXAMPLES, *example, dtype=torch.float16, device=device)
        self._is_closed = False
        self._receiver = threading.Thread(target=self._receive_until_closed, daemon=True)
        self.made = 0
        while self.made < _EXAMPLES:
            self._receive()

    def keep_fresh(self) -> None:
        """From now on, a thread replaces the oldest examples."""
        self._receiver.start()

    def check_workers(self) -> None:
        if not self._receiver.is_alive() or any(worker.exitcode for worker in self._workers):
            raise RuntimeError("a worker failed; the last checkpoint stands")

    def close(self) -> None:
        self._is_closed = True
        if self._receiver.is_alive():
            self._receiver.join()
        for worker in self._workers:
            worker.kill()

    def crops(self, side: int, count: int) -> tuple[Tensor, Tensor]:
        """Inputs and truths, drawn on the device."""
        device = self._examples.device
        examples = torch.randint(_EXAMPLES, (count, 1, 1), device=device)
        corners = _GRID * torch.randint((_SIDE - side) // _GRID + 1, (2, count, 1), device=device)
        rows, columns = corners + torch.arange(side, device=device)
        crops = self._examples[examples, rows[:, :, None], columns[:, None]].float().permute(0, 3, 1, 2)
        return crops[:, :self._inputs], crops[:, self._inputs:]

    def _work(self) -> None:
        # Training must get a core whenever it wants one.
        os.nice(5)
        while True:
            number, place = self._orders.get(timeout=_PATIENCE_SECONDS)
            rng = Random(self._seed | number)
            for kind, example in zip(self._options.kinds(_EXAMPLES_A_PARCEL, rng), self._parcels[place]):
                inputs, truths = self._task.kinds[kind](self._corpus, rng, _SIDE)
                example.copy_(torch.cat([torch.from_numpy(inputs), torch.from_numpy(truths)], 2))
            self._deliveries.put(place)

    def _receive(self) -> None:
        place = self._deliveries.get(timeout=_PATIENCE_SECONDS)
        self._examples[self.made % _EXAMPLES:][:_EXAMPLES_A_PARCEL].copy_(self._parcels[place])
        self._orders.put((self.made // _EXAMPLES_A_PARCEL + len(self._parcels), place))
        self.made += _EXAMPLES_A_PARCEL

    def _receive_until_closed(self) -> None:
        # A stream of its own, so that copying and training do not wait for each other.
        with torch.cuda.stream(torch.cuda.Stream() if self._examples.is_cuda else None):
            while not self._is_closed:
                self._receive()
