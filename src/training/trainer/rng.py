"""Seeded draws that are quick enough to make batches on the fly."""
import math
import random
from functools import cache

import numpy as np

from .arrays import Floats, resize


@cache
def _normals() -> Floats:
    return np.random.default_rng(0).standard_normal(1 << 24, np.float32)


class Random(random.Random):
    def __init__(self, seed: int) -> None:
        super().__init__(seed)
        self.arrays = np.random.default_rng(seed)

    def chance(self, probability: float) -> bool:
        return self.random() < probability

    def log_uniform(self, low: float, high: float) -> float:
        """Evenly on a logarithmic scale."""
        return math.exp(self.uniform(math.log(low), math.log(high)))

    def colour(self, low: float = 0, high: float = 1) -> Floats:
        return np.array([self.uniform(low, high) for _ in range(3)], np.float32)

    def normal(self, *shape: int) -> Floats:
        """Unit noise, cut from a pool far larger than any network could remember."""
        pool, count = _normals(), math.prod(shape)
        start = self.randrange(len(pool) - count)
        return pool[start:start + count].reshape(shape).copy()

    def smooth_field(self, side: int, knots: int) -> Floats:
        """A smooth plane of about unit deviation."""
        return resize(self.normal(knots, knots), side)
