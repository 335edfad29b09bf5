"""Scores a network on the same held-out examples each time."""
import numpy as np
import torch

from . import hints
from .arrays import LEVEL, Floats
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
        outputs = torch.cat([network(part.to(network.first.bias.device)).cpu() for part in inputs.split(_BATCH)])
    return -float(task.error(inputs, outputs, truths).mean())


def denoised(network: Network, picture: Floats) -> Floats:
    """A whole picture, as Quell would clean it."""
    height, width = picture.shape[:2]
    multiple = 2 ** len(network.shape.widths)
    padded = np.pad(picture, ((0, -height % multiple), (0, -width % multiple), (0, 0)), "reflect")
    hinted = torch.from_numpy(hints.attached(padded, hints.noise_floor(picture), has_specks=False))
    with torch.no_grad():
        change = network(hinted.permute(2, 0, 1)[None].to(network.first.bias.device))[0].permute(1, 2, 0)
    result: Floats = np.round((picture + change[:height, :width].cpu().numpy()).clip(0, 1) / LEVEL) * LEVEL
    return result
