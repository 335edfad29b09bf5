"""The ink finder's examples: old papers with stains and show-through, and paperwork in inks of every strength."""
import cv2
import numpy as np

from . import lettering, scenes
from .arrays import LEVEL, Floats, blur, compressed, grey, normalized, resize, to_bytes, to_floats, to_rgb
from .corpus import Corpus
from .denoising import Example, Kind
from .rng import Random

#: Where Quell puts the paper, with room above for its grain.
_PAPER = 205 * LEVEL
#: How densities differ between the channels in what age has browned.
_YELLOW = np.array([-1, 0, 1.5], np.float32)
_INKS = (0.1, 0.9, 1), (0.1, 0.9, 1), (1, 0.75, 0.15), (1, 0.4, 0.1), (1, 0.3, 0.8), (0.5, 1, 0.25), (0.05, 0.4, 1)
_HIGHLIGHTERS = (0, 0.03, 1.1), (0, 0.7, 0.3), (0.45, 0.02, 0.6), (0, 0.5, 0.2), (0, 0.25, 0.8), (0.5, 0.12, 0)


def _writing(rng: Random, side: int, by_hand: bool, height: float) -> Floats:
    cover = lettering.handwriting(rng, side, height) if by_hand else lettering.type_(rng, side, 1.5 * height)
    if rng.chance(0.4):
        cover = cover * (rng.smooth_field(side, 2) > rng.uniform(-0.7, 0.9))
    if rng.chance(0.08):
        start, end = ((rng.randrange(-side, 2 * side), rng.randrange(-side, 2 * side)) for _ in range(2))
        cover = cv2.line(cover.copy(), start, end, 1, round(rng.log_uniform(1, 24)))
    return np.ascontiguousarray(cover.T) if rng.chance(0.1) else cover


