"""Scores a network on the same held-out examples each time."""
import torch

from .corpus import Corpus
from .network import Network
from .rng import Random
from .tasks import Task

_CROPS = 24
_SIDE = 192
_BATCH = 4


def score(network: Network, task: Task, corpus: Corpus, kind: str) -> float:
    """Higher is better. The examples are made anew, which takes less time than the network does, and no memory."""
    inputs, truths = task.batch(corpus, Random(1), [kind] * _CROPS, _SIDE)
    with torch.no_grad():
        outputs = torch.cat([network(part) for part in inputs.split(_BATCH)])
    return -float(task.error(inputs, outputs, truths).mean())
