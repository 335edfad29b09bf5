"""A run's options, which all stand in one TOML file."""
import tomllib
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from .network import Shape
from .rng import Random
from .tasks import TASKS


@dataclass(frozen=True)
class Options:
    #: The file's own values, by which a checkpoint knows its run.
    written: dict[str, Any]
    task: str
    shape: Shape
    seed: int
    #: The side and the number of the crops in a batch. Steps take these in turn.
    batches: list[tuple[int, int]]
    learning_rate: float
    #: The share of the run at the full learning rate, after which that falls evenly to nothing.
    stable_share: float
    weight_decay: float
    #: How often each kind of example is drawn.
    mix: dict[str, float]
    #: The run's length is one of these two. Minutes are the GPU's, or else those of all cores added up.
    steps: int | None = None
    minutes: float | None = None
    #: Weights to begin from, of this shape or a smaller one.
    start: Path | None = None
    #: A better denoiser to distil.
    teacher: Path | None = None

    def __post_init__(self) -> None:
        lengths = [length for length in (self.steps, self.minutes) if length is not None]
        if len(lengths) != 1 or lengths[0] <= 0:
            raise ValueError("give the run's length as either steps or minutes, above 0")
        if self.task not in TASKS:
            raise ValueError(f"task must be one of {', '.join(TASKS)}")
        if not self.mix or self.mix.keys() - TASKS[self.task].kinds.keys():
            raise ValueError(f"mix must name kinds among {', '.join(TASKS[self.task].kinds)}")
        if self.shape.hints != TASKS[self.task].hints:
            raise ValueError(f"the shape must have hints = {TASKS[self.task].hints} for this task")
        if not 0 <= self.stable_share < 1:
            raise ValueError("stable_share must be at least 0 and below 1")
        multiple = 2 ** len(self.shape.widths)
        if not self.batches or any(side < 1 or side % multiple or count < 1 for side, count in self.batches):
            raise ValueError(f"batches must be pairs of a side, which is a multiple of {multiple}, and a count")

    def kinds(self, count: int, rng: Random) -> list[str]:
        """Evenly spaced draws, so that each batch is as near to the mix as it can be."""
        slots = [kind for kind, share in self.mix.items() for _ in range(round(10 * share))]
        offset = rng.random()
        return [slots[int((number + offset) * len(slots) / count)] for number in range(count)]


def read(path: Path) -> Options:
    """Paths in the file are relative to it."""
    try:
        written = tomllib.loads(path.read_text("utf-8"))
        shape: dict[str, Any] = {key: tuple(value) if isinstance(value, list) else value
                                 for key, value in written.get("shape", {}).items()}
        paths = {key: path.parent / written[key] for key in ("start", "teacher") if key in written}
        values: dict[str, Any] = {**written, **paths, "shape": Shape(**shape)}
        return Options(written, **values)
    except (TypeError, ValueError) as error:
        raise ValueError(f"{path}: {error}") from error
