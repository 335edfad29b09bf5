"""Has real raw converters develop simulated mosaics, which gives pairs whose processing nobody had to imitate."""
import argparse
import subprocess
import sys
import tempfile
from pathlib import Path
from typing import Callable

import numpy as np
import tifffile
from PIL import Image

from . import corpus, scenes
from .arrays import Bytes, Floats, mix
from .rng import Random

_SIDE, _MARGIN, _PAIRS_A_FILE = 256, 32, 4
_BLACK, _WHITE = 2048, 16383
_XYZ_TO_SRGB = np.array([[3.2406, -1.5372, -0.4986], [-0.9689, 1.8758, 0.0415], [0.0557, -0.204, 1.057]])


def _libraw(raw: Path, result: Path, rng: Random) -> list[str]:
    return ["dcraw_emu", "-w", "-W", "-g", "2.4", "12.92", "-q", rng.choice("123"), "-m", rng.choice("0013"),
            "-fbdd", rng.choice("0012"), "-n", rng.choice(["0", "0", "150"]), "-T", "-Z", str(result), str(raw)]


def _darktable(raw: Path, result: Path, rng: Random) -> list[str]:
    workflow = rng.choice(["scene-referred", "display-referred"])
    return ["darktable-cli", str(raw), str(result), "--core", "--configdir", str(raw.parent),
            "--cachedir", str(raw.parent), "--conf", "plugins/imageio/format/tiff/bpp=8",
            "--conf", "plugins/darkroom/sharpen/auto_apply=TRUE", "--conf", f"plugins/darkroom/workflow={workflow}"]


def _rawtherapee(raw: Path, result: Path, rng: Random) -> list[str]:
    profile = raw.with_suffix(".pp3")
    profile.write_text(f"""[RAW Bayer]
Method={rng.choice(["amaze", "rcd", "lmmse", "igv", "dcb"])}
CcSteps={rng.choice("012")}
Border=0
[Directional Pyramid Denoising]
Enabled={rng.choice(["true", "true", "false"])}
Luma={rng.choice([0, rng.randint(5, 30)])}
Ldetail={rng.randint(30, 90)}
CMethod=MAN
C2Method=MANU
Chroma={rng.randint(3, 30)}
[Sharpening]
Enabled={rng.choice(["true", "true", "false"])}
Contrast=0
Method={rng.choice(["usm", "rld"])}
Radius={rng.uniform(0.5, 1.2):.2f}
Amount={rng.randint(80, 300)}
""")
    return ["rawtherapee-cli", "-o", str(result), "-p", str(profile), "-t", "-b8", "-c", str(raw)]


_CONVERTERS: list[Callable[[Path, Path, Random], list[str]]] = [_libraw, _rawtherapee, _darktable, _rawtherapee]


def _write_dng(path: Path, scene: Floats, rng: Random) -> None:
    """The noisy mosaic lies above the noiseless one, so that whatever a converter decides befalls both."""
    crosstalk = np.array([[0, 0.3, 0.06], [0.1, 0, 0.16], [0.03, 0.27, 0]]) * rng.uniform(0.6, 1.2)
    neutral = np.array([rng.uniform(0.4, 0.75), 1, rng.uniform(0.4, 0.75)])
    to_sensor = neutral[:, None] * (np.diag(1 - crosstalk.sum(1)) + crosstalk)
    light = mix(scene ** 2.2, to_sensor.astype(np.float32)) * rng.uniform(0.3, 0.8)
    mosaic = light[..., 1].copy()
    mosaic[::2, ::2], mosaic[1::2, 1::2] = light[::2, ::2, 0], light[1::2, 1::2, 2]
    photons = rng.log_uniform(120, 3000)
    noisy = (rng.arrays.poisson(mosaic * photons) + rng.normal(*mosaic.shape) * rng.uniform(0.7, 2.5)) / photons
    counts = (_BLACK + np.vstack([noisy, mosaic]) * (_WHITE - _BLACK)).round().clip(0, _WHITE).astype(np.uint16)
    matrix, balance = ([part for value in np.ravel(values) for part in (round(1e4 * value), 10000)]
                       for values in (to_sensor @ _XYZ_TO_SRGB, neutral))
    tifffile.imwrite(path, counts, metadata=None, extratags=[
        (254, "I", 1, 0), (271, "s", 0, "Quell"), (272, "s", 0, "Simulated"), (33421, "H", 2, (2, 2)),
        (33422, "B", 4, (0, 1, 1, 2)), (50706, "B", 4, (1, 4, 0, 0)), (50708, "s", 0, "Quell Simulated"),
        (50714, "H", 1, _BLACK), (50717, "H", 1, _WHITE), (50721, "2i", 9, matrix), (50728, "2I", 3, balance),
        (50778, "H", 1, 21)])
    with tifffile.TiffFile(path, mode="r+b") as file:
        colour_filter_array = 32803
        file.pages[0].tags["PhotometricInterpretation"].overwrite(colour_filter_array)


def pairs(pictures: corpus.Corpus, number: int) -> list[tuple[Bytes, Bytes]]:
    """A few scenes side by side, developed by the converter whose turn it is."""
    rng, span = Random(number), _SIDE + 2 * _MARGIN
    with tempfile.TemporaryDirectory() as folder:
        raw, result = Path(folder) / "shot.dng", Path(folder) / "shot.tif"
        _write_dng(raw, np.hstack([scenes.photo(pictures, rng, span, 0.7) for _ in range(_PAIRS_A_FILE)]), rng)
        subprocess.run(_CONVERTERS[number % len(_CONVERTERS)](raw, result, rng), check=True, capture_output=True)
        developed = tifffile.imread(result)
    # A converter may trim the same few pixels from each side.
    top, left = _MARGIN - (2 * span - len(developed)) // 2, _MARGIN - (_PAIRS_A_FILE * span - developed.shape[1]) // 2
    return [(developed[top:, x:][:_SIDE, :_SIDE], developed[top + span:, x:][:_SIDE, :_SIDE])
            for x in range(left, left + _PAIRS_A_FILE * span, span)]


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 -m trainer.converters", description=__doc__)
    parser.add_argument("pictures", type=Path, help="the training pictures; the pairs go to its folder converted")
    parser.add_argument("--files", type=int, default=32, help="raw files of four pairs each; default: %(default)s")
    arguments = parser.parse_args()
    try:
        pictures, _ = corpus.read(arguments.pictures)
        (arguments.pictures / "converted").mkdir(exist_ok=True)
        for number in range(arguments.files):
            for place, pair in enumerate(pairs(pictures, number)):
                for role, frame in zip(("real", "mean"), pair):
                    path = arguments.pictures / f"converted/{number}-{place}_{role}.webp"
                    Image.fromarray(frame).save(path, lossless=True)
    except (OSError, ValueError, subprocess.CalledProcessError) as error:
        sys.exit(f"trainer: {error}")


if __name__ == "__main__":
    main()
