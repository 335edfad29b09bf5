"""The sheet finder's examples: thumbnails of pages on desks and in hands, of flatbed scans, and of no page at all."""
import cmath
import math

import cv2
import numpy as np

from . import layouts, scenes
from .arrays import LEVEL, Bytes, Floats, blur, grey, normalized, resize, to_bytes, to_floats, to_rgb
from .corpus import Corpus
from .denoising import Example, Kind
from .rng import Random

#: Scenes are drawn at this size, and shrunk to the thumbnail.
_SIDE = 256
_SKIN = np.array([0.9, 0.66, 0.55], np.float32)
_WOOD = np.array([0.85, 0.6, 0.33], np.float32)


def _lay(scene: Floats, cover: Floats, colour: Floats, rng: Random) -> None:
    """Puts a thing on the scene, with its shadow."""
    lift = rng.log_uniform(0.4, 5)
    move = np.array([[1, 0, rng.gauss(0, 0.7 * lift)], [0, 1, rng.gauss(0, 0.7 * lift)]])
    shadow = blur(cv2.warpAffine(cover, move, (_SIDE, _SIDE), borderMode=cv2.BORDER_REPLICATE), lift)
    scene *= to_rgb(1 - shadow * np.float32(rng.uniform(0, 0.6)))
    scene += to_rgb(cover) * (colour - scene)


def _canvas() -> Bytes:
    return np.zeros((_SIDE, _SIDE), np.uint8)


def _point(place: complex) -> tuple[int, int]:
    return round(place.real), round(place.imag)


def _surface(corpus: Corpus, rng: Random, pale: bool = False) -> Floats:
    what = rng.random()
    if what < 0.35 and not pale:
        return blur(scenes.crop(rng.choice(corpus.photos), rng, _SIDE, rng.log_uniform(0.5, 3)), rng.uniform(0, 1.5))
    colour = rng.choice([_WOOD ** rng.uniform(0.5, 1.5) * rng.uniform(0.15, 1), rng.colour(0.1, 0.9),
                         rng.colour(0.9, 1) * rng.uniform(0.02, 0.9)])
    if pale:
        colour = rng.colour(0.92, 1) * rng.uniform(0.75, 1.03)
    grain = normalized(cv2.resize(rng.normal(rng.randint(30, 256), rng.choice([4, 8, 30, 200])), (_SIDE, _SIDE)))
    grain *= rng.log_uniform(0.003, 0.04 if pale else 0.2)
    if rng.chance(0.15):
        # Tiles, boards, keys or a checked cloth.
        pitch, width, depth = rng.randint(8, 90), rng.randint(1, 5), rng.uniform(-0.6, 0.4)
        lines = (np.arange(_SIDE) % pitch < width) * np.float32(depth)
        grain += np.add.outer(lines, lines * rng.chance(0.7))
    turn = cv2.getRotationMatrix2D((_SIDE / 2, _SIDE / 2), rng.choice([0, 90]) + rng.gauss(0, 20), 1)
    return to_rgb(1 + cv2.warpAffine(grain, turn, (_SIDE, _SIDE), borderMode=cv2.BORDER_REFLECT)) * colour


def _desk(corpus: Corpus, rng: Random, pale: bool) -> Floats:
    scene = _surface(corpus, rng, pale)
    for _ in range(rng.choice([0, 0, 1, 1, 2])):
        # The desk ends, or something large lies on it.
        way = cmath.rect(1, rng.randrange(4) * math.pi / 2 + rng.gauss(0, 0.3))
        start, canvas = (_SIDE / 2) * (1 + 1j + way * rng.uniform(0.2, 1)), _canvas()
        reach = rng.choice([2, rng.uniform(0.2, 0.6)])
        outline = [start + way * _SIDE * step for step in (-2j, reach * 1j, 2 + reach * 1j, 2 - 2j)]
        cv2.fillPoly(canvas, [np.array([_point(corner) for corner in outline])], 255, cv2.LINE_AA)
        _lay(scene, to_floats(canvas), _surface(corpus, rng), rng)
    return scene


