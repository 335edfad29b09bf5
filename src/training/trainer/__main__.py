"""Trains a network, or goes on from its checkpoint, and exports the weights."""
import argparse
import ctypes
import platform
from pathlib import Path

import cv2
import torch

from . import corpus, loop, options
from .state import State


def _keep_freed_memory() -> None:
    """Otherwise glibc hands each large tensor back to the system, and page faults take much of the time."""
    if platform.libc_ver()[0] == "glibc":
        trim_threshold, mmap_threshold = -1, -3
        for setting in (trim_threshold, mmap_threshold):
            ctypes.CDLL(None).mallopt(setting, 1 << 30)


def main() -> None:
    parser = argparse.ArgumentParser(prog="python3 -m trainer", description=__doc__)
    parser.add_argument("run", type=Path, help="the run's options, such as runs/fast-1.toml")
    parser.add_argument("pictures", type=Path, help="a folder of clean pictures and real pairs")
    parser.add_argument("--checkpoint", type=Path, help="default: beside the run's options")
    parser.add_argument("--workers", type=int, default=1, help="cores to use; only 1 repeats a run exactly")
    arguments = parser.parse_args()
    _keep_freed_memory()
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    cv2.setNumThreads(0)
    state = State(options.read(arguments.run))
    checkpoint = arguments.checkpoint or arguments.run.with_suffix(".checkpoint")
    if checkpoint.exists():
        state.restore(checkpoint)
    loop.train(state, *corpus.read(arguments.pictures), checkpoint, arguments.workers)


if __name__ == "__main__":
    main()
