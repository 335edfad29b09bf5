"""Trains a network, or goes on from its checkpoint. Ctrl+C or SIGTERM saves and stops."""
import argparse
import ctypes
import platform
import sys
from contextlib import ExitStack, closing
from pathlib import Path

import cv2
import torch

from . import corpus, native, options, weights
from .cpu_loop import CpuLoop
from .gpu_loop import GpuLoop
from .loop import Intervals
from .output import Output
from .state import State

_OUTPUTS = Path(__file__).resolve().parent.parent / "output"


def _parse_arguments() -> argparse.Namespace:
    parser = argparse.ArgumentParser(prog="python3 -m trainer", description=__doc__)
    parser.add_argument("run", type=Path, help="the run's options, such as runs/ink.toml")
    parser.add_argument("pictures", type=Path, help="a folder of clean pictures and real pairs")
    parser.add_argument("--noisy", type=Path, metavar="FOLDER", help="real noisy pictures to harvest noise from")
    parser.add_argument("--unseen", type=Path, metavar="FOLDER", help="other real noisy pictures, only to validate on")
    parser.add_argument("--output", type=Path, metavar="FOLDER",
                        help="for the checkpoint, the weights and the log; default: output/ and the run's name")
    parser.add_argument("--workers", type=int, default=1,
                        help="cores that train, or that make examples for a GPU; only 1 without a GPU repeats a run")
    parser.add_argument("--checkpoint-minutes", type=float, default=Intervals.checkpoint, metavar="M",
                        help="time between checkpoints; default: %(default)s")
    parser.add_argument("--validation-minutes", type=float, default=Intervals.validation, metavar="M",
                        help="time between validations; default: %(default)s")
    parser.add_argument("--resume-weights", type=Path, metavar="FILE",
                        help="go on from these weights with a new optimiser, unless there is a later checkpoint")
    parser.add_argument("--step", type=int, metavar="N", help="the step that those weights had reached")
    parser.add_argument("--hours", type=float, metavar="H", help="the time that they had taken")
    arguments = parser.parse_args()
    if arguments.workers < 1:
        parser.error("--workers must be at least 1")
    if arguments.resume_weights is None:
        if arguments.step is not None or arguments.hours is not None:
            parser.error("--step and --hours go with --resume-weights")
    elif arguments.step is None or arguments.step < 1 or (arguments.hours or 0) < 0:
        parser.error("--resume-weights needs a --step of at least 1, and --hours cannot be negative")
    return arguments


def _configure_process() -> None:
    torch.set_num_threads(1)
    torch.set_flush_denormal(True)
    cv2.setNumThreads(0)
    if platform.libc_ver()[0] == "glibc":
        # Otherwise glibc hands each large tensor back to the system, and page faults take much of the time.
        trim_threshold, mmap_threshold = -1, -3
        for setting in (trim_threshold, mmap_threshold):
            ctypes.CDLL(None).mallopt(setting, 1 << 30)
    if not torch.cuda.is_available():
        # Compiled here, once, and not by each worker.
        native.library()


def _initial_state(run: options.Options, output: Output, arguments: argparse.Namespace) -> State:
    """From the checkpoint, the weights to resume or the run's start: the first of these that there is."""
    if output.weights.resolve() in [path.resolve() for path in (run.start, run.teacher) if path]:
        raise ValueError(f"the run would write over {output.weights}, which it learns from")
    state = State(run, "cuda" if torch.cuda.is_available() else "cpu")
    if output.checkpoint.exists():
        output.restore(state)
        if state.steps < (arguments.step or 0):
            raise ValueError(f"{output.checkpoint} is at step {state.steps}; delete it to resume from later weights")
        print(f"Going on from the checkpoint at step {state.steps}.", flush=True)
    elif arguments.resume_weights:
        if run.minutes and arguments.hours is None:
            raise ValueError("this run's schedule follows time, so --resume-weights needs --hours")
        survivor = weights.read(arguments.resume_weights)
        if survivor.shape != run.shape:
            raise ValueError(f"{arguments.resume_weights} has {survivor.shape}, and the run has {run.shape}")
        state.begin_from(survivor, arguments.step, arguments.hours or 0)
    elif output.weights.exists():
        raise ValueError(f"{output.weights} has no checkpoint: go on with --resume-weights, or delete it to begin anew")
    elif run.start:
        state.begin_from(weights.read(run.start))
    return state


def main() -> None:
    arguments = _parse_arguments()
    _configure_process()
    with ExitStack() as stack:
        try:
            run = options.read(arguments.run)
            output = stack.enter_context(closing(Output(arguments.output or _OUTPUTS / arguments.run.stem)))
            state = _initial_state(run, output, arguments)
            parts = corpus.read(arguments.pictures, arguments.noisy, arguments.unseen)
            loop = (CpuLoop if state.device == "cpu" else GpuLoop)(state, *parts, output)
        except (OSError, ValueError) as error:
            sys.exit(f"trainer: {error}")
        stopped_by = loop.run(arguments.workers, Intervals(arguments.checkpoint_minutes, arguments.validation_minutes))
    # As the shell reports a signal, so that a chain of runs does not go on to the next.
    sys.exit(128 + stopped_by if stopped_by else 0)


if __name__ == "__main__":
    main()
