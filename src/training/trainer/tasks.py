"""What a network can be trained to do: its examples, and how its answer is scored."""
import math
from dataclasses import dataclass
from typing import Callable

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from . import denoising, documents, film, hints, sensors, sheets
from .arrays import LEVEL
from .corpus import Corpus
from .rng import Random

#: Errors well below this no longer count, or clean and flat crops would outweigh all others.
_UNSEEN_ERROR = 1.2 * LEVEL
_UNSEEN_IN_BLOCK = 0.8 * LEVEL
_BLOCK = 8
#: Under noise of σ grey levels, a whole photograph is left with a squared error of about this many times σ.
_USUAL_ERROR = 1.6 * LEVEL
#: A mask's logits are this many times the output, which is small by design. Quell's Java has the same figure.
_LOGIT_GAIN = 32
_SMALL_MASK_ERROR = 5
#: What a usual camera's matrix multiplies differences of colour by.
_SATURATION = 1.7

#: A figure for each example, from the input, the network's output and the truth.
Measure = Callable[[Tensor, Tensor, Tensor], Tensor]


@dataclass(frozen=True)
class Task:
    kinds: dict[str, denoising.Kind]
    #: What training lowers.
    loss: Measure
    #: Validation reports minus the mean of this.
    error: Measure
    #: How many channels its inputs have beyond R, G and B.
    hints: int = 0

    def batch(self, corpus: Corpus, rng: Random, kinds: list[str], side: int) -> tuple[Tensor, Tensor]:
        examples = [self.kinds[kind](corpus, rng, side) for kind in kinds]
        inputs, truths = (torch.from_numpy(np.stack(part)).permute(0, 3, 1, 2) for part in zip(*examples))
        return inputs, truths


def _negative_psnr(noisy: Tensor, change: Tensor, clean: Tensor) -> Tensor:
    return 10 * torch.log10((change - (clean - noisy[:, :3])).square().mean((1, 2, 3)) + _UNSEEN_ERROR ** 2)


def _relative(squares: Tensor, noise: Tensor) -> Tensor:
    """The mean over small blocks of their RMS error, so that flat ground, where noise shows most, is not drowned out.

    It has PSNR's slope at the usual error. PSNR itself would go easy on busy crops, and on harm to clean ones.
    """
    blocks = functional.avg_pool2d(squares.mean(1, keepdim=True), _BLOCK) + _UNSEEN_IN_BLOCK ** 2
    usual = _USUAL_ERROR * noise.square().mean((1, 2, 3)).sqrt() + _UNSEEN_ERROR ** 2
    return torch.div(blocks.sqrt().mean((1, 2, 3)), usual.sqrt()) * (20 / math.log(10))


def _relative_error(noisy: Tensor, change: Tensor, clean: Tensor) -> Tensor:
    return _relative((change - (clean - noisy[:, :3])).square(), noisy[:, :3] - clean)


def _developed_error(noisy: Tensor, change: Tensor, clean: Tensor) -> Tensor:
    """A camera's colours overlap, so developing makes errors in colour larger and leaves those in brightness."""
    errors = change - (clean - noisy[:, :3])
    errors = errors + (errors - errors.mean(1, keepdim=True)) * (_SATURATION - 1)
    return _relative(errors.square(), noisy[:, :3] - clean)


def distillation_loss(noisy: Tensor, change: Tensor, clean: Tensor, target: Tensor) -> Tensor:
    """The denoiser's loss, with a better network's change as the aim.

    Most of the way to the truth is chance, which no network can learn and which only blurs the gradient.
    """
    noise = noisy[:, :3] - clean
    return _relative((change - target).square() + (target + noise).square(), noise)


def _mask_error(_: Tensor, output: Tensor, truth: Tensor) -> Tensor:
    """Cross-entropy in hundredths. The truth is a mask for each output, and last each pixel's weight."""
    errors = functional.binary_cross_entropy_with_logits(output * _LOGIT_GAIN, truth[:, :-1], reduction="none")
    return 100 * (errors.sum(1) * truth[:, -1]).mean((1, 2))


def _relative_mask_error(picture: Tensor, output: Tensor, truth: Tensor) -> Tensor:
    """A few crops in which nobody could tell dust from picture would otherwise drown out all that can be learned."""
    return 20 * torch.log1p(_mask_error(picture, output, truth) / _SMALL_MASK_ERROR)


TASKS = {
    "denoise": Task({name: hints.hinted(kind, name == "specks") for name, kind in denoising.KINDS.items()},
                    _relative_error, _negative_psnr, hints.COUNT),
    "raw": Task({name: hints.hinted(kind, False) for name, kind in sensors.KINDS.items()},
                _developed_error, _negative_psnr, hints.COUNT),
    "dust": Task(film.KINDS, _relative_mask_error, _relative_mask_error),
    "ink": Task(documents.KINDS, _mask_error, _mask_error),
    "sheet": Task(sheets.KINDS, _mask_error, _mask_error),
}
