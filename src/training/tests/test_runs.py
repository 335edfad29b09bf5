"""Whole runs of a tiny network, through the command line."""
import re
import signal
import subprocess
import sys
from contextlib import closing
from pathlib import Path

import numpy as np
import pytest
import torch
from PIL import Image

from trainer import __main__ as command
from trainer import options, pool, validation, weights
from trainer.gpu_loop import GpuLoop
from trainer.network import Shape
from trainer.output import Output
from trainer.state import State

TRAINING = Path(__file__).parents[1]
SHIPPED = TRAINING.parent / "main/resources/quell/network"
SHAPE = Shape((16, 16), (1, 0), (0, 0), hints=4)
OPTIONS = {
    "task": '"denoise"', "seed": 1, "steps": 12, "batches": [[64, 2], [72, 1]], "learning_rate": 0.02,
    "stable_share": 0.5, "weight_decay": 0.03, "mix": "{white = 1}",
    "shape": "{widths = [16, 16], down = [1, 0], up = [0, 0], hints = 4}",
}


@pytest.fixture(scope="module")
def pictures(tmp_path_factory):
    folder, rng = tmp_path_factory.mktemp("pictures"), np.random.default_rng(0)
    for number in range(24):
        knots = Image.fromarray(rng.integers(0, 256, (8, 8, 3), np.uint8))
        knots.resize((256, 256), Image.Resampling.BICUBIC).save(folder / f"{number}.bmp")
    return folder


@pytest.fixture
def run_file(tmp_path):
    """Writes the options above with changes, of which None takes one away."""
    def write(**changes):
        lines = [f"{key} = {value}\n" for key, value in {**OPTIONS, **changes}.items() if value is not None]
        (tmp_path / "tiny.toml").write_text("".join(lines))
        return tmp_path / "tiny.toml"
    return write


@pytest.fixture
def train(run_file, pictures, tmp_path, monkeypatch):
    """Runs the command in this process, and gives its exit status or its message."""
    monkeypatch.setattr(command, "_OUTPUTS", tmp_path / "output")
    monkeypatch.setattr(validation, "_CROPS", 4)

    def run(*arguments, **changes):
        monkeypatch.setattr(sys, "argv", ["trainer", *map(str, (run_file(**changes), pictures, *arguments))])
        with pytest.raises(SystemExit) as ending:
            command.main()
        return ending.value.code

    handlers = {number: signal.getsignal(number) for number in (signal.SIGINT, signal.SIGTERM)}
    yield run
    for number, handler in handlers.items():
        signal.signal(number, handler)


@pytest.fixture
def folder(tmp_path):
    return tmp_path / "output/tiny"


def after_step(monkeypatch, number, action):
    descend = State.descend

    def descend_and_act(state, gradients):
        descend(state, gradients)
        if state.steps == number + 1:
            monkeypatch.setattr(State, "descend", descend)
            action(state)
    monkeypatch.setattr(State, "descend", descend_and_act)


def logged(folder, pattern):
    return [float(number) for number in re.findall(pattern, (folder / "validation.log").read_text())]


def assert_same_run(one, other):
    assert (one / "weights.qnet").read_bytes() == (other / "weights.qnet").read_bytes()


def test_training_lowers_the_error(train, tmp_path, folder):
    assert train("--output", tmp_path / "untrained", steps=1) == 0
    assert train(steps=250) == 0
    assert logged(folder, r"mean (\S+):")[0] > logged(tmp_path / "untrained", r"mean (\S+):")[0] + 4


def test_training_from_a_pool_as_on_a_gpu_lowers_the_error(train, tmp_path, folder, monkeypatch):
    monkeypatch.setattr(command, "CpuLoop", GpuLoop)
    monkeypatch.setattr(pool, "_EXAMPLES", 32)
    assert train("--output", tmp_path / "untrained", steps=1) == 0
    assert train(steps=250) == 0
    assert logged(folder, r"mean (\S+):")[0] > logged(tmp_path / "untrained", r"mean (\S+):")[0] + 4
    assert logged(folder, r"(\d+) examples")[0] > 32


def test_real_noise_is_harvested_from_one_folder_and_validated_on_in_another(train, tmp_path, folder):
    for name, sigma in (("noisy", 10), ("unseen", 20), ("blank", 0)):
        (tmp_path / name).mkdir()
        grain = np.random.default_rng(sigma).normal(128, sigma, (256, 256, 3))
        Image.fromarray(grain.astype(np.uint8)).save(tmp_path / name / "wall.bmp")
    assert "no flat ground" in train("--noisy", tmp_path / "blank")
    assert train("--noisy", tmp_path / "noisy", "--unseen", tmp_path / "unseen", steps=250, mix="{harvested = 1}") == 0
    assert logged(folder, r"noise left in wall (\S+)")[0] < 0.6


@pytest.mark.parametrize("task, kind, masks", [("dust", "dusty", 2), ("ink", "printed", 1), ("sheet", "desk", 1)])
def test_a_mask_is_learned(train, tmp_path, folder, task, kind, masks):
    shape = OPTIONS["shape"].replace("hints = 4", f"outputs = {masks}")
    mask = {"task": f'"{task}"', "mix": f"{{{kind} = 1}}", "shape": shape}
    assert train("--output", tmp_path / "untrained", steps=1, **mask) == 0
    assert train(steps=60, **mask) == 0
    assert logged(folder, r"mean (\S+):") > logged(tmp_path / "untrained", r"mean (\S+):")


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_an_interrupted_run_equals_an_unbroken_one(train, tmp_path, folder, monkeypatch, number):
    assert train("--output", tmp_path / "unbroken") == 0
    after_step(monkeypatch, 4, lambda _: signal.raise_signal(number))
    assert train() == 128 + number
    assert train() == 0
    assert logged(folder, r"step (\d+)") == [5, 12]
    assert_same_run(folder, tmp_path / "unbroken")


