"""The training loop. Workers update the shared state without waiting for one another."""
import multiprocessing
import os
import time
from multiprocessing.synchronize import Lock
from pathlib import Path

import torch
from torch import Tensor
from torch.nn.utils.clip_grad import clip_grad_norm_

from . import weights
from .corpus import Corpus
from .network import Network
from .processor import FAST_FLOAT
from .rng import Random
from .state import State
from .tasks import TASKS, Task, distillation_loss

_CHECKPOINT_SECONDS = 240
_VALIDATION_CROPS = 24
_VALIDATION_SIDE = 192


def train(state: State, training: Corpus, validation: Corpus, checkpoint: Path, workers: int) -> None:
    """Goes on to the last step, and writes the checkpoint and the weights every few minutes."""
    task, context = TASKS[state.options.task], multiprocessing.get_context("fork")
    turn = context.Lock()
    running = [context.Process(target=_work, args=(state, task, training, turn), daemon=True) for _ in range(workers)]
    for worker in running:
        worker.start()
    held_out = {kind: task.batch(validation, Random(1), [kind] * _VALIDATION_CROPS, _VALIDATION_SIDE)
                for kind in state.options.mix}
    while running:
        running[0].join(_CHECKPOINT_SECONDS)
        if any(worker.exitcode for worker in running):
            raise RuntimeError("a worker failed; the last checkpoint stands")
        if not running[0].is_alive():
            for worker in running:
                worker.join()
            running = []
        scores = {kind: _score(state.average, task, *batch) for kind, batch in held_out.items()}
        mean = sum(scores.values()) / len(scores)
        if mean != mean:
            raise RuntimeError("the run diverged; the last checkpoint stands")
        state.save(checkpoint)
        weights.write(state.average, checkpoint.with_suffix(".qnet"))
        steps, seconds = state.counts.tolist()
        print(f"step {steps:.0f}, {seconds / 3600:.2f} core-hours, mean {mean:.3f}:",
              *(f"{kind} {score:.2f}" for kind, score in scores.items()), flush=True)


def _work(state: State, task: Task, corpus: Corpus, turn: Lock) -> None:
    options, parent = state.options, os.getppid()
    teacher = weights.read(options.teacher).requires_grad_(False) if options.teacher else None
    while os.getppid() == parent:
        began = time.process_time()
        with turn:
            step = int(state.counts[0])
            if step >= options.steps:
                return
            state.counts[0] += 1
        rng = Random(options.seed << 32 | step)
        side, count = options.batches[step % len(options.batches)]
        inputs, truths = task.batch(corpus, rng, _kinds(options.mix, count, rng), side)
        state.network.zero_grad(set_to_none=True)
        outputs = state.network(inputs, FAST_FLOAT)
        if teacher is None:
            task.loss(inputs, outputs, truths).mean().backward()
        else:
            distillation_loss(inputs, outputs, truths, teacher(inputs, FAST_FLOAT)).mean().backward()
        # One odd crop must not take over the momentum.
        if clip_grad_norm_(state.network.parameters(), 1).isfinite():
            state.update(step)
        state.counts[1] += time.process_time() - began


def _kinds(mix: dict[str, float], count: int, rng: Random) -> list[str]:
    """Evenly spaced draws, so that each batch is as near to the mix as it can be."""
    slots = [kind for kind, share in mix.items() for _ in range(round(10 * share))]
    offset = rng.random()
    return [slots[int((number + offset) * len(slots) / count)] for number in range(count)]


def _score(network: Network, task: Task, inputs: Tensor, truths: Tensor) -> float:
    with torch.no_grad():
        outputs = torch.cat([network(part, FAST_FLOAT) for part in inputs.split(4)])
        return -float(task.error(inputs, outputs, truths).mean())