def _corners(rng: Random, middle: complex, size: float) -> tuple[Floats, float]:
    """A sheet as a tilted camera sees it, in a frame then squeezed to a square; and its height for its width."""
    shape = rng.choices([rng.uniform(1.25, 1.5), rng.uniform(1, 1.8), rng.uniform(1.8, 4)], [65, 20, 15])[0]
    sideways = rng.chance(0.25)
    roll = rng.choices([rng.gauss(0, 0.05), rng.gauss(0, 0.2), rng.uniform(-0.8, 0.8)], [45, 40, 15])[0]
    flat = np.array([(-1, -shape, 0), (1, -shape, 0), (1, shape, 0), (-1, shape, 0)]) / shape
    rolled = flat @ cv2.Rodrigues(np.array([0, 0, roll + sideways * math.pi / 2]))[0]
    tilt = np.array([rng.gauss(0, 0.35), rng.gauss(0, 0.18), 0]) * rng.choice([0.3, 1])
    space = rolled @ cv2.Rodrigues(tilt.clip(-0.8, 0.8))[0]
    seen = space[:, :2] / (space[:, 2:] + rng.uniform(2.2, 5))
    frame = rng.choice([1, 4 / 3, 4 / 3, 3 / 2, 16 / 9]) ** (-1 if rng.chance(0.8 if sideways else 0.2) else 1)
    seen[:, 0] *= frame
    seen = (seen - (seen.max(0) + seen.min(0)) / 2) * (size / np.ptp(seen, axis=0).max())
    return (seen + (middle.real, middle.imag)).astype(np.float32), shape


def _placed(corpus: Corpus, rng: Random, corners: Floats, shape: float) -> tuple[Floats, Floats]:
    """A page at those corners, a little bent: its cover and its colours."""
    width, height = max(48, round(240 / shape)), 240
    page = layouts.page(corpus, rng, width, height)
    if rng.chance(0.25):
        # Each part of a folded letter catches the light differently.
        page[round(height * rng.choice([1 / 3, 0.5, 2 / 3])):] *= rng.uniform(0.82, 1)
    frame = np.array([(0, 0), (width, 0), (width, height), (0, height)], np.float32) - 0.5
    move = cv2.getPerspectiveTransform(frame, corners)
    cover = cv2.warpPerspective(np.ones((height, width), np.float32), move, (_SIDE, _SIDE))
    colours = cv2.warpPerspective(page, move, (_SIDE, _SIDE), borderMode=cv2.BORDER_REPLICATE)
    if rng.chance(0.5):
        y, x = np.indices((_SIDE, _SIDE), np.float32)
        bend = rng.uniform(0.3, 2)
        x, y = x + rng.smooth_field(_SIDE, 4) * bend, y + rng.smooth_field(_SIDE, 4) * bend
        cover, colours = (cv2.remap(part, x, y, cv2.INTER_LINEAR, borderMode=cv2.BORDER_REPLICATE)
                          for part in (cover, colours))
    return cover, colours


def _hand(rng: Random, grip: complex, outwards: complex) -> tuple[Floats, Floats]:
    """The palm, which is behind the sheet, and the fingers, which are before it."""
    palm, fingers, width = _canvas(), _canvas(), rng.randint(8, 22)
    cv2.line(palm, _point(grip + outwards * 2 * width), _point(grip + outwards * _SIDE), 255, 4 * width, cv2.LINE_AA)
    for finger in range(rng.choice([1, 1, 2, 4])):
        tip = grip + outwards * width * complex(rng.uniform(-1.5, 0.3), 1.2 * finger - 0.5)
        cv2.line(fingers, _point(tip), _point(grip + outwards * 3 * width), 255, width, cv2.LINE_AA)
    return to_floats(palm), to_floats(fingers)


def _clutter(scene: Floats, corpus: Corpus, rng: Random) -> None:
    """A pen, a cup or a phone."""
    canvas, start = _canvas(), complex(rng.random(), rng.random()) * _SIDE
    length, width = rng.choice([(rng.uniform(50, 130), rng.randint(3, 8)), (rng.uniform(0, 50), rng.randint(15, 50))])
    cv2.line(canvas, _point(start), _point(start + cmath.rect(length, rng.uniform(0, 7))), 255, width, cv2.LINE_AA)
    _lay(scene, to_floats(canvas), _surface(corpus, rng), rng)


def _lit(scene: Floats, rng: Random) -> Floats:
    light = np.exp(rng.smooth_field(_SIDE, rng.randint(2, 4)) * rng.uniform(0.02, 0.22))
    if rng.chance(0.4):
        # The shadow of the phone and the arm, which knows nothing of the sheet's edge.
        edge = (rng.smooth_field(_SIDE, rng.randint(2, 4)) - rng.uniform(0, 1)) * rng.log_uniform(2, 40)
        light *= 1 - edge.clip(0, 1) * np.float32(rng.uniform(0.1, 0.55))
    scene = scene * to_rgb(light) * (rng.colour(0.85, 1) ** rng.random() * rng.uniform(0.5, 1.1))
    if rng.chance(0.15):
        scene += to_rgb((rng.smooth_field(_SIDE, 4) - 0.8).clip(0, 1) * np.float32(rng.uniform(0.1, 0.5)))
    return scene


