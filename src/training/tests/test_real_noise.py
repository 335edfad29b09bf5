"""Harvesting real noise, and the hints that tell it from texture."""
import numpy as np
import pytest

from trainer import harvest, hints, processed
from trainer.arrays import LEVEL, blur, normalized, to_rgb
from trainer.rng import Random


def clumps(seed, side=256):
    return normalized(blur(Random(seed).normal(side, side, 3), 0.8))


def neighbour_correlation(noise):
    return np.corrcoef(noise[:, 1:].ravel(), noise[:, :-1].ravel())[0, 1]


@pytest.fixture(scope="module")
def shot():
    """Flat on the left, with hair at the top right and an edge below it."""
    rows, columns = np.mgrid[:256, :256]
    scene = 0.5 + (columns >= 128) * np.where(rows < 128, 0.04 * np.sin(columns * 1.1), 0.2 * (rows % 24 < 12))
    return (to_rgb(scene.astype(np.float32)) + clumps(1) * 6 * LEVEL).astype(np.float32)


def test_only_flat_ground_is_harvested(shot):
    lefts = [left for _, left in harvest.flat_ground(shot).corners]
    assert len(lefts) > 150 and max(lefts) + harvest.TILE <= 128 + 8


def test_a_woven_field_has_the_strength_and_the_clumps_of_the_noise_and_no_seams(shot):
    field, = harvest.fields(harvest.flat_ground(shot), Random(0), 1)
    assert field.std() / LEVEL == pytest.approx(6, rel=0.08)
    assert neighbour_correlation(field) == pytest.approx(neighbour_correlation(clumps(1)), abs=0.04)
    by_phase = field.reshape(harvest.FIELD, -1, 24, 3).std((0, 1, 3))
    assert by_phase.max() < 1.15 * by_phase.min()


def test_noise_left_is_a_share_of_the_noise(shot):
    half_cleaned = shot - clumps(1) * 3 * LEVEL
    assert harvest.flat_ground(shot).noise_left(half_cleaned) == pytest.approx(0.5, abs=0.03)


def test_imitated_noise_often_has_heavy_tails():
    kurtoses = [np.mean(processed.imitated(Random(seed), 96) ** 4) for seed in range(60)]
    assert 0.2 < np.mean(np.array(kurtoses) > 3.7) < 0.8


def test_the_floor_tells_fine_from_coarse_whatever_the_slope():
    rows, columns = np.mgrid[:64, :64]
    levels = 60 + rows + columns + 3 * (-1) ** (rows + columns) + 4 * (-1) ** (rows // 2 + columns // 2)
    floor = hints.noise_floor(to_rgb((levels * LEVEL).astype(np.float32)))
    assert floor == pytest.approx(np.tile([3, 4, 0], (9, 1)), abs=1e-3)
