"""Things in a scene that look like dust or scratches. Each function paints some into a picture."""
import math
from typing import Callable

import cv2
import numpy as np

from . import drawn, lettering
from .arrays import Bytes, Floats, blur, to_floats, to_rgb
from .rng import Random

_FINE = 4


class _Sketch:
    """Shapes that are drawn finer than the picture, at complex positions in its pixels, and then laid over it."""

    def __init__(self, picture: Floats) -> None:
        self._picture, side = picture, len(picture) * _FINE
        self._canvas: Bytes = np.zeros((side, side, 4), np.uint8)

    def line(self, path: list[complex], width: float, colour: Floats) -> None:
        points = np.array([(round(point.real * _FINE), round(point.imag * _FINE)) for point in path], np.int32)
        cv2.polylines(self._canvas, [points], False, self._ink(colour), max(1, round(width * _FINE)))

    def oval(self, centre: complex, radii: tuple[float, float], colour: Floats, turn: float = 0,
             width: float = 0, arc: tuple[float, float] = (0, 360)) -> None:
        """Filled, unless it has a width."""
        cv2.ellipse(self._canvas, (round(centre.real * _FINE), round(centre.imag * _FINE)),
                    (max(1, round(radii[0] * _FINE)), max(1, round(radii[1] * _FINE))), turn, *arc, self._ink(colour),
                    max(1, round(width * _FINE)) if width else -1)

    @staticmethod
    def _ink(colour: Floats) -> list[float]:
        return [*(colour.clip(0, 1) * 255).tolist(), 255]

    def finish(self) -> Floats:
        layer = to_floats(cv2.resize(self._canvas, self._picture.shape[:2], interpolation=cv2.INTER_AREA))
        result: Floats = self._picture * (1 - layer[..., 3:]) + layer[..., :3]
        return result


def _place(rng: Random, side: int) -> complex:
    return complex(rng.random(), rng.random()) * side


def _way(angle: float) -> complex:
    return complex(math.cos(angle), math.sin(angle))


def _tone(rng: Random, low: float, high: float) -> Floats:
    return rng.colour(-1, 1) * rng.choice([0.01, 0.04, 0.12]) + rng.uniform(low, high)


def _sky(picture: Floats, rng: Random) -> Floats:
    """Open ground above an outline, as a sky, a beach or a snowfield has."""
    side = len(picture)
    outline = rng.smooth_field(side, 2) + rng.smooth_field(side, rng.randint(4, 30)) * rng.uniform(0, 0.3)
    cover = to_rgb(((outline + rng.uniform(0, 2.5)) * 40).clip(0, 1))
    tint = rng.choice([[0.6, 0.75, 0.95], [0.85, 0.85, 0.87], [0.9, 0.75, 0.6]]) * rng.colour(0.9, 1.05)
    sky = to_rgb(np.exp(rng.smooth_field(side, rng.randint(2, 5)) * rng.uniform(0, 0.1))) * tint * rng.uniform(0.6, 1)
    return (picture + cover * (sky - picture)).astype(np.float32)