def _thumbnail(scene: Floats, cover: Floats, rng: Random, side: int) -> Example:
    """The truth's planes are the sheet and what a mistake costs there, which is most near its outline."""
    picture = blur(resize(scene.clip(0, 1), side, cv2.INTER_AREA), rng.uniform(0, 0.6))
    picture = picture + rng.normal(side, side, 3) * np.float32(rng.uniform(0, 2.5) * LEVEL)
    cover = resize(cover, side, cv2.INTER_AREA)
    near = blur(cover, 2.5)
    picture = grey(picture) if rng.chance(0.12) else picture
    return to_floats(to_bytes(picture)), cv2.merge([cover, 0.6 + 8 * near * (1 - near).clip(0)])


def _photographed(pale: bool) -> Kind:
    def make(corpus: Corpus, rng: Random, side: int) -> Example:
        size = _SIDE * rng.choices([rng.uniform(0.7, 0.99), rng.uniform(0.35, 0.7), rng.uniform(1, 1.2)], [6, 3, 1])[0]
        middle = (1 + 1j) * _SIDE / 2 + complex(rng.gauss(0, 1), rng.gauss(0, 1)) * max(2, (_SIDE - size) / 6)
        corners, shape = _corners(rng, middle, size)
        scene = _desk(corpus, rng, pale)
        if rng.chance(0.18):
            # Other paper, mostly out of the frame.
            away = (1 + 1j) * _SIDE / 2 + cmath.rect(_SIDE * rng.uniform(0.65, 0.9), rng.uniform(0, 7))
            _lay(scene, *_placed(corpus, rng, *_corners(rng, away, size * rng.uniform(0.6, 1))), rng)
        if rng.chance(0.15):
            # A clipboard, a folder or a mat.
            board, centre = _canvas(), corners.mean(0)
            outline = centre + (corners - centre) * rng.uniform(1.05, 1.5) + rng.normal(2) * 4
            cv2.fillPoly(board, [outline.astype(np.int32)], 255, cv2.LINE_AA)
            _lay(scene, to_floats(board), _surface(corpus, rng) * 0.7, rng)
        for _ in range(rng.choice([0, 0, 1, 3])):
            _clutter(scene, corpus, rng)
        hands, skin = [], _SKIN ** rng.uniform(0.7, 1.5) * rng.uniform(0.35, 1)
        for edge in rng.sample(range(4), rng.choice([0, 0, 0, 0, 1, 1, 2])):
            grip = complex(*(corners[edge] + (corners[edge - 1] - corners[edge]) * rng.random()))
            hands.append(_hand(rng, grip, cmath.rect(1, cmath.phase(grip - middle) + rng.gauss(0, 0.5))))
        for palm, _ in hands:
            _lay(scene, palm, skin, rng)
        cover, colours = _placed(corpus, rng, corners, shape)
        _lay(scene, cover, colours, rng)
        for _, fingers in hands:
            _lay(scene, fingers, skin * to_rgb(0.5 + 0.5 * blur(fingers, 3)), rng)
        if rng.chance(0.1):
            _clutter(scene, corpus, rng)
        return _thumbnail(_lit(scene, rng), cover, rng, side)
    return make


def _filling(corpus: Corpus, rng: Random, side: int) -> Example:
    """A scan or a close-up, all of which is sheet. Its boxes and pictures are no sheets of their own."""
    page = layouts.page(corpus, rng, rng.randint(160, 320), rng.randint(160, 320))
    turn = cv2.getRotationMatrix2D((_SIDE / 2, _SIDE / 2), rng.choice([0, rng.gauss(0, 4)]) + 90 * rng.chance(0.15),
                                   rng.choice([1, rng.uniform(1, 2)]))
    scene = cv2.warpAffine(resize(page, _SIDE), turn, (_SIDE, _SIDE), borderMode=cv2.BORDER_REPLICATE)
    return _thumbnail(_lit(scene, rng) if rng.chance(0.6) else scene, np.ones((_SIDE, _SIDE), np.float32), rng, side)


def _absent(corpus: Corpus, rng: Random, side: int) -> Example:
    picture = scenes.crop(rng.choice(corpus.photos), rng, _SIDE, rng.log_uniform(0.25, 1))
    return _thumbnail(picture, np.zeros((_SIDE, _SIDE), np.float32), rng, side)


KINDS: dict[str, Kind] = {
    "desk": _photographed(pale=False),
    "pale": _photographed(pale=True),
    "filling": _filling,
    "absent": _absent,
}
