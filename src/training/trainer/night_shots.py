"""Edited night shots to judge a denoiser by. On purpose they share no step with the simulation that it learns from."""
import io

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageEnhance, ImageFilter, ImageFont

from .arrays import Bytes, Floats, blur, mix, to_bytes, to_floats
from .rng import Random

_SIDE = 512
_ROOFS = 16
_SENSOR_TO_SRGB = np.array([[1.5, -0.35, -0.15], [-0.2, 1.4, -0.2], [-0.05, -0.45, 1.5]], np.float32)
_GAMMA = 2.2
#: OpenCV demosaics whole numbers only. These leave room for noise below black and above white.
_BLACK, _RANGE = 4000, 50000


def night_shot(photo: Bytes, rng: Random) -> tuple[Floats, Floats]:
    """A photograph under a dusk sky, shot in little light, edited and saved; and the same with no noise and no JPEG."""
    balance = np.array([rng.uniform(1.4, 2.2), 1, rng.uniform(1.4, 2.2)], np.float32)
    light = blur(_staged(photo, rng) ** _GAMMA, 0.6) * rng.uniform(0.12, 0.4) / balance
    mosaic = light[..., 1].copy()
    mosaic[::2, ::2], mosaic[1::2, 1::2] = light[::2, ::2, 0], light[1::2, 1::2, 2]
    full_well = rng.log_uniform(1000, 10000)
    electrons = rng.arrays.poisson(mosaic * full_well) + rng.normal(_SIDE, _SIDE) * rng.uniform(1, 2.5)
    smoothing = rng.choice([0, 1.5, 3]), rng.choice([0, 0.02, 0.05])
    noisy, clean = (_developed(frame, balance, *smoothing) for frame in (electrons / full_well, mosaic))
    if rng.chance(2 / 3):
        noisy = _saved(noisy, rng.randint(88, 96))
    seed = rng.getrandbits(32)
    noisy, clean = _saved(_edited(noisy, Random(seed)), rng.randint(75, 93)), _edited(clean, Random(seed))
    return to_floats(np.asarray(noisy)), to_floats(np.asarray(clean))


def _staged(photo: Bytes, rng: Random) -> Floats:
    """With an empty sky, so that each shot has flat ground, and a sign in small type."""
    side = min(photo.shape[:2])
    picture = Image.fromarray(photo[:side, :side]).resize((_SIDE, _SIDE), Image.LANCZOS)
    draw = ImageDraw.Draw(picture)
    draw.rectangle((30, 400, 270, 480), (60, 70, 65))
    for top, size in (403, 9), (416, 11), (431, 14), (448, 18):
        draw.text((36, top), "Quay 47 exit to Harbour", (200, 195, 170), ImageFont.truetype("DejaVuSerif.ttf", size))
    skyline = np.repeat(rng.arrays.integers(120, 210, _ROOFS), _SIDE // _ROOFS)
    colour = np.array(rng.choice([(0.6, 0.7, 1), (1, 0.75, 0.6)])) * rng.uniform(0.25, 0.5)
    sky = np.linspace(0.55, 1, _SIDE)[:, None, None] * colour
    is_sky = np.arange(_SIDE)[:, None] < skyline
    return np.where(is_sky[..., None], sky, to_floats(np.asarray(picture))).astype(np.float32)


def _developed(mosaic: Floats, balance: Floats, colour_blur: float, luma_tolerance: float) -> Image.Image:
    counts = cv2.cvtColor((mosaic * _RANGE + _BLACK).clip(0, 65535).astype(np.uint16), cv2.COLOR_BayerBG2RGB_EA)
    light = mix((counts.astype(np.float32) - _BLACK) / _RANGE * balance, _SENSOR_TO_SRGB).clip(0, 1)
    srgb = np.where(light < 0.0031, 12.92 * light, 1.055 * light ** (1 / 2.4) - 0.055)
    planes = cv2.cvtColor(srgb, cv2.COLOR_RGB2YCrCb)
    planes[..., 1:] = blur(planes[..., 1:], colour_blur)
    if luma_tolerance:
        planes[..., 0] = cv2.bilateralFilter(planes[..., 0].copy(), 5, luma_tolerance, 1.2)
    return Image.fromarray(to_bytes(cv2.cvtColor(planes, cv2.COLOR_YCrCb2RGB)))


def _edited(picture: Image.Image, rng: Random) -> Image.Image:
    gamma, side = rng.uniform(0.55, 0.85), rng.choice([384, _SIDE, 640, 832, 1024])
    lifted = picture.point([round(255 * (level / 255) ** gamma) for level in range(256)] * 3)
    resized = ImageEnhance.Color(lifted).enhance(rng.uniform(1, 1.6)).resize((side, side), Image.LANCZOS)
    return resized.filter(ImageFilter.UnsharpMask(rng.uniform(0.8, 2), rng.randint(40, 160), 0))


def _saved(picture: Image.Image, quality: int) -> Image.Image:
    file = io.BytesIO()
    picture.save(file, "JPEG", quality=quality)
    return Image.open(file)
