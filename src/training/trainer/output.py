"""A run's own folder. Nothing else is written to, and the names of its files are fixed."""
import fcntl
import os
import pickle
from pathlib import Path

import torch

from . import weights
from .state import State


class Output:
    def __init__(self, folder: Path) -> None:
        """Keeps other runs out of the folder until it is closed."""
        self.checkpoint, self.weights = folder / "checkpoint.pt", folder / "weights.qnet"
        self._log = folder / "validation.log"
        folder.mkdir(parents=True, exist_ok=True)
        self._lock = os.open(folder, os.O_RDONLY)
        try:
            fcntl.flock(self._lock, fcntl.LOCK_EX | fcntl.LOCK_NB)
        except BlockingIOError:
            self.close()
            raise ValueError(f"another run is writing to {folder}") from None

    def close(self) -> None:
        os.close(self._lock)

    def save(self, state: State) -> None:
        """Writes the checkpoint, and the running average as the weights."""
        tensors = [tensor.cpu().clone() for tensor in state.tensors()]
        if not all(tensor.isfinite().all() for tensor in tensors):
            raise RuntimeError("the run diverged; the last checkpoint stands")
        draft = self.checkpoint.with_suffix(".part")
        with draft.open("wb") as file:
            torch.save({"options": state.options.written, "tensors": tensors}, file)
            file.flush()
            os.fsync(file.fileno())
        draft.replace(self.checkpoint)
        weights.write(state.average, self.weights)

    def restore(self, state: State) -> None:
        try:
            saved = torch.load(self.checkpoint)
        except (RuntimeError, EOFError, pickle.UnpicklingError) as error:
            raise ValueError(f"{self.checkpoint} is damaged: delete it, and use --resume-weights") from error
        before, now = saved["options"], state.options.written
        changes = [f"{key} was {before.get(key)} and is {now.get(key)}"
                   for key in sorted({*before, *now}) if before.get(key) != now.get(key)]
        if changes:
            raise ValueError(f"{self.checkpoint} is of a run with other options: {'; '.join(changes)}. "
                             "Put them back, or choose another --output.")
        for tensor, value in zip(state.tensors(), saved["tensors"], strict=True):
            tensor.copy_(value)

    def log(self, line: str) -> None:
        with self._log.open("a", encoding="utf-8") as file:
            print(line, file=file)
        print(line, flush=True)
