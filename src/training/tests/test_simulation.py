"""The simulations' statistics: a network can only learn what they really contain."""
import cv2
import numpy as np
import pytest

from trainer import camera, debris, denoising, editing, film, measurements, noise, sensors, speckle, textures
from trainer.arrays import LEVEL, blur, to_bytes
from trainer.corpus import Corpus
from trainer.rng import Random
from trainer.tasks import TASKS

SIDE = 64
OFTEN_CLEAN = {"clean", "texture", "motif", "micrograph", "plot", "zoomed"}


@pytest.fixture(scope="module")
def corpus():
    rng = Random(0)
    photos = [to_bytes(cv2.merge([rng.smooth_field(256, 20) * 0.15 + 0.5 for _ in range(3)])) for _ in range(3)]
    return Corpus(photos, [], [(to_bytes(photos[0] * LEVEL + rng.normal(256, 256, 3) * 0.05), photos[0])])


def flat(level, side=128):
    return np.full((side, side, 3), level, np.float32)


def neighbour_correlation(plane):
    return np.corrcoef(plane[:, 1:].ravel(), plane[:, :-1].ravel())[0, 1]


def skewness(values):
    return float(np.mean(((values - values.mean()) / values.std()) ** 3))


@pytest.mark.parametrize("task, kind", [(name, kind) for name, task in TASKS.items() for kind in task.kinds])
def test_examples_are_finite_and_follow_from_the_seed(corpus, task, kind):
    for seed in range(12):
        first, again = (TASKS[task].kinds[kind](corpus, Random(seed), SIDE) for _ in range(2))
        for frame, repeated in zip(first, again):
            assert frame.dtype == np.float32 and frame.shape[:2] == (SIDE, SIDE) and np.isfinite(frame).all()
            assert np.array_equal(frame, repeated)


@pytest.mark.parametrize("kind", sorted(denoising.KINDS.keys() - OFTEN_CLEAN))
def test_each_kind_has_faint_and_strong_damage(corpus, kind):
    examples = [denoising.KINDS[kind](corpus, Random(seed), SIDE) for seed in range(40)]
    faint, strong = np.quantile([np.sqrt(np.mean((noisy - clean) ** 2)) / LEVEL for noisy, clean in examples], [.1, .9])
    assert 0.3 < faint and 1.5 * faint < strong < 90


def test_clean_examples_ask_for_no_change(corpus):
    for seed in range(20):
        assert np.array_equal(*denoising.KINDS["clean"](corpus, Random(seed), SIDE))


@pytest.mark.parametrize("kind", ["texture", "motif", "micrograph"])
def test_lookalikes_are_busier_than_their_damage_and_often_have_none(corpus, kind):
    examples = [denoising.KINDS[kind](corpus, Random(seed), SIDE) for seed in range(80)]
    errors = np.array([np.std(noisy - clean) for noisy, clean in examples])
    assert 0.25 < np.mean(errors == 0) < 0.6 and errors.max() > 15 * LEVEL
    assert np.median([np.std(clean - blur(clean, 3)) for _, clean in examples]) > 4 * np.median(errors)


def test_even_texture_is_more_like_noise_than_stripes_a_patch_or_faint_grain():
    grain = Random(1).normal(SIDE, SIDE, 3)
    likeness = [textures.likeness_to_noise(0.5 + each) for each in (
        grain * 0.1, grain[:1] * 0.1 + grain * 0.02, grain * np.linspace(0.02, 0.2, SIDE)[:, None], grain * LEVEL)]
    assert likeness[0] > 0.4 and max(likeness[1:]) < 0.15


@pytest.mark.parametrize("damage", [noise.white, noise.grain, noise.scattered, noise.photons])
def test_noise_has_no_bias(damage):
    errors = [damage(flat(0.4), Random(seed)) - 0.4 for seed in range(60)]
    assert abs(np.mean([error.mean() / error.std() for error in errors])) < 0.01


def test_shot_noise_has_the_variance_of_counts_or_twice_that_when_multiplied():
    ratios = {round(float(noise.shot_noise(flat(0.5), Random(seed), 20).var()) / (0.5 / 20), 1) for seed in range(12)}
    assert ratios == {1, 2}


