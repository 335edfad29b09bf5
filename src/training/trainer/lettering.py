"""How much of each pixel is covered by handwriting, type, stamps and rules."""
import math
import string
from functools import cache
from pathlib import Path

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont

from .arrays import Floats, blur, resize, to_bytes, to_floats
from .rng import Random

_FINE = 2
_LETTERS = string.ascii_lowercase * 4 + string.ascii_uppercase + string.digits + " " * 26 + "..,,:;-()%"
_FACES = "DejaVuS*.ttf", "C059-*.otf", "Nimbus*.otf", "P052-*.otf", "URW*.otf", "Z003-*.otf"
_DRAWN_SIZE = 48


@cache
def _faces() -> list[Path]:
    found = [sorted(Path("/usr/share/fonts").rglob(pattern)) for pattern in _FACES]
    if not all(found):
        raise FileNotFoundError("the DejaVu and URW base 35 fonts are needed to draw pages")
    return [file for files in found for file in files]


@cache
def _line(face: int) -> Floats:
    """Drawing text is slow, so one long line serves each face at every size."""
    line = Image.new("L", (6000, _DRAWN_SIZE * 5 // 4))
    words = "".join(Random(face).choices(_LETTERS, k=400))
    ImageDraw.Draw(line).text((0, 0), words, 255, ImageFont.truetype(str(_faces()[face]), _DRAWN_SIZE))
    return to_floats(np.asarray(line))


def type_(rng: Random, side: int, size: float) -> Floats:
    """Lines in one face, a little tilted, and spread or starved as a press leaves them."""
    line, zoom = _line(rng.randrange(len(_faces()))), size / _DRAWN_SIZE
    drawn = math.ceil(1.15 * side / zoom) + 2
    pitch = round(len(line) * rng.uniform(0.9, 1.6))
    sheet = np.zeros((drawn + 3 * pitch, drawn), np.float32)
    for top in range(0, drawn + pitch, pitch):
        left = rng.randrange(line.shape[1] - drawn)
        sheet[top:top + len(line)] += line[:, left:left + drawn] * rng.chance(0.88)
    sheet = sheet[rng.randrange(pitch):][:drawn]
    if zoom < 1:
        sheet, zoom = resize(sheet, round(drawn * zoom), cv2.INTER_AREA), 1
    warp = cv2.getRotationMatrix2D((len(sheet) / 2, len(sheet) / 2), rng.choice([0, rng.gauss(0, 2)]), zoom)
    warp[:, 2] += (side - len(sheet)) / 2
    cover: Floats = cv2.warpAffine(sheet, warp, (side, side), flags=cv2.INTER_CUBIC).clip(0, 1)
    if size < 26 or (zoom == 1 and rng.chance(0.5)):
        return cover
    cover = blur(cover, 0.7)
    ragged = rng.smooth_field(side, side // 3) * rng.uniform(0, 0.12)
    pressed: Floats = ((cover * (1 + 2 * ragged) - rng.uniform(0.25, 0.58)) * 2 * zoom + 0.5).clip(0, 1)
    pressed[cover <= 0.1] = 0
    return pressed


def handwriting(rng: Random, side: int, height: float) -> Floats:
    """Loops of changing size along a line, with a nib that is broader one way."""
    fine, size = side * _FINE, height * _FINE
    canvas = np.zeros((fine, fine), np.uint8)
    width, slant, pitch = size * rng.log_uniform(0.04, 0.2), rng.uniform(-0.2, 0.9), size * rng.uniform(2.2, 4.5)
    nib = np.exp(1j * rng.uniform(0, math.pi)) * width * rng.choice([0, 0.5, 1, 1.5])
    for baseline in np.arange(-rng.random() * pitch, fine + size, pitch):
        left = -rng.random() * 4 * size
        while left < fine:
            loops = rng.randint(2, 12)
            turn = np.linspace(0, 2 * math.pi * loops, 14 * loops)
            tall, wide, lift = (np.interp(turn, np.linspace(0, turn[-1], 2 * loops), rng.normal(2 * loops))
                                for _ in range(3))
            y = size * (0.4 * np.exp(0.55 * tall) * np.sin(turn) + 0.25 * lift)
            x = size * (turn * rng.uniform(0.08, 0.2) + (0.12 + 0.2 * wide) * np.cos(turn)) - slant * y
            word = left + x + 1j * (baseline + y)
            for share in np.linspace(0, 1, 1 + int(abs(nib) / 1.5)):
                points = (word + nib * share).view(np.float64).reshape(-1, 2)
                cv2.polylines(canvas, [points.astype(np.int32)], False, 255, max(2, round(width * 0.8)))
            left += x[-1] + size * rng.uniform(0.4, 2.5)
            cv2.circle(canvas, (int(left - size), int(baseline - size)), round(width * rng.random()), 255, -1)
    return resize(to_floats(canvas), side, cv2.INTER_AREA)


def stamp(rng: Random, side: int) -> Floats:
    """Words in a ring or a box, at any angle."""
    centre, radius = (rng.randrange(side), rng.randrange(side)), rng.randint(side // 3, side)
    inside, ring = np.zeros((2, side, side), np.uint8)
    cv2.circle(inside, centre, radius - 8, 1, -1)
    cv2.circle(ring, centre, radius, 255, rng.randint(2, 7), cv2.LINE_AA)
    turn = cv2.getRotationMatrix2D((side / 2, side / 2), rng.uniform(-40, 40), 1)
    words = cv2.warpAffine(type_(rng, side, rng.uniform(24, 70)), turn, (side, side))
    result: Floats = np.maximum(words * inside, to_floats(ring))
    return result


def rules(rng: Random, side: int) -> Floats:
    """The lines of a form, a table or a bar code."""
    canvas, width, slope = np.zeros((side, side), np.uint8), rng.choice([1, 1, 2, 3, 5]), rng.randint(-4, 4)
    if rng.chance(0.1):
        canvas[rng.randrange(side):] = 255 * np.repeat(rng.arrays.integers(0, 2, side), rng.randint(2, 6))[:side]
        return to_floats(canvas)
    for y in range(rng.randrange(side // 2), side, rng.randint(30, 130)):
        cv2.line(canvas, (0, y), (side, y + slope), 255, width, cv2.LINE_AA)
    for x in range(rng.randrange(2 * side), side, rng.randint(40, 200)):
        cv2.line(canvas, (x, 0), (x - slope, side), 255, width, cv2.LINE_AA)
    return to_floats(canvas)


def screen(rng: Random, tone: Floats) -> Floats:
    """A tone as a printer's dots."""
    y, x = np.indices(tone.shape, np.float32) * np.float32(2 * math.pi / rng.uniform(2.2, 4))
    dots = (np.cos((x + y) * 0.707) + np.cos((x - y) * 0.707)) * 0.25 + 0.5
    return blur(to_floats(to_bytes((tone - dots) * 4 + 0.5)) * (tone > 0.02), rng.uniform(0.7, 1.2))
