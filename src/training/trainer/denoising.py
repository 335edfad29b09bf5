"""The denoiser's examples: each kind of damage on the scenes that it comes with, and what befalls a file afterwards."""
from typing import Callable

import cv2
import numpy as np

from . import camera, drawn, editing, measurements, micrographs, motifs, noise, plots, processed, scenes, speckle
from . import textures
from .arrays import LEVEL, Bytes, Floats, blur, compressed, dihedral, grey, luma, resize, to_bytes, to_floats, to_rgb
from .corpus import Corpus
from .rng import Random

Example = tuple[Floats, Floats]
Kind = Callable[[Corpus, Random, int], Example]

_GREY_SHARE = 0.2
_JPEG_BLOCK = 16


def _synthetic(damage: Callable[[Floats, Random], Floats], jpeg: float, grey_share: float = _GREY_SHARE,
               printed: float = 0.06) -> Kind:
    def make(corpus: Corpus, rng: Random, side: int) -> Example:
        clean, is_grey = scenes.scene(corpus, rng, side, 0.15, printed), rng.chance(grey_share)
        if is_grey:
            clean = grey(clean)
        noisy = damage(clean, rng)
        if is_grey:
            noisy = to_rgb(noisy[..., 1])
        return _encoded(*_captioned(noisy, clean, rng), rng, jpeg)
    return make


def _with_white_noise(damage: Callable[[Floats, Random], Floats], share: float) -> Callable[[Floats, Random], Floats]:
    return lambda picture, rng: damage(noise.white(picture, rng, 25) if rng.chance(share) else picture, rng)


def _exposed(scene: Floats, rng: Random, shot: float, in_camera: bool) -> Example:
    frames, way = camera.Camera.draw(rng, shot).expose(scene, rng), rng.randrange(8)
    frames = dihedral(frames[0], way), dihedral(frames[1], way)
    return camera.postprocessed(*frames, rng) if in_camera else frames


def _span(side: int, zoom: float) -> int:
    """The side that becomes `side` at a zoom. A mosaic needs it even."""
    return round(side / zoom / 2) * 2


def _shot(in_camera: bool) -> Kind:
    def make(corpus: Corpus, rng: Random, side: int) -> Example:
        zoom = rng.choice([0.5, rng.uniform(0.45, 0.9), rng.uniform(1.1, 1.8)]) if rng.chance(0.17) else 1
        span = _span(side, zoom)
        scene = scenes.scene(corpus, rng, span, soft=0.75 if zoom <= 1 else 0.3)
        if rng.chance(0.4 if in_camera else 0.7):
            scene = scene * rng.log_uniform(0.4 if in_camera else 0.15, 1)
        shot = rng.log_uniform(6e-5, 4e-3) if in_camera else rng.log_uniform(1.2e-4, 3e-2)
        frames = _exposed(scene, rng, shot, in_camera)
        if span != side:
            method = rng.choice([cv2.INTER_AREA, cv2.INTER_LINEAR]) if span > side else cv2.INTER_CUBIC
            frames = resize(frames[0], side, method), resize(frames[1], side, method)
        if rng.chance(0.12):
            frames = grey(frames[0]), grey(frames[1])
        return _encoded(*frames, rng, jpeg=0.2, coarse_colour=True)
    return make


def _edited(corpus: Corpus, rng: Random, side: int) -> Example:
    """A photograph as it is posted. A few had no noise, or the edits themselves would be taken for a sign of it."""
    zoom = rng.choices([1, rng.uniform(0.5, 0.95), rng.log_uniform(1.1, 2.5)], [45, 30, 25])[0]
    span, source = _span(side, zoom), rng.choices(["raw", "camera", "real", "film", "none"], [30, 40, 16, 6, 8])[0]
    if source == "real" and corpus.pairs and span <= min(corpus.pairs[0][0].shape[:2]):
        frames = _varied_pair(corpus, rng, span)
    elif source in ("film", "none"):
        clean = scenes.scene(corpus, rng, span, soft=0.4)
        frames = (clean + (noise.grain(clean, rng) - clean) * (0.6 if source == "film" else 0)), clean
    else:
        scene = scenes.night(corpus, rng, span, soft=0.7 if zoom <= 1 else 0.35)
        in_camera = source == "camera"
        frames = _exposed(scene, rng, rng.log_uniform(1.5e-4, 1.2e-2 if in_camera else 6e-3), in_camera)
    frames = editing.edited(*frames, rng, side)
    if rng.chance(0.1):
        frames = grey(frames[0]), grey(frames[1])
    return _encoded(*frames, rng, jpeg=0.75, worst=60, coarse_colour=True)