def test_white_noise_is_independent_and_grain_is_clumped():
    assert all(abs(neighbour_correlation(noise.white(flat(0.5), Random(seed))[..., 1])) < 0.04 for seed in range(20))
    grains = [noise.grain(flat(0.5), Random(seed))[..., 1] for seed in range(60)]
    assert min(map(neighbour_correlation, grains)) > 0.03 and max(map(neighbour_correlation, grains)) > 0.93
    assert min(map(skewness, grains)) < -0.5 and max(map(skewness, grains)) > 0.5


def test_a_camera_s_noise_grows_with_the_root_of_its_shot_noise():
    def deviation(shot):
        frames = camera.Camera.draw(Random(3), shot).expose(flat(0.6), Random(4))
        return np.std(frames[0] - frames[1])
    assert deviation(1.6e-3) / deviation(4e-4) == pytest.approx(2, rel=0.12)


def test_speckle_has_the_contrast_of_a_whole_number_of_looks():
    looks = {round(1 / float(speckle.intensity(Random(seed), 384).var())) for seed in range(30)}
    assert looks == {1, 2, 3, 4, 6}


@pytest.mark.parametrize("tone", [0.05, 0.4, 0.9])
def test_the_truth_of_speckle_is_its_mean_as_shown(tone):
    for seed in range(12):
        noisy, clean = speckle.speckled(flat(tone)[..., 0], Random(seed))
        assert noisy.mean() == pytest.approx(clean.mean(), abs=1.5 * LEVEL)


def test_edits_befall_noise_and_truth_alike_and_mostly_make_the_noise_stronger():
    scene, growths = flat(0.2) + Random(0).smooth_field(128, 6)[..., None] * 0.04, []
    for seed in range(40):
        same, truth = editing.edited(scene, scene, Random(seed), 96)
        # A JPEG on the way is all that can part them.
        assert np.abs(same - truth).mean() < 5 * LEVEL
        noisy, truth = editing.edited(scene + Random(1).normal(128, 128, 3) * 0.02, scene, Random(seed), 128)
        growths.append(np.std(noisy - truth) / 0.02)
    assert np.median(growths) > 1.5


def test_stabilised_noise_has_the_size_that_quell_gives_it(corpus):
    examples = [measurements.stabilised(corpus, Random(seed), SIDE) for seed in range(60)]
    faint, strong = np.quantile([np.std(noisy - clean) / LEVEL for noisy, clean in examples], [0.1, 0.9])
    assert 4.5 < faint < 9 and 17 < strong < 28
    assert max(noisy.max() for noisy, _ in examples) == pytest.approx(351 * LEVEL)


@pytest.mark.parametrize("kind, dust, scratches", [("dusty", True, False), ("scratched", True, True),
                                                   ("clean", False, False), ("stars", False, False)])
def test_film_has_only_the_faults_of_its_kind(corpus, kind, dust, scratches):
    shares = np.mean([film.KINDS[kind](corpus, Random(seed), SIDE)[1][..., :2] for seed in range(30)], (0, 1, 2))
    assert list(shares > 0) == [dust, scratches] and shares.max() < 0.1


def test_scratches_run_along_one_side():
    for seed in range(30):
        cover = debris.scratches(Random(seed), 128, 1)
        along, across = sorted(np.abs(np.diff(cover, axis=axis)).mean() for axis in (0, 1))
        assert along <= across / 3


@pytest.mark.parametrize("pattern", [sensors.BAYER, sensors.X_TRANS])
def test_interpolating_a_mosaic_keeps_what_was_measured_and_an_even_colour(pattern):
    colours = np.tile(pattern, (18, 18))[:36, :36]
    colour = np.array([0.2, 0.5, 0.7], np.float32)
    assert np.allclose(sensors.interpolated(colour[colours], colours, len(pattern) == 2)[6:-6, 6:-6], colour, atol=1e-4)
    mosaic = Random(1).normal(36, 36)
    picture = sensors.interpolated(mosaic, colours, len(pattern) == 2)
    assert np.array_equal(np.take_along_axis(picture, colours[..., None], 2)[..., 0], mosaic)


def test_the_sensor_curve_runs_from_black_to_white_and_on_below_black():
    tones = sensors.encoded(np.array([-0.001, 0, 0.001, 1], np.float32), 0.06)
    assert tones == pytest.approx([-tones[2], 0, 0.0083, 1], abs=1e-4)