def test_a_run_that_diverges_keeps_its_last_checkpoint(train, tmp_path, folder, monkeypatch):
    assert train("--output", tmp_path / "unbroken") == 0
    after_step(monkeypatch, 4, lambda state: state.network.last.bias.detach().fill_(torch.nan))
    with pytest.raises(RuntimeError, match="diverged"):
        train("--checkpoint-minutes", 0)
    assert train() == 0
    assert_same_run(folder, tmp_path / "unbroken")


def test_two_workers_stop_and_save_on_sigterm(run_file, pictures, folder):
    arguments = [run_file(steps=10 ** 6), pictures, "--output", folder, "--workers", "2", "--validation-minutes", "0"]
    with subprocess.Popen([sys.executable, "-m", "trainer", *arguments], cwd=TRAINING, stdout=subprocess.PIPE) as run:
        first_line = run.stdout.readline()
        run.terminate()
        last_lines = run.stdout.read()
    assert b"mean" in first_line and b"stopped and saved" in last_lines
    assert run.returncode == 128 + signal.SIGTERM
    assert weights.read(folder / "weights.qnet").shape == SHAPE


def test_resuming_from_weights_goes_on_from_their_step_and_time(train, folder, monkeypatch):
    assert train(steps=100) == 0
    (folder / "checkpoint.pt").unlink()
    assert "--resume-weights" in train(steps=104)
    steps, begin = [], State.begin_step
    monkeypatch.setattr(State, "begin_step", lambda state, step: (steps.append(step), begin(state, step)))
    for _ in range(2):
        assert train("--resume-weights", folder / "weights.qnet", "--step", 100, "--hours", 7, steps=104) == 0
    assert steps == [100, 101, 102, 103]
    before, after, _ = logged(folder, r"mean (\S+):")
    assert after == pytest.approx(before, abs=0.05)
    assert logged(folder, r"(\S+) hours")[1] >= 7


def test_resumed_weights_warm_up_and_then_rejoin_the_schedule(run_file, random_network):
    unbroken, resumed = (State(options.read(run_file(steps=1000))) for _ in range(2))
    resumed.begin_from(random_network(SHAPE), step=600)
    shares = [resumed.learning_rate(step) / unbroken.learning_rate(step) for step in (600, 624, 649, 999)]
    assert shares == pytest.approx([0.02, 0.5, 1, 1])
    assert [unbroken.learning_rate(step) for step in (99, 400, 750)] == pytest.approx([0.01, 0.02, 0.01])


def test_a_length_in_minutes_follows_processor_time(run_file):
    state = State(options.read(run_file(steps=None, minutes=2)))
    state.add_time(90)
    assert state.learning_rate(300) == state.learning_rate(3000) == pytest.approx(0.01)
    assert state.claim_step() == 0
    state.add_time(31)
    assert state.claim_step() is None


def test_a_checkpoint_of_other_options_is_refused(train, folder):
    assert train() == 0
    before = (folder / "checkpoint.pt").read_bytes()
    assert "learning_rate was 0.02 and is 0.5" in train(learning_rate=0.5)
    assert (folder / "checkpoint.pt").read_bytes() == before
    (folder / "checkpoint.pt").write_bytes(before[:1000])
    assert "damaged" in train()


def test_a_folder_serves_one_run_at_a_time(train, folder):
    with closing(Output(folder)):
        assert "another run" in train()


def test_a_run_writes_only_its_own_files(train, tmp_path, folder, random_network):
    weights.write(random_network(SHAPE), tmp_path / "shipped.qnet")
    shipped = {path: path.read_bytes() for path in [tmp_path / "shipped.qnet", *SHIPPED.iterdir()]}
    assert train(start='"shipped.qnet"', teacher='"shipped.qnet"') == 0
    assert shipped == {path: path.read_bytes() for path in [tmp_path / "shipped.qnet", *SHIPPED.iterdir()]}
    assert {path for path in tmp_path.rglob("*") if path.is_file()} - {tmp_path / "shipped.qnet"} == {
        tmp_path / "tiny.toml", folder / "checkpoint.pt", folder / "weights.qnet", folder / "validation.log"}


@pytest.mark.parametrize("changes, message", [
    ({"weights": '"shipped.qnet"'}, "'weights'"),
    ({"teacher": '"output/tiny/weights.qnet"'}, "would write over"),
    ({"minutes": 1}, "either steps or minutes"),
    ({"steps": None}, "either steps or minutes"),
    ({"mix": "{unheard_of = 1}"}, "mix must name"),
    ({"batches": [[62, 2]]}, "multiple of 4"),
    ({"shape": "{widths = [20], down = [1], up = [0]}"}, "multiples of 16"),
    ({"shape": "{widths = [16], down = [1], up = [0]}"}, "hints = 4"),
])
def test_bad_options_are_refused(train, changes, message):
    assert message in train(**changes)


@pytest.mark.parametrize("path", sorted((TRAINING / "runs").glob("*.toml")), ids=lambda path: path.stem)
def test_each_run_file_is_valid(path):
    run = options.read(path)
    assert run.shape.outputs == {"denoise": 3, "raw": 3, "dust": 2, "ink": 1, "sheet": 1}[run.task]