def _processed(field: Callable[[Corpus, Random, int], Floats]) -> Kind:
    """Real noise or its likeness on a scene of our own, which has a truth."""
    def make(corpus: Corpus, rng: Random, side: int) -> Example:
        clean = scenes.night(corpus, rng, side, 0.6) if rng.chance(0.33) else scenes.scene(corpus, rng, side, 0.6)
        frames = processed.laid_on(clean, field(corpus, rng, side), rng), clean
        if rng.chance(0.15):
            frames = editing.edited(*frames, rng, side)
        if rng.chance(0.08):
            frames = grey(frames[0]), grey(frames[1])
        return _encoded(*frames, rng, jpeg=0.45, worst=65, coarse_colour=True)
    return make


def _converted(corpus: Corpus, rng: Random, side: int) -> Example:
    if not corpus.converted:
        return _edited(corpus, rng, side)
    frames = _crop_of_pair(rng.choice(corpus.converted), rng, side)
    if rng.chance(0.6):
        frames = editing.edited(*frames, rng, side)
    return _encoded(*frames, rng, jpeg=0.5, worst=65, coarse_colour=True)


def _enlarged(corpus: Corpus, rng: Random, side: int) -> Example:
    """Noise that was laid on a smaller picture."""
    span = _span(side, rng.log_uniform(1.3, 3.2))
    clean = scenes.scene(corpus, rng, span, soft=0.1)
    damages: list[Callable[[Floats, Random], Floats]] = [noise.grain, noise.scattered, noise.white, noise.white]
    noisy = rng.choice(damages)(clean, rng)
    # Fainter noise would be a clean picture's own grain.
    noisy = clean + (noisy - clean) * max(1, 7 * LEVEL / float(np.std(noisy - clean) + 1e-4))
    method = rng.choice([cv2.INTER_CUBIC, cv2.INTER_CUBIC, cv2.INTER_LINEAR, cv2.INTER_LANCZOS4, cv2.INTER_NEAREST])
    frames = resize((clean + (noisy - clean) * 0.7).clip(0, 1), side, method), resize(clean, side, method)
    if rng.chance(0.35):
        frames = grey(frames[0]), grey(frames[1])
    return _encoded(*frames, rng, jpeg=0.4, worst=70)


def _speckled(corpus: Corpus, rng: Random, side: int) -> Example:
    span = side if rng.chance(0.8) else _span(side, rng.uniform(1.1, 2))
    if rng.chance(0.35):
        tones = speckle.layers(rng, span)
    else:
        tones = luma(drawn.cells(rng, span) + 0.1 if rng.chance(0.15) else scenes.scene(corpus, rng, span, soft=0.7))
    noisy, clean = (to_rgb(resize(frame, side)) for frame in speckle.speckled(tones, rng))
    return _encoded(*_captioned(noisy, clean, rng), rng, jpeg=0.2, worst=70)


def _real(corpus: Corpus, rng: Random, side: int) -> Example:
    if not corpus.pairs:
        return _shot(False)(corpus, rng, side)
    return _encoded(*_varied_pair(corpus, rng, side), rng, jpeg=0.08)


def _crop_of_pair(pair: tuple[Bytes, Bytes], rng: Random, side: int) -> Example:
    way = rng.randrange(8)
    top, left = (rng.randint(0, length - side) for length in pair[0].shape[:2])
    noisy, clean = (to_floats(dihedral(frame[top:top + side, left:left + side], way)) for frame in pair)
    return noisy, clean


