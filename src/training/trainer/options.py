"""A run's options, which all stand in one TOML file."""
import tomllib
from dataclasses import dataclass
from pathlib import Path

from .network import Shape


@dataclass(frozen=True)
class Options:
    task: str
    shape: Shape
    seed: int
    steps: int
    #: The side and the number of the crops in a batch. Steps take these in turn.
    batches: list[tuple[int, int]]
    learning_rate: float
    #: The share of the steps at the full rate, after which it falls evenly to nothing.
    stable_share: float
    weight_decay: float
    #: How often each kind of example is drawn.
    mix: dict[str, float]
    #: Weights to begin from, of this shape or a smaller one.
    start: Path | None
    #: A better denoiser to learn from.
    teacher: Path | None


def read(path: Path) -> Options:
    """Paths in the file are relative to it."""
    values = tomllib.loads(path.read_text("utf-8"))
    shape = {key: tuple(value) if isinstance(value, list) else value for key, value in values.pop("shape").items()}
    optional = {key: path.parent / values.pop(key) if key in values else None for key in ("start", "teacher")}
    return Options(**values, shape=Shape(**shape), **optional)
