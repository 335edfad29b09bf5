"""Clean scenes that the photographs lack: print, drawings, stars, cells and dense texture."""
import math
import string
from functools import cache
from pathlib import Path

import cv2
import numpy as np
from PIL import Image, ImageDraw, ImageFont

from .arrays import Floats, blur, normalized, resize, to_bytes, to_floats, to_rgb
from .rng import Random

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
    files, rng = _font_files(), Random(font_number * 1000 + size)
    line = Image.new("L", (3000, size * 5 // 4 + 1))
    draw = ImageDraw.Draw(line)
    draw.fontmode = "L" if smooth else "1"
    font = ImageFont.truetype(str(files[font_number * len(files) // _FONTS]), size)
    draw.text((0, 0), "".join(rng.choices(_LETTERS, k=8000 // size)), 255, font)
    return to_floats(np.asarray(line))


def ink(rng: Random, side: int) -> Floats:
    """How much of each pixel is covered by lines of text."""
    smooth = rng.chance(0.7)
    line = _line_of_text(rng.randrange(_FONTS), round(rng.log_uniform(9, 40)), smooth)
    height, pitch = len(line), round(len(line) * rng.uniform(1, 1.5))
    cover = np.zeros((side + 2 * pitch, side), np.float32)
    for top in range(0, side + pitch, pitch):
        left = rng.randrange(line.shape[1] - side)
        cover[top:top + height] = line[:, left:left + side] * rng.chance(0.85)
    top = rng.randrange(pitch)
    return cover[top:top + side]


def page(rng: Random, side: int) -> Floats:
    """Text with rules, bars or curves, as on a page, a label or a chart."""
    cover = ink(rng, side) if rng.chance(0.8) else np.zeros((side, side), np.float32)
    strokes, style = np.zeros((side, side), np.uint8), rng.choice([cv2.LINE_AA, cv2.LINE_8])
    for _ in range(rng.choice([0, 0, 2, 5])):
        start, end = ((rng.randrange(side), rng.randrange(side)) for _ in range(2))
        shape = rng.choice([cv2.line, cv2.rectangle])
        shape(strokes, start, end, 255, rng.randint(1, 3), style)
        cv2.circle(strokes, end, rng.randint(2, side), 255, rng.randint(1, 2), style)
    if rng.chance(0.15):
        top = rng.randrange(side)
        cover[top:] = 0
        strokes[top:] = 255 * np.repeat(rng.arrays.integers(0, 2, side), rng.randint(1, 3))[:side]
    cover = np.maximum(cover, to_floats(strokes))
    plain = rng.chance(0.55)
    paper = np.ones(3, np.float32) if plain else rng.colour(0.6, 1)
    colour = np.zeros(3, np.float32) if plain else rng.colour(0, 0.5)
    if rng.chance(0.15):
        paper, colour = colour, paper
    return paper + to_rgb(cover) * (colour - paper)


def _points(rng: Random, side: int, count: int, brightness: Floats) -> Floats:
    plane = np.zeros((side, side, brightness.shape[1]), np.float32)
    plane[rng.arrays.integers(0, side, count), rng.arrays.integers(0, side, count)] = brightness
    return plane


def _galaxies(rng: Random, side: int) -> Floats:
    canvas = np.zeros((side, side, 3), np.float32)
    for _ in range(round(side * side * rng.log_uniform(0.0004, 0.006))):
        length, centre = rng.log_uniform(1, 8), (rng.randrange(side), rng.randrange(side))
        axes = round(length), round(length * rng.uniform(0, 0.7))
        colour = rng.colour(0.6, 1) * rng.log_uniform(0.04, 0.8)
        cv2.ellipse(canvas, centre, axes, rng.uniform(0, 180), 0, 360, colour.tolist(), -1)
    clumps = np.exp(0.35 * to_rgb(rng.smooth_field(side, side // 2)))
    result: Floats = blur(canvas * clumps, rng.uniform(0.6, 1.3)) * 0.7 + blur(canvas, 2.5) * 0.5
    return result


def diagram(rng: Random, side: int) -> Floats:
    """Shapes and lines in any colours, mostly with hard steps at their edges, on flat or shaded ground."""
    canvas = np.full((side, side, 3), to_bytes(rng.colour(0, 1)))
    edges, base = rng.choice([cv2.LINE_8, cv2.LINE_8, cv2.LINE_AA]), canvas[0, 0].astype(np.float32)
    for _ in range(rng.randint(2, 9)):
        colour = (base + rng.colour(-1, 1) * rng.log_uniform(30, 250)).clip(0, 255).tolist()
        points, width = rng.arrays.integers(0, side, (3, 2)).astype(np.int32), rng.choice([-1, -1, -1, 1, 2])
        if rng.chance(0.5):
            radii = rng.randint(3, side // 3), rng.randint(3, side // 3)
            cv2.ellipse(canvas, points[0].tolist(), radii, rng.uniform(0, 180), 0, 360, colour, width, edges)
        elif width < 0:
            cv2.fillPoly(canvas, [points], colour, edges)
        else:
            cv2.polylines(canvas, [points], False, colour, width, edges)
    shade = to_rgb(rng.smooth_field(side, rng.randint(2, 4))) * rng.colour(-1, 1) * rng.choice([0, 0.05, 0.1])
    return (to_floats(canvas) + shade).clip(0, 1)


def stars(rng: Random, side: int) -> Floats:
    """Points of every brightness through a lens, before a faint glow."""
    width = rng.log_uniform(0.5, 1.6)
    glow = np.exp(0.4 * rng.smooth_field(side, rng.randint(2, 8)))
    sky = to_rgb(glow) * rng.colour(0.7, 1.3) * rng.log_uniform(0.01, 0.2)
    sharp = rng.log_uniform(0.001, 0.04), width
    broad = rng.log_uniform(0.0002, 0.003), width * rng.uniform(1.5, 3)
    for share, size in (sharp, broad):
        count = 1 + int(share * side * side)
        peaks = rng.log_uniform(0.02, 0.15) * (1 + rng.arrays.pareto(1.2, (count, 1))).clip(0, 60)
        tinted = peaks * (1 + 0.2 * rng.normal(count, 1) * [1, 0, -1])
        sky += blur(_points(rng, side, count, tinted.astype(np.float32)), size) * (6.3 * size * size)
    if rng.chance(0.5):
        sky += _galaxies(rng, side)
    sky += to_rgb(normalized(blur(rng.normal(side, side), rng.uniform(0.3, width)))) * rng.uniform(0, 0.012)
    return sky.clip(0, 1)


def _fibres(rng: Random, side: int) -> Floats:
    """A cytoskeleton: many thin strands of every brightness, which run with their neighbours."""
    plane = np.zeros((side, side), np.float32)
    headings = rng.uniform(0, 7) + rng.smooth_field(side, rng.randint(2, 4)) * rng.uniform(0.2, 1.2)
    points = rng.arrays.uniform(0, side, (round(side * side * rng.log_uniform(0.002, 0.012)), 2))
    turns, path = rng.normal(len(points)) * rng.log_uniform(0.05, 0.8), [points]
    for _ in range(rng.randint(3, 10)):
        columns, rows = path[-1].clip(0, side - 1).astype(int).T
        angles = headings[rows, columns] + turns
        path.append(path[-1] + 8 * np.stack([np.cos(angles), np.sin(angles)], 1))
    for strands in np.array_split(np.stack(path, 1).astype(np.int32), 6):
        layer = cv2.polylines(np.zeros((side, side), np.uint8), list(strands), False, (255,), rng.choice([1, 1, 2, 3]))
        plane += to_floats(layer) * rng.log_uniform(0.15, 1)
    plane *= np.exp(rng.smooth_field(side, rng.randint(3, 12)) * 0.4)
    return plane


def cells(rng: Random, side: int) -> Floats:
    """Fluorescent bodies, filaments and spots in a haze."""
    plane = np.zeros((side, side), np.float32)
    for _ in range(rng.choice([0, 3, 10, 25])):
        heading = rng.uniform(0, 7) + np.cumsum(rng.normal(12) * rng.uniform(0.05, 0.5))
        steps = np.stack([np.cos(heading), np.sin(heading)], 1) * rng.uniform(1, 10)
        path = np.cumsum(steps, 0) + [rng.uniform(0, side), rng.uniform(0, side)]
        cv2.polylines(plane, [path.astype(np.int32)], False, rng.uniform(0.2, 1), rng.randint(1, 3))
    if rng.chance(0.55):
        plane += _fibres(rng, side)
    count = rng.choice([1, 5, 30, 100, side * side // 40])
    plane += _points(rng, side, count, np.abs(rng.normal(count, 1)) * np.float32(6))[..., 0]
    bodies = ((rng.smooth_field(side, rng.randint(2, 8)) - rng.uniform(-0.5, 1)) * rng.log_uniform(1, 30)).clip(0, 1)
    mottle = np.exp(rng.uniform(0.08, 0.5) * rng.smooth_field(side, rng.randint(6, side // 2)))
    plane = plane * (0.2 + bodies) + bodies * mottle * rng.log_uniform(0.1, 1.5)
    plane = blur(plane, rng.log_uniform(0.6, 2.5)) + blur(plane, 6) * rng.choice([0.1, rng.uniform(0, 1.5)])
    plane *= rng.log_uniform(0.15, 1) / (float(plane.max()) + 0.05)
    return to_rgb((plane + rng.uniform(0, 0.25)).clip(0, 1))


def dead_leaves(rng: Random, side: int) -> Floats:
    """Shaded things that hide one another, like pebbles, leaves or straw: texture with no flat ground in it."""
    fine = 2 * side
    canvas = np.full((fine, fine, 3), 60, np.uint8)
    size, length, tint = rng.log_uniform(3, 14), rng.choice([0.5, 1.0, 3.0, 8.0]), rng.choice([0, 0, 10, 30])
    count = min(700, int(fine * fine / (size * size * (1.5 + length))))
    direction, disorder = rng.uniform(0, math.pi), rng.log_uniform(0.2, 3)
    for x, y, shade, scale, turn, hue in rng.arrays.random((count, 6)).tolist():
        radius, angle = size * (0.3 + 1.4 * scale * scale), direction + disorder * turn
        start = int(x * fine), int(y * fine)
        end = start[0] + int(radius * length * math.cos(angle)), start[1] + int(radius * length * math.sin(angle))
        level, width = 50 + 190 * shade, max(1, int(2 * radius / math.sqrt(1 + length)))
        cv2.line(canvas, (start[0] + 1, start[1] + 2), (end[0] + 1, end[1] + 2), (level / 4,) * 3, width)
        cv2.line(canvas, start, end, (level + tint * hue, level, level - tint * hue), width)
    picture = blur(resize(to_floats(canvas), side, cv2.INTER_AREA), rng.uniform(0, 0.9))
    rough = to_rgb(normalized(blur(rng.normal(side, side), rng.uniform(0.4, 1.2))))
    return (picture * (1 + rough * rng.uniform(0, 0.1)) * rng.uniform(0.5, 1) + rng.uniform(0, 0.15)).clip(0, 1)
