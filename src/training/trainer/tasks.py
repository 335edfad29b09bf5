"""What a network can be trained to do: its examples, and how its answer is scored."""
from dataclasses import dataclass
from typing import Callable

import numpy as np
import torch
from torch import Tensor
from torch.nn import functional

from . import denoising, documents, film
from .arrays import LEVEL
from .corpus import Corpus
from .dice import Dice

#: Errors well below this no longer count, or clean and flat crops would outweigh all others.
_UNSEEN_ERROR = 1.2 * LEVEL
#: A mask's log-odds are this many times the output, which is small by design. Quell's Odds has the same figure.
_LOGIT_GAIN = 32


@dataclass(frozen=True)
class Task:
    kinds: dict[str, denoising.Kind]
    #: Each example's loss, from the input, the network's output and the truth. Validation reports minus its mean.
    loss: Callable[[Tensor, Tensor, Tensor], Tensor]

    def batch(self, corpus: Corpus, dice: Dice, kinds: list[str], side: int) -> tuple[Tensor, Tensor]:
        examples = [self.kinds[kind](corpus, dice, side) for kind in kinds]
        inputs, truths = (torch.from_numpy(np.stack(part)).permute(0, 3, 1, 2) for part in zip(*examples))
        return inputs, truths


def _negative_psnr(noisy: Tensor, change: Tensor, clean: Tensor) -> Tensor:
    return 10 * torch.log10((change - (clean - noisy)).square().mean((1, 2, 3)) + _UNSEEN_ERROR ** 2)


def _mask_error(_: Tensor, output: Tensor, truth: Tensor) -> Tensor:
    """Cross-entropy in hundredths. The truth is the mask and each pixel's weight."""
    errors = functional.binary_cross_entropy_with_logits(output[:, 0] * _LOGIT_GAIN, truth[:, 0], reduction="none")
    return 100 * (errors * truth[:, 1]).mean((1, 2))


TASKS = {
    "denoise": Task(denoising.KINDS, _negative_psnr),
    "dust": Task(film.KINDS, _mask_error),
    "ink": Task(documents.KINDS, _mask_error),
}