def _varied_pair(corpus: Corpus, rng: Random, side: int) -> Example:
    """A real pair. There are few, so each is varied in ways that keep it true."""
    noisy, clean = _crop_of_pair(rng.choice(corpus.pairs), rng, side)
    if rng.chance(0.3):
        noisy, clean = noisy[..., ::-1].copy(), clean[..., ::-1].copy()
    if rng.chance(0.3):
        noisy = clean + (noisy - clean) * rng.uniform(0.4, 1)
    if rng.chance(0.35):
        # The pairs show little but flat cards, so another scene lends them detail.
        detail = scenes.scene(corpus, rng, side, soft=0.85, printed=0.15)
        detail = (detail - cv2.mean(detail)[:3]).astype(np.float32) * clean * rng.uniform(0.5, 2)
        noisy, clean = noisy + detail * (noisy > 0), clean + detail
    if rng.chance(0.4):
        gains = rng.colour(0.85, 1.15) * rng.log_uniform(0.7, 1.8)
        noisy, clean = noisy * gains, clean * gains
    if rng.chance(0.05):
        noisy, clean = grey(noisy), grey(clean)
    return noisy, clean


def _lab(corpus: Corpus, rng: Random, side: int) -> Example:
    clean = drawn.cells(rng, side) if rng.chance(0.65) else grey(scenes.scene(corpus, rng, side, soft=0.9))
    if rng.chance(0.3):
        clean = blur(clean, rng.uniform(0.8, 2)) * rng.uniform(0.3, 1)
    noisy = noise.photons(clean, rng)
    if rng.chance(0.25):
        # Stretched after it was counted, so that only some levels occur.
        step = rng.uniform(1, 4) * LEVEL
        noisy = np.round(noisy / step) * step
    if rng.chance(0.1):
        noisy = to_rgb(rng.choice([noise.hot_pixels, noise.bands])(noisy, rng)[..., 1])
    # Deep images are neither rounded nor clipped.
    return (noisy, clean) if rng.chance(0.3) else _encoded(noisy, clean, rng, jpeg=0.04)


def _noiseless(jpeg: float) -> Kind:
    def make(corpus: Corpus, rng: Random, side: int) -> Example:
        textured = rng.chance(0.12)
        clean = drawn.dead_leaves(rng, side) if textured else scenes.scene(corpus, rng, side, soft=0.4, printed=0.2)
        if rng.chance(0.25):
            clean = noise.surfaces(clean, rng)
        if rng.chance(0.45):
            clean = noise.native(clean, rng)
        if rng.chance(0.5 if textured else _GREY_SHARE):
            clean = grey(clean)
        clean = to_floats(to_bytes(clean))
        return _encoded(clean, clean, rng, jpeg, worst=10, coarse_colour=rng.chance(0.6))
    return make


def _zoomed(corpus: Corpus, rng: Random, side: int) -> Example:
    """A clean picture enlarged with its own faint grain, as by digital zoom or a soft scan."""
    span = _span(side, rng.uniform(1.4, 3.6))
    clean = textures.texture(corpus, rng, span) if rng.chance(0.2) else scenes.scene(corpus, rng, span, soft=0.05)
    if rng.chance(0.55):
        clean = noise.surfaces(clean, rng)
    if rng.chance(0.3):
        clean = clean + (clean - blur(clean, 1)) * rng.uniform(0.3, 1.2)
    if rng.chance(0.7):
        clean = noise.native(clean, rng)
    method = rng.choice([cv2.INTER_CUBIC, cv2.INTER_CUBIC, cv2.INTER_LINEAR, cv2.INTER_LANCZOS4])
    clean = to_floats(to_bytes(resize(grey(clean) if rng.chance(_GREY_SHARE) else clean, side, method)))
    return _encoded(clean, clean, rng, jpeg=0.7, worst=82)


