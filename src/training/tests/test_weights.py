"""The weights file, and growing a network."""
import struct
import zlib
from pathlib import Path

import numpy as np
import pytest
import torch

from trainer import hints, native, weights
from trainer.network import Network, Shape

SHAPE = Shape((16, 32), (1, 1), (1, 0))
JAVA_FIXTURE = Path(__file__).parents[2] / "test/resources/quell/network"


@pytest.fixture
def file(tmp_path, random_network):
    weights.write(random_network(SHAPE), tmp_path / "random.qnet")
    return tmp_path / "random.qnet"


@pytest.fixture(params=["kernels", "no compiler"])
def backend(request, monkeypatch, capsys, tmp_path):
    if request.param == "no compiler":
        monkeypatch.setenv("CC", str(tmp_path / "missing-cc"))
        native.library.cache_clear()
        assert native.library() is None
        assert "no C compiler" in capsys.readouterr().err
    yield
    native.library.cache_clear()


@pytest.mark.parametrize("outputs", [1, 3])
def test_round_trip_keeps_the_function_to_half_precision(tmp_path, random_network, outputs):
    network, picture = random_network(Shape((16, 32), (1, 1), (1, 0), outputs)), torch.rand(2, 3, 12, 20)
    weights.write(network, tmp_path / "random.qnet")
    loaded, expected = weights.read(tmp_path / "random.qnet"), network(picture)
    assert loaded.shape == network.shape
    assert (loaded(picture) - expected).norm() < 2e-3 * expected.norm()


def test_the_file_that_java_is_held_to_gives_its_recorded_output(backend):
    floats = np.fromfile(JAVA_FIXTURE / "small.floats", ">f4").astype(np.float32)
    picture, expected = floats[:-4 * 256].reshape(2, 3, 37, 75)
    picture, expected = np.ascontiguousarray(picture.transpose(1, 2, 0)) / np.float32(255), torch.from_numpy(expected)
    hinted = hints.attached(np.pad(picture, ((0, 3), (0, 5), (0, 0)), "reflect"), hints.noise_floor(picture), True)
    output = weights.read(JAVA_FIXTURE / "small.qnet")(torch.from_numpy(hinted).permute(2, 0, 1)[None])
    assert (output[..., :37, :75] - expected).abs().max() < 1e-4 * expected.abs().max()


def with_checksum(data):
    return data + struct.pack(">I", zlib.crc32(data))


@pytest.mark.parametrize("damage", [
    lambda data: b"",
    lambda data: data[:len(data) // 2],
    lambda data: data[:99] + bytes([data[99] ^ 1]) + data[100:],
    lambda data: with_checksum(b"QNET\0\2" + data[6:-4]),
    lambda data: with_checksum(data[:-6]),
], ids=["empty", "cut", "flipped bit", "later version", "too few weights"])
def test_damage_is_refused(file, damage):
    file.write_bytes(damage(file.read_bytes()))
    with pytest.raises(ValueError, match=file.name):
        weights.read(file)


def test_growing_keeps_the_function(random_network):
    parent, grown = random_network(SHAPE), Network(Shape((48, 64), (2, 2), (2, 1), outputs=4, hints=4))
    hinted = torch.rand(1, 7, 16, 24)
    weights.grow_from(grown, parent)
    expected = parent(hinted[:, :3])
    assert (grown(hinted)[:, :3] - expected).norm() < 1e-4 * expected.norm()


@pytest.mark.parametrize("shape", [
    Shape((16, 16), (1, 1), (1, 0)), Shape((16, 32), (1, 1), (0, 0)), Shape((16,), (1,), (1,)),
    Shape((16, 32), (1, 1), (1, 0), outputs=1)])
def test_a_network_cannot_grow_smaller(shape):
    with pytest.raises(ValueError, match="cannot grow"):
        weights.grow_from(Network(shape), Network(SHAPE))