def _toner(rng: Random, side: int) -> Floats:
    """A copier or a microfilm turns a shadow into coarse grain, often in streaks, as a density."""
    grain = normalized(blur(rng.normal(side, side), rng.uniform(0.3, 1.3)))
    streaks = cv2.resize(rng.normal(side // 2, side // 12), (side, side)) * rng.choice([0, rng.uniform(0, 0.8)])
    grain += streaks.T if rng.chance(0.5) else streaks
    depth = (rng.smooth_field(side, 2) * 0.5 + rng.uniform(0, 0.8)).clip(0.05, 1)
    result: Floats = depth * rng.log_uniform(0.08, 0.4) * (grain + rng.uniform(0, 0.25) * grain * grain)
    return result


def _paper(corpus: Corpus, rng: Random, side: int, age: float) -> Floats:
    """What paper, stains and light let through, as a density."""
    density = rng.smooth_field(side, 2) * rng.uniform(0, 0.12) + rng.smooth_field(side, 6) * rng.uniform(0, 0.05) * age
    density += normalized(blur(rng.normal(side, side), rng.log_uniform(0.5, 3))) * rng.log_uniform(0.004, 0.06) * age
    if rng.chance(0.3 * age):
        fibres = normalized(cv2.blur(rng.normal(side, side), (rng.randint(1, 3), rng.randint(2, 14))))
        density += (fibres.T if rng.chance(0.5) else fibres) * rng.log_uniform(0.01, 0.06)
    for _ in range(rng.choice([0, 0, 1, 2]) if age else 0):
        shape = rng.smooth_field(side, rng.randint(2, 6)) + rng.smooth_field(side, 16) * rng.uniform(0, 0.4)
        # Damp and mould leave a ragged outline.
        shape += rng.smooth_field(side, side // 3) * rng.choice([0, rng.uniform(0, 0.2)])
        shape = (shape - rng.uniform(0, 1.8)) * rng.log_uniform(1, 20)
        mottle = 1 + rng.smooth_field(side, rng.randint(side // 8, side // 2)) * rng.uniform(0, 0.2)
        density += shape.clip(0, 1) * mottle * rng.log_uniform(0.05, 0.6)
        density += np.exp(-np.abs(shape)) * rng.uniform(0, 0.15)
    if rng.chance(0.3 * age):
        spots = (rng.smooth_field(side, rng.randint(10, side // 3)) - rng.uniform(1.3, 2.6)).clip(0, 1)
        density += spots * rng.log_uniform(0.1, 0.6)
    if rng.chance(0.25 * age):
        crease = np.zeros((side, side), np.float32)
        for _ in range(rng.randint(1, 4)):
            cv2.line(crease, (0, rng.randrange(side)), (side, rng.randrange(side)), 1, rng.randint(1, 4))
        density += blur(crease.T.copy() if rng.chance(0.5) else crease, rng.uniform(0.7, 3)) * rng.uniform(-0.1, 0.2)
    if rng.chance(0.12 * age):
        density += _toner(rng, side)
    if rng.chance(0.2 * age):
        texture = grey(scenes.photo(corpus, rng, side, 0.3))[..., 0]
        density += (texture - blur(texture, 6)) * rng.uniform(0.1, 0.5)
    return to_rgb(density) * (1 + _YELLOW * rng.uniform(0, 0.6))


def _fold(rng: Random, side: int) -> Floats:
    """The shadow where a book's pages meet, as a density. It deepens towards the fold, often from one side only."""
    y, x = np.indices((side, side), np.float32)
    across = x - rng.uniform(0, side) + (y - side / 2) * rng.gauss(0, 0.02)
    widths = np.where(across < 0, rng.log_uniform(3, 25), rng.log_uniform(1.5, 25))
    depth = rng.uniform(0.2, 1.1) * np.exp(rng.smooth_field(side, 3) * 0.15)
    shadow = blur((np.exp(-np.abs(across) / widths) * depth).astype(np.float32), rng.uniform(0.5, 2))
    return to_rgb(shadow.T if rng.chance(0.3) else shadow)


def _ruling(rng: Random, side: int) -> Floats:
    """The pale lines of squared or ruled paper, as a density."""
    pitch, width = rng.randint(18, 70), rng.choice([1, 1, 2, 3])
    lines = (np.arange(side) % pitch < width).astype(np.float32)
    cover = np.maximum.outer(np.roll(lines, rng.randrange(pitch)), lines * rng.chance(0.65))
    turn = cv2.getRotationMatrix2D((side / 2, side / 2), rng.choice([0, rng.gauss(0, 1.5)]), 1)
    hue = np.array(rng.choice([(1, 0.55, 0.15), (1, 0.55, 0.15), (1, 0.3, 0.2), (1, 0.3, 0.9)]), np.float32)
    return to_rgb(cv2.warpAffine(cover, turn, (side, side))) * (hue + rng.colour(0, 0.1)) * rng.uniform(0.15, 0.6)


def _truth(cover: Floats, edge: float) -> Floats:
    """A stroke reaches to where it has faded to a share of its middle."""
    middle = np.maximum(cv2.dilate(cover, np.ones((5, 5), np.uint8)), 0.3)
    result: Floats = ((cover / middle - edge) * 6 + 0.5).clip(0, 1)
    return result


def _scanned(rng: Random, picture: Floats, ink: Floats, softness: float, noise: float, age: float) -> Example:
    """The page as Quell hands it over, and a truth whose planes are the ink and what a mistake costs there."""
    picture = blur(picture, softness)
    if rng.chance(0.2):
        picture = picture + (picture - blur(picture, 1.5)) * rng.uniform(0.3, 1.2)
    # Noise and compression come before the paper is evened out, which raises them where that was brown or in shadow.
    light = np.exp(-(1 + _YELLOW) * rng.uniform(0, 0.5 * age)) * np.ones_like(picture) * 0.9
    if rng.chance(0.25 * age):
        light *= to_rgb(np.exp(-rng.smooth_field(len(ink), 3).clip(0, 1.5) * rng.uniform(0.3, 1)))
    grain = rng.normal(*ink.shape, rng.choice([1, 3]))
    if rng.chance(0.3 * age):
        grain = normalized(blur(grain, rng.uniform(0.5, 1))).reshape(grain.shape)
    picture = picture * light + grain * noise
    picture = compressed(picture, rng.randint(45, 95), 2) if rng.chance(0.4) else picture
    picture = grey(picture) / grey(light) if rng.chance(0.35) else picture / light
    if rng.chance(0.35):
        # Flatten Lighting has cut the paper's grain off.
        picture = (picture / (1 - rng.uniform(0, 3) * noise)).clip(0, 1)
    picture = picture * (rng.colour(0.985, 1.015) * np.float32(_PAPER * rng.uniform(0.96, 1.04)))
    # A gap in a stroke costs more than a speck.
    return to_floats(to_bytes(picture)), cv2.merge([ink, 1 + ink])


def _old(by_hand: bool, written: bool = True) -> Kind:
    def make(corpus: Corpus, rng: Random, side: int) -> Example:
        height = rng.log_uniform(12, 48) if by_hand else rng.log_uniform(10, 70)
        cover = _writing(rng, side, by_hand, height) * written
        strength = rng.log_uniform(0.3, 2.2)
        flow = np.exp(rng.smooth_field(side, rng.randint(3, 14)) * rng.uniform(0, 0.35)
                      + rng.smooth_field(side, side // 2) * rng.uniform(0, 0.2))
        if by_hand and rng.chance(0.5):
            # A pen that is lifted leaves hairlines, far paler than its other strokes.
            flow *= (1 + rng.smooth_field(side, side // 6) * rng.uniform(0.2, 0.6)).clip(0.3, 1)
        ink = 1 - cover * (1 - np.exp(-strength * flow))
        density, brown = _paper(corpus, rng, side, 1), 1 + _YELLOW * rng.uniform(-0.2, 0.4)
        if rng.chance(0.6):
            back = blur(_writing(rng, side, by_hand, height)[:, ::-1].copy(), rng.log_uniform(0.7, 2.5))
            # Ink comes through along the fibres, so its outline is soft and its inside is not.
            mottle = rng.uniform(0, 0.35)
            seeping = np.exp(rng.smooth_field(side, rng.randint(4, 20)) * rng.uniform(0.1, 0.4)
                             + rng.smooth_field(side, rng.randint(side // 6, side // 2)) * mottle)
            share = min(strength, 1.5 if written else 0.9) * rng.uniform(0.08, 0.4 + 0.5 * mottle)
            density += to_rgb(back * seeping) * brown * share
        if rng.chance(0.08):
            density += _fold(rng, side)
        if rng.chance(0.3):
            density += to_rgb(blur(cover, rng.uniform(1.5, 5))) * brown * (strength * rng.uniform(0, 0.4))
        hue = _hue(rng) if rng.chance(0.15) else rng.colour(0.9, 1.1) * (1 + _YELLOW * rng.uniform(-0.15, 0.15))
        paper = np.exp(-density)
        # The light has been evened out, but only in part: a stain's edge stays.
        broad = resize(blur(resize(paper, side // 8, cv2.INTER_AREA), rng.uniform(1, 4)), side, cv2.INTER_LINEAR)
        paper /= broad ** rng.uniform(0.5, 1)
        softness = rng.uniform(0.3, 1.5) if height > 14 else rng.uniform(0, 0.6)
        picture = paper / paper.mean((0, 1)) ** rng.uniform(0.5, 1) * to_rgb(ink) ** hue
        truth = _truth(blur(cover, softness), 0.33)
        return _scanned(rng, picture, truth, softness, rng.log_uniform(0.6, 12) * LEVEL, 1)
    return make


def _hue(rng: Random) -> Floats:
    """The density of a coloured ink in each channel, with 1 as the highest."""
    density = np.array(rng.choice(_INKS), np.float32) + rng.colour(0, 0.2) if rng.chance(0.8) else rng.colour(0.1, 1)
    result: Floats = density / density.max()
    return result


def _band(rng: Random, side: int, ragged: float) -> Floats:
    """A stripe across the page, or its end."""
    mask = np.zeros((side, side), np.float32)
    top, left = rng.randrange(-20, side - 10), rng.choice([0, 0, rng.randrange(side)])
    mask[max(0, top):top + round(rng.log_uniform(20, 160)), left:] = 1
    turn = cv2.getRotationMatrix2D((side / 2, side / 2), rng.gauss(0, 1.5) + rng.choice([0, 0, 90, 180]), 1)
    mask = blur(cv2.warpAffine(mask, turn, (side, side), borderMode=cv2.BORDER_REPLICATE), 4 * ragged)
    result: Floats = ((mask - 0.5) * 2.5 + 0.5 + ragged * 0.2 * rng.smooth_field(side, 12)).clip(0, 1)
    return result * (1 + ragged * 0.12 * rng.smooth_field(side, 10))


def _addition(rng: Random, side: int, apart: bool) -> tuple[Floats, Floats]:
    """What was written, stamped or ruled on a page: its cover, and the share of that which took ink."""
    what, whole = rng.random(), np.ones((side, side), np.float32)
    if what < 0.2:
        return lettering.rules(rng, side), whole
    grain = normalized(blur(rng.normal(side, side), rng.uniform(0.4, 1.2))) * rng.uniform(0, 0.3)
    pressure = (1 + grain + rng.smooth_field(side, rng.randint(3, 10)) * rng.uniform(0, 0.25)).clip(0.3, 1.6)
    if what < 0.35:
        return lettering.stamp(rng, side), pressure
    if what < 0.65:
        return lettering.handwriting(rng, side, rng.log_uniform(14, 50)), pressure
    return lettering.type_(rng, side, rng.log_uniform(16, 260 if apart else 70)), rng.choice([whole, pressure])


def _paperwork(corpus: Corpus, rng: Random, side: int) -> Example:
    """However pale, what is as sharp as the scanner allows is writing. The other side is always softer."""
    noise, size = rng.log_uniform(0.5, 6) * LEVEL, rng.log_uniform(11, 70)
    softness = rng.uniform(0.2, min(1.1, size / 26))
    faintest = max(0.08, 8 * noise)
    picture = np.exp(-0.25 * _paper(corpus, rng, side, rng.choice([0, 0, 0.6])))
    picture /= picture.mean((0, 1))
    strength = rng.log_uniform(faintest, 0.7) if rng.chance(0.35) else rng.uniform(0.9, 3.5)
    cover = lettering.type_(rng, side, size) * rng.chance(0.85)
    if rng.chance(0.25):
        back = blur(lettering.type_(rng, side, size * rng.uniform(0.8, 2))[:, ::-1].copy(), rng.uniform(1.4, 3.5))
        picture *= 1 - to_rgb(back) * min(0.6 * strength, rng.log_uniform(0.02, 0.2))
    if rng.chance(0.15):
        picture *= np.exp(-(_ruling(rng, side) if rng.chance(0.6) else _fold(rng, side)))
        strength = max(strength, 0.7)
    if rng.chance(0.16):
        marker = np.array(rng.choice(_HIGHLIGHTERS), np.float32) + rng.colour(0, 0.08)
        picture *= np.exp(-to_rgb(_band(rng, side, rng.choice([0.1, 0.5, 1]))) * marker * rng.uniform(0.5, 1.4))
        strength = max(strength, 0.8)
    elif rng.chance(0.15):
        tint = _band(rng, side, 0) * rng.uniform(0.06, 0.4)
        picture *= 1 - to_rgb(lettering.screen(rng, tint) if rng.chance(0.35) else tint) * (
            _hue(rng) if rng.chance(0.5) else 1)
        strength = max(strength, 0.8)
    elif rng.chance(0.1):
        # A bar with the lettering left out of it.
        cover, strength = np.abs(cover - _band(rng, side, 0)), rng.uniform(0.95, 3)
    layers = [(cover, cover, strength, rng.chance(0.15))]
    if rng.chance(0.65):
        apart = rng.chance(0.6)
        added, taken = _addition(rng, side, apart)
        if apart:
            part = (rng.smooth_field(side, 2) > 0).astype(np.float32)
            layers[0], added = (cover * part, cover * part, *layers[0][2:]), added * (1 - part)
        layers.append((added, added * taken, rng.log_uniform(max(0.18, 1.4 * faintest), 2.5), rng.chance(0.55)))
    ink = np.zeros((side, side), np.float32)
    for shape, inked, density, coloured in layers:
        # A coloured ink must show in a grey scan too.
        densities = _hue(rng) * max(density, 2.5 * faintest) if coloured else rng.colour(0.95, 1.05) * density
        darkness = 1 - np.exp(-densities)
        picture = picture * (1 - to_rgb(inked) * darkness).clip(0.01, 1)
        ink = np.maximum(ink, _truth(blur(shape, softness), 0.45))
    return _scanned(rng, picture, ink, softness, noise, 0.25)


KINDS: dict[str, Kind] = {
    "handwritten": _old(by_hand=True),
    "printed": _old(by_hand=False),
    "paperwork": _paperwork,
    "blank": _old(by_hand=True, written=False),
}
