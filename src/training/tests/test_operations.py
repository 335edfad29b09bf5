"""The C kernels against PyTorch, at sizes that leave part of a tile, a batch and a panel over."""
import pytest
import torch

from trainer import muon, native, operations, reference


@pytest.fixture(scope="module", autouse=True, params=["", "-DLANES=4 -O0", "-DLANES=16 -O0"])
def vectors(request):
    """Also with the vectors of other processors, which block the matrices differently."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("CFLAGS", request.param)
        native.library.cache_clear()
        assert native.library(), "the tests need a C compiler"
        yield
    native.library.cache_clear()


def layer(outputs, size, inputs):
    return torch.randn(outputs, size, size, inputs) / (size * inputs ** 0.5), torch.randn(outputs)


def assert_close(actual, expected):
    torch.testing.assert_close(actual, expected, rtol=0, atol=3e-5 * float(expected.abs().max()))


def assert_matches_reference(name, *tensors):
    tensors = [tensor.requires_grad_() for tensor in tensors]
    actual, expected = getattr(operations, name)(*tensors), getattr(reference, name)(*tensors)
    assert_close(actual, expected)
    slope = torch.randn(expected.shape)
    for pair in zip(*(torch.autograd.grad(output, tensors, slope) for output in (actual, expected)), strict=True):
        assert_close(*pair)
    with torch.no_grad():
        assert torch.equal(getattr(operations, name)(*tensors), actual)


@pytest.mark.parametrize("size", [(1, 1, 1), (2, 3, 2), (1, 4, 8), (3, 13, 21), (2, 37, 18)])
@pytest.mark.parametrize("inputs, outputs", [(12, 32), (32, 12), (48, 4), (80, 112)])
def test_convolution(size, inputs, outputs):
    assert_matches_reference("convolution", torch.randn(*size, inputs), *layer(outputs, 3, inputs))


def test_convolution_of_an_input_that_needs_no_gradient():
    x, (weight, bias) = torch.randn(2, 23, 19, 12), layer(32, 3, 12)
    weight.requires_grad_()
    assert_close(*(torch.autograd.grad(module.convolution(x, weight, bias).square().sum(), weight)[0]
                   for module in (operations, reference)))


@pytest.mark.parametrize("shape", [(1, 2, 3, 16), (3, 17, 15, 32), (1, 9, 30, 96)])
def test_residual_block(shape):
    width = shape[3]
    assert_matches_reference("residual_block", torch.randn(shape), *layer(width, 3, width), *layer(width, 3, width))


@pytest.mark.parametrize("sizes", [(1, 1, 1, 16, 16), (3, 7, 5, 48, 80), (2, 3, 53, 64, 32)])
def test_resampling(sizes):
    count, height, width, fine, coarse = sizes
    large, small = torch.randn(count, 2 * height, 2 * width, fine), torch.randn(count, height, width, coarse)
    assert_matches_reference("downsample", large, *layer(coarse, 2, fine))
    assert_matches_reference("upsample", small, large, *layer(5 * fine, 1, coarse))


@pytest.mark.parametrize("rows, columns", [(16, 16), (80, 720), (192, 48), (12, 288)])
@pytest.mark.parametrize("spectrum_decades", [0, 6])
def test_orthogonalization(rows, columns, spectrum_decades):
    left, values, right = torch.linalg.svd(torch.randn(rows, columns, dtype=torch.float64), full_matrices=False)
    values *= torch.logspace(0, -spectrum_decades, len(values))
    actual = muon.orthogonalized((left * values @ right).float()[None])[0]
    values /= values.norm()
    for _ in range(5):
        values = 3.4445 * values - 4.775 * values ** 3 + 2.0315 * values ** 5
    assert torch.linalg.matrix_norm(actual - left * values @ right, 2) < 0.02


def test_sizes_that_do_not_fit_are_refused():
    with pytest.raises(ValueError, match="do not take"):
        operations.convolution(torch.randn(1, 4, 4, 32), *layer(16, 3, 16))
    with pytest.raises(ValueError, match="multiples of 16"):
        operations.downsample(torch.randn(1, 4, 4, 8), *layer(16, 2, 8))
    with pytest.raises(ValueError, match="twice the size"):
        operations.downsample(torch.randn(1, 5, 4, 16), *layer(16, 2, 16))
