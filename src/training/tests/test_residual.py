import numpy as np
import pytest

from trainer.night_shots import night_shot
from trainer.residual import residual
from trainer.rng import Random


def half_textured():
    clean = np.full((128, 256, 3), 0.5, np.float32)
    clean[:, 128:] += Random(1).normal(128, 128, 3) * 0.1
    return clean, Random(2).normal(128, 256, 3) * 0.03


@pytest.mark.parametrize("share", [0.3, 1])
def test_the_residual_is_the_share_of_noise_that_is_left(share):
    clean, noise = half_textured()
    assert residual(clean + noise, clean + share * noise, clean) == pytest.approx(share, abs=0.02)


def test_noise_on_texture_and_a_change_of_shade_do_not_count():
    clean, noise = half_textured()
    denoised = clean + 0.05
    denoised[:, 160:] += noise[:, 160:]
    assert residual(clean + noise, denoised, clean) < 0.05


@pytest.mark.parametrize("seed", range(3))
def test_a_night_shot_and_its_truth_differ_by_noise_alone(seed):
    photo = np.full((256, 300, 3), (170, 140, 120), np.uint8)
    noisy, clean = night_shot(photo, Random(seed))
    assert noisy.shape == clean.shape
    assert np.abs((noisy - clean).mean((0, 1))).max() < 0.02
    assert residual(noisy, clean, clean) < 0.3
