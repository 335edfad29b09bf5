import pytest
import torch

from trainer.network import Network


@pytest.fixture(autouse=True)
def seeded():
    torch.manual_seed(0)
    torch.set_num_threads(1)


@pytest.fixture
def random_network():
    """Makes a network in which every layer matters. A new one has layers of zeros."""
    def make(shape):
        network = Network(shape).requires_grad_(False)
        for parameter in network.parameters():
            parameter.normal_(0, 0.05)
        return network
    return make