def _lookalike(scene: Callable[[Corpus, Random, int], Floats]) -> Kind:
    """A scene that passes for noise, mostly with nothing wrong. Where there is noise, that alone is to go."""
    def make(corpus: Corpus, rng: Random, side: int) -> Example:
        clean, is_grey = scene(corpus, rng, side), rng.chance(0.5)
        if rng.chance(0.3):
            clean = noise.native(clean, rng)
        clean = to_floats(to_bytes(grey(clean) if is_grey else clean))
        noisy = noise.white(clean, rng, 30) if rng.chance(0.3) else clean
        return _encoded(to_rgb(noisy[..., 1]) if is_grey else noisy, clean, rng, jpeg=0.4, worst=70)
    return make


def _captioned(noisy: Floats, clean: Floats, rng: Random) -> Example:
    """Now and then a clean panel covers a part, as in a figure or a screenshot."""
    if not rng.chance(0.04):
        return noisy, clean
    side = len(clean)
    panel = drawn.page(rng, side)
    if np.array_equal(noisy[..., 0], noisy[..., 1]):
        panel = grey(panel)
    covered = np.zeros(clean.shape, bool)
    covered[:rng.randrange(side)] = True
    covered = dihedral(covered, rng.randrange(8))
    return np.where(covered, panel, noisy), np.where(covered, panel, clean)


def _encoded(noisy: Floats, clean: Floats, rng: Random, jpeg: float, worst: int = 45,
             coarse_colour: bool = False) -> Example:
    """Rounded to bytes, and perhaps compressed. Most JPEGs keep their grid; a cropped one has it elsewhere.

    With `coarse_colour`, the truth has no finer colour than the JPEG, as a camera's own files have none.
    """
    if not rng.chance(jpeg):
        return to_floats(to_bytes(noisy)), clean.clip(0, 1)
    top, left = (rng.randrange(_JPEG_BLOCK), rng.randrange(_JPEG_BLOCK)) if rng.chance(0.2) else (0, 0)
    quality = rng.randint(worst, 95) if rng.chance(0.55) else rng.randint(75, 97)
    shifted = cv2.copyMakeBorder(noisy, top, 0, left, 0, cv2.BORDER_REFLECT)
    subsampling, clean = rng.choice([0, 2, 2, 2]), clean.clip(0, 1)
    if coarse_colour and subsampling:
        clean = camera.subsampled(clean, subsampling)
    return compressed(shifted, quality, subsampling)[top:, left:], clean


KINDS: dict[str, Kind] = {
    "white": _synthetic(noise.white, jpeg=0.2, grey_share=0.38),
    "scattered": _synthetic(noise.scattered, jpeg=0.15, grey_share=0.4),
    "grain": _synthetic(noise.grain, jpeg=0.3, grey_share=0.3),
    "specks": _synthetic(_with_white_noise(noise.specks, 0.25), jpeg=0.75),
    "unmeasured": _synthetic(_with_white_noise(noise.specks, 0.4), jpeg=0.75, printed=0),
    "hot": _synthetic(_with_white_noise(noise.hot_pixels, 0.8), jpeg=0.2, grey_share=0.1, printed=0),
    "bands": _synthetic(_with_white_noise(noise.bands, 0.85), jpeg=0.2),
    "raw": _shot(in_camera=False),
    "camera": _shot(in_camera=True),
    "real": _real,
    "edited": _edited,
    "harvested": _processed(processed.harvested),
    "imitated": _processed(lambda _, rng, side: processed.imitated(rng, side)),
    "converted": _converted,
    "enlarged": _enlarged,
    "speckle": _speckled,
    "lab": _lab,
    "stabilised": measurements.stabilised,
    "texture": _lookalike(textures.texture),
    "motif": _lookalike(motifs.motif),
    "micrograph": _lookalike(micrographs.micrograph),
    "plot": _lookalike(plots.scatter_plot),
    "zoomed": _zoomed,
    "jpeg": _noiseless(jpeg=1),
    "clean": _noiseless(jpeg=0),
}