def signs(picture: Floats, rng: Random) -> Floats:
    """Lettering of any size and weight. Its dots, holes and thin strokes are all marks on even ground."""
    side, size = len(picture), rng.log_uniform(7, 90)
    cover = lettering.type_(rng, side, size) if size > 12 else drawn.ink(rng, side)
    if size > 18 and rng.chance(0.35):
        cover = (blur(cover, size / 30) * 2.4 - 0.3).clip(0, 1)
    warp = cv2.getRotationMatrix2D((side / 2, side / 2), rng.choice([0, 0, 90, 270, rng.uniform(-40, 40)]), 1)
    warp[0, 1] += rng.choice([0, rng.gauss(0, 0.2)])
    plate = np.zeros((side, side), np.float32)
    plate[rng.randrange(side // 2):rng.randint(side * 2 // 3, side), rng.choice([0, rng.randrange(side // 2)]):] = 1
    cover, plate = (to_rgb(cv2.warpAffine(part, warp, (side, side))) for part in (cover * plate, plate))
    light = rng.chance(0.5)
    if rng.chance(0.75):
        ground = rng.choice([_tone(rng, 0.02, 0.35) if light else _tone(rng, 0.6, 1), rng.colour(0.1, 0.9)])
        picture = picture + plate * (ground * (1 + to_rgb(rng.smooth_field(side, 2)) * 0.08) - picture)
    return picture + cover * ((_tone(rng, 0.7, 1) if light else _tone(rng, 0, 0.25)) - picture)


def fasteners(picture: Floats, rng: Random) -> Floats:
    """Rivets, screws, studs and buttons: alone or in rows, and all lit from one side."""
    side, sketch = len(picture), _Sketch(blur(picture, rng.choice([0, 0, 4])))
    radius, light, squeeze = rng.log_uniform(1.2, 13), _way(rng.uniform(0, 7)), rng.choice([1, rng.uniform(0.6, 1)])
    step = _way(rng.choice([0, math.pi / 2, rng.uniform(0, 7)])) * radius * rng.log_uniform(3, 12)
    body, shade, glint = _tone(rng, 0.15, 0.9), _tone(rng, 0, 0.2), _tone(rng, 0.85, 1.1)
    rim, spot, slotted = rng.choice([0, rng.uniform(0.08, 0.3)]), rng.uniform(0.15, 0.55), rng.chance(0.25)
    count = rng.choice([0, 1, 8])
    for start in [_place(rng, side) for _ in range(rng.randint(1, 3))]:
        for centre in [start + step * number for number in range(-count, count + 1)]:
            radii = radius, radius * squeeze
            sketch.oval(centre - light * radius * 0.25 * (not rim), radii, shade)
            sketch.oval(centre, (radii[0] * (1 - rim), radii[1] * (1 - rim)), body)
            if slotted:
                slot = _way(rng.uniform(0, 7)) * radius * 0.7
                sketch.line([centre - slot, centre + slot], radius * 0.25, shade)
            else:
                sketch.oval(centre + light * radius * 0.3, (radius * spot, radius * spot * squeeze), glint)
    return sketch.finish()


def gleams(picture: Floats, rng: Random) -> Floats:
    """Eyes with their catchlights, and the bright rims and streaks of chrome and glass."""
    side, sketch = len(picture), _Sketch(picture)
    for _ in range(rng.randint(1, 3)):
        centre, radius, glint = _place(rng, side), rng.log_uniform(3, 40), _tone(rng, 0.75, 1.1)
        if rng.chance(0.5):
            sketch.oval(centre, (radius * rng.uniform(1, 2), radius * 0.95), _tone(rng, 0.1, 0.8), rng.gauss(0, 15))
            sketch.oval(centre, (radius, radius), rng.colour(0.05, 0.45))
            sketch.oval(centre, (radius * rng.uniform(0.25, 0.6), radius * 0.55), _tone(rng, 0, 0.08))
            for _ in range(rng.choice([1, 1, 2])):
                size = max(0.7, radius * rng.uniform(0.06, 0.25))
                sketch.oval(centre + _way(rng.uniform(0, 7)) * radius * rng.uniform(0.1, 0.6),
                            (size, size * rng.uniform(0.5, 1)), glint, rng.uniform(0, 180))
            continue
        radii, turn = (radius * 2, radius * rng.uniform(0.3, 2)), rng.uniform(0, 180)
        sketch.oval(centre, radii, _tone(rng, 0.02, 0.5), turn, rng.choice([0, rng.uniform(3, 8)]))
        for share in [1, *(rng.uniform(0.6, 1) for _ in range(rng.randint(0, 2)))]:
            start = rng.uniform(0, 360)
            sketch.oval(centre, (radii[0] * share, radii[1] * share), glint, turn, rng.log_uniform(0.6, 2.5),
                        (start, start + rng.log_uniform(20, 360)))
    return sketch.finish()


def wires(picture: Floats, rng: Random) -> Floats:
    """Cables, rigging and masts: even all along, and straight or sagging."""
    side, sketch = len(picture), _Sketch(_sky(picture, rng) if rng.chance(0.7) else picture)
    colour, width = _tone(rng, 0, 0.35) if rng.chance(0.8) else _tone(rng, 0.7, 1), rng.log_uniform(0.3, 2.5)
    angle, sag = rng.choice([rng.gauss(0, 0.1), rng.gauss(math.pi / 2, 0.04), rng.uniform(0, 7)]), rng.gauss(0, 0.1)
    for _ in range(rng.choice([1, 1, 2, 3, 6])):
        middle, way = _place(rng, side), _way(angle + rng.gauss(0, 0.04))
        sketch.line([middle + way * side * complex(t, sag * t * t) for t in np.linspace(-1.5, 1.5, 30)], width, colour)
    return sketch.finish()


def seams(picture: Floats, rng: Random) -> Floats:
    """The level and upright lines of panes, tiles, boxes and trim. They part two tones, or end at another line."""
    side, sketch = len(picture), _Sketch(blur(picture, rng.choice([0, 5])))
    way, width = _way(rng.choice([0, math.pi / 2]) + rng.gauss(0, 0.02)), rng.log_uniform(0.5, 3)
    colour = _tone(rng, 0.5, 1) if rng.chance(0.6) else _tone(rng, 0, 0.3)
    for _ in range(rng.randint(1, 4)):
        corner, size = _place(rng, side), complex(rng.uniform(0.3, 2), rng.uniform(0.1, 1)) * side
        outline = [corner + way * (point - size / 2) for point in (0, size.real, size, size.imag * 1j, 0)]
        if rng.chance(0.6):
            beside = rng.uniform(2, 9)
            sketch.line([point + (1 + 1j) * beside / 2 for point in outline], beside, _tone(rng, 0, 0.7))
        sketch.line(outline, width, colour)
    return sketch.finish()


def creatures(picture: Floats, rng: Random) -> Floats:
    """Birds and people, far away."""
    side, sketch = len(picture), _Sketch(_sky(picture, rng))
    size, flying = rng.log_uniform(1.8, 10), rng.chance(0.6)
    colour = _tone(rng, 0, 0.35) if rng.chance(0.85) else _tone(rng, 0.85, 1)
    for _ in range(rng.choice([1, 2, 4, 8, 14])):
        at, span = _place(rng, side), size * rng.uniform(0.7, 1.3)
        if flying:
            way, lift = _way(rng.gauss(0, 0.35)), rng.uniform(-0.8, 0.4)
            for wing in (-1, 1):
                elbow, tip = (at + way * span * complex(wing * out, lift * up) for out, up in ((0.5, 0.7), (1, 0.8)))
                sketch.line([at, elbow], span * 0.22, colour)
                sketch.line([elbow, tip], span * 0.12, colour)
            sketch.oval(at, (span * 0.3, span * 0.15), colour, rng.uniform(0, 180))
        else:
            for foot in (-1, 1):
                sketch.line([at, at + span * complex(foot * rng.uniform(0.05, 0.25), 1)], span * 0.2, colour)
            sketch.oval(at - 0.3j * span, (span * 0.24, span * 0.45), rng.colour(0, rng.choice([0.3, 1])))
            sketch.oval(at - 0.9j * span, (span * 0.14, span * 0.16), _tone(rng, 0.1, 0.5))
    return sketch.finish()


def spots(picture: Floats, rng: Random) -> Floats:
    """Freckles, blossom, berries and distant lamps, which have a colour; or printed dots, which have an order."""
    side, sketch = len(picture), _Sketch(blur(picture, rng.choice([0, 0, 5])))
    radius, colour = rng.log_uniform(0.7, 4), rng.colour(0.1, 1)
    if rng.chance(0.35):
        step, corner = _way(rng.uniform(0, 7)) * radius * rng.uniform(3, 9), _place(rng, side)
        colour, rows = _tone(rng, 0, 0.2) if rng.chance(0.4) else _tone(rng, 0.8, 1), rng.choice([0, 1, 8])
        places = [corner + step * complex(x, y) for x in range(-8, 9) for y in range(-rows, rows + 1)]
    else:
        colour[rng.choice([1, 2, 2])] = colour.max() * rng.uniform(0, 0.55)
        places = [_place(rng, side) for _ in range(round(rng.log_uniform(2, 60)))]
    for place in places:
        sketch.oval(place, (radius * rng.uniform(0.85, 1.15), radius * rng.uniform(0.85, 1.15)), colour)
    return sketch.finish()


def whiskers(picture: Floats, rng: Random) -> Floats:
    """Whiskers, stray hair and grass, which fan out from one place and taper."""
    side, sketch = len(picture), _Sketch(picture)
    root, angle, bend = _place(rng, side), rng.uniform(0, 7), rng.gauss(0, 0.3)
    colour, width = _tone(rng, 0.6, 1) if rng.chance(0.6) else _tone(rng, 0, 0.25), rng.log_uniform(0.7, 2.5)
    for _ in range(rng.randint(4, 14)):
        way = _way(angle + rng.gauss(0, 0.35)) * side * rng.uniform(0.4, 1)
        start, curl = root + complex(rng.gauss(0, 6), rng.gauss(0, 6)), bend + rng.gauss(0, 0.1)
        path = [start + way * complex(t, curl * t * t) for t in np.linspace(0, 1, 13)]
        for part in range(4):
            sketch.line(path[3 * part:3 * part + 4], width * (1 - 0.22 * part), colour)
    return sketch.finish()


PAINTERS: dict[Callable[[Floats, Random], Floats], float] = {
    signs: 28, fasteners: 16, gleams: 14, wires: 9, seams: 9, creatures: 11, spots: 7, whiskers: 6}
