"""Clean scenes that the photographs lack: print, drawings, stars, cells and dense texture."""
import math
import string
from functools import cache
from pathlib import Path

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont

from .arrays import Floats, blur, resize, spread, to_bytes, to_floats, unit
from .dice import Dice

_LETTERS = string.ascii_lowercase * 3 + string.ascii_uppercase + string.digits + " " * 22 + "..,,:;-()%"
_FONTS = 12


@cache
def _font_files() -> list[Path]:
    files = sorted(Path("/usr/share/fonts").rglob("DejaVuS*.ttf"))
    if not files:
        raise FileNotFoundError("the DejaVu fonts are needed to draw text")
    return files


@cache
def _line_of_text(font_number: int, size: int, smooth: bool) -> Floats:
    """Drawing text is slow, so one long line serves each font and size."""
    files, dice = _font_files(), Dice(font_number * 1000 + size)
    line = Image.new("L", (3000, size * 5 // 4 + 1))
    draw = ImageDraw.Draw(line)
    draw.fontmode = "L" if smooth else "1"
    font = ImageFont.truetype(str(files[font_number * len(files) // _FONTS]), size)
    draw.text((0, 0), "".join(dice.choices(_LETTERS, k=8000 // size)), 255, font)
    return to_floats(np.asarray(line))


def ink(dice: Dice, side: int, size: int | None = None) -> Floats:
    """How much of each pixel is covered by lines of text."""
    smooth = size is not None or dice.chance(0.7)
    line = _line_of_text(dice.randrange(_FONTS), size or round(dice.spread(9, 40)), smooth)
    height, pitch = len(line), round(len(line) * dice.uniform(1, 1.5))
    cover = np.zeros((side + 2 * pitch, side), np.float32)
    for top in range(0, side + pitch, pitch):
        left = dice.randrange(line.shape[1] - side)
        cover[top:top + height] = line[:, left:left + side] * dice.chance(0.85)
    top = dice.randrange(pitch)
    return cover[top:top + side]


def page(dice: Dice, side: int) -> Floats:
    """Text with rules, bars or curves, as on a page, a label or a chart."""
    cover = ink(dice, side) if dice.chance(0.8) else np.zeros((side, side), np.float32)
    strokes, style = np.zeros((side, side), np.uint8), dice.choice([cv2.LINE_AA, cv2.LINE_8])
    for _ in range(dice.choice([0, 0, 2, 5])):
        start, end = ((dice.randrange(side), dice.randrange(side)) for _ in range(2))
        shape = dice.choice([cv2.line, cv2.rectangle])
        shape(strokes, start, end, 255, dice.randint(1, 3), style)
        cv2.circle(strokes, end, dice.randint(2, side), 255, dice.randint(1, 2), style)
    if dice.chance(0.15):
        top = dice.randrange(side)
        cover[top:] = 0
        strokes[top:] = 255 * np.repeat(dice.arrays.integers(0, 2, side), dice.randint(1, 3))[:side]
    cover = np.maximum(cover, to_floats(strokes))
    plain = dice.chance(0.55)
    paper = np.ones(3, np.float32) if plain else dice.colour(0.6, 1)
    colour = np.zeros(3, np.float32) if plain else dice.colour(0, 0.5)
    if dice.chance(0.15):
        paper, colour = colour, paper
    return paper + spread(cover) * (colour - paper)


def _points(dice: Dice, side: int, count: int, brightness: Floats) -> Floats:
    plane = np.zeros((side, side, brightness.shape[1]), np.float32)
    plane[dice.arrays.integers(0, side, count), dice.arrays.integers(0, side, count)] = brightness
    return plane


def _galaxies(dice: Dice, side: int) -> Floats:
    canvas = np.zeros((side, side, 3), np.float32)
    for _ in range(round(side * side * dice.spread(0.0004, 0.006))):
        length, centre = dice.spread(1, 8), (dice.randrange(side), dice.randrange(side))
        axes = round(length), round(length * dice.uniform(0, 0.7))
        colour = dice.colour(0.6, 1) * dice.spread(0.04, 0.8)
        cv2.ellipse(canvas, centre, axes, dice.uniform(0, 180), 0, 360, colour.tolist(), -1)
    clumps = np.exp(0.35 * spread(dice.field(side, side // 2)))
    result: Floats = blur(canvas * clumps, dice.uniform(0.6, 1.3)) * 0.7 + blur(canvas, 2.5) * 0.5
    return result


def diagram(dice: Dice, side: int) -> Floats:
    """Shapes and lines in any colours, mostly with hard steps at their edges, on flat or shaded ground."""
    canvas = np.full((side, side, 3), to_bytes(dice.colour(0, 1)))
    edges, base = dice.choice([cv2.LINE_8, cv2.LINE_8, cv2.LINE_AA]), canvas[0, 0].astype(np.float32)
    for _ in range(dice.randint(2, 9)):
        colour = (base + dice.colour(-1, 1) * dice.spread(30, 250)).clip(0, 255).tolist()
        points, width = dice.arrays.integers(0, side, (3, 2)).astype(np.int32), dice.choice([-1, -1, -1, 1, 2])
        if dice.chance(0.5):
            radii = dice.randint(3, side // 3), dice.randint(3, side // 3)
            cv2.ellipse(canvas, points[0].tolist(), radii, dice.uniform(0, 180), 0, 360, colour, width, edges)
        elif width < 0:
            cv2.fillPoly(canvas, [points], colour, edges)
        else:
            cv2.polylines(canvas, [points], False, colour, width, edges)
    shade = spread(dice.field(side, dice.randint(2, 4))) * dice.colour(-1, 1) * dice.choice([0, 0.05, 0.1])
    return (to_floats(canvas) + shade).clip(0, 1)


def stars(dice: Dice, side: int) -> Floats:
    """Points of every brightness through a lens, before a faint glow."""
    width = dice.spread(0.5, 1.6)
    glow = np.exp(0.4 * dice.field(side, dice.randint(2, 8)))
    sky = spread(glow) * dice.colour(0.7, 1.3) * dice.spread(0.01, 0.2)
    for share, size in ((dice.spread(0.001, 0.04), width), (dice.spread(0.0002, 0.003), width * dice.uniform(1.5, 3))):
        count = 1 + int(share * side * side)
        peaks = dice.spread(0.02, 0.15) * (1 + dice.arrays.pareto(1.2, (count, 1))).clip(0, 60)
        tinted = peaks * (1 + 0.2 * dice.normal(count, 1) * [1, 0, -1])
        sky += blur(_points(dice, side, count, tinted.astype(np.float32)), size) * (6.3 * size * size)
    if dice.chance(0.5):
        sky += _galaxies(dice, side)
    sky += spread(unit(blur(dice.normal(side, side), dice.uniform(0.3, width)))) * dice.uniform(0, 0.012)
    return sky.clip(0, 1)


def cells(dice: Dice, side: int) -> Floats:
    """Fluorescent bodies, filaments and spots in a haze."""
    plane = np.zeros((side, side), np.float32)
    for _ in range(dice.choice([0, 3, 10, 25])):
        heading = dice.uniform(0, 7) + np.cumsum(dice.normal(12) * dice.uniform(0.05, 0.5))
        steps = np.stack([np.cos(heading), np.sin(heading)], 1) * dice.uniform(1, 10)
        path = np.cumsum(steps, 0) + [dice.uniform(0, side), dice.uniform(0, side)]
        cv2.polylines(plane, [path.astype(np.int32)], False, dice.uniform(0.2, 1), dice.randint(1, 3))
    count = dice.choice([1, 5, 30, 100, side * side // 40])
    plane += _points(dice, side, count, np.abs(dice.normal(count, 1)) * np.float32(6))[..., 0]
    bodies = ((dice.field(side, dice.randint(2, 6)) - dice.uniform(-0.5, 1)) * dice.spread(1, 10)).clip(0, 1)
    mottle = np.exp(dice.uniform(0.05, 0.4) * dice.field(side, dice.randint(6, side // 3)))
    plane = plane * (0.2 + bodies) + bodies * mottle * dice.spread(0.1, 1.5)
    plane = blur(plane, dice.uniform(0.7, 2.5)) + blur(plane, 6) * dice.uniform(0, 1.5)
    plane *= dice.spread(0.15, 1) / (float(plane.max()) + 0.05)
    return spread((plane + dice.uniform(0, 0.25)).clip(0, 1))


def heap(dice: Dice, side: int) -> Floats:
    """Shaded things that hide one another, like pebbles, leaves or straw: texture with no flat ground in it."""
    fine = 2 * side
    canvas = np.full((fine, fine, 3), 60, np.uint8)
    size, length, tint = dice.spread(3, 14), dice.choice([0.5, 1.0, 3.0, 8.0]), dice.choice([0, 0, 10, 30])
    count = min(700, int(fine * fine / (size * size * (1.5 + length))))
    direction, disorder = dice.uniform(0, math.pi), dice.spread(0.2, 3)
    for x, y, shade, scale, turn, hue in dice.arrays.random((count, 6)).tolist():
        radius, angle = size * (0.3 + 1.4 * scale * scale), direction + disorder * turn
        start = int(x * fine), int(y * fine)
        end = start[0] + int(radius * length * math.cos(angle)), start[1] + int(radius * length * math.sin(angle))
        level, width = 50 + 190 * shade, max(1, int(2 * radius / math.sqrt(1 + length)))
        cv2.line(canvas, (start[0] + 1, start[1] + 2), (end[0] + 1, end[1] + 2), (level / 4,) * 3, width)
        cv2.line(canvas, start, end, (level + tint * hue, level, level - tint * hue), width)
    picture = blur(resize(to_floats(canvas), side, cv2.INTER_AREA), dice.uniform(0, 0.9))
    rough = spread(unit(blur(dice.normal(side, side), dice.uniform(0.4, 1.2))))
    return (picture * (1 + rough * dice.uniform(0, 0.1)) * dice.uniform(0.5, 1) + dice.uniform(0, 0.15)).clip(0, 1)
