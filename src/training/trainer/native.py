"""Compiles the C kernels for this processor on first use, and calls them."""
import ctypes
import hashlib
import os
import shlex
import subprocess
import sys
import tempfile
from functools import cache
from pathlib import Path

import torch
from torch import Tensor

#: Channel counts that are multiples of this fill the vectors of every processor.
CHANNEL_MULTIPLE = 16

_SOURCES = Path(__file__).with_name("kernels")
_FLAGS = ["-O3", "-march=native", "-ffp-contract=fast", "-shared", "-fPIC"]


@cache
def library() -> ctypes.CDLL | None:
    """None, after a notice, if there is no compiler. CC names another than cc, and CFLAGS adds to its options."""
    compiler = shlex.split(os.environ.get("CC") or "cc")
    try:
        return ctypes.CDLL(str(_compiled([*compiler, *_FLAGS, *shlex.split(os.environ.get("CFLAGS", ""))])))
    except FileNotFoundError:
        print(f"There is no C compiler ({compiler[0]}), so PyTorch's slower convolutions are used.", file=sys.stderr)
        return None


def _compiled(command: list[str]) -> Path:
    # The predefined macros name the compiler's version, the processor and each of its extensions.
    key = hashlib.sha256(subprocess.check_output([*command, "-dM", "-E", "-x", "c", os.devnull]))
    key.update(shlex.join(command).encode())
    for source in sorted(_SOURCES.glob("*.[ch]")):
        key.update(source.read_bytes())
    folder = Path(os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache") / "quell-trainer"
    path = folder / f"kernels-{key.hexdigest()[:20]}.so"
    if not path.exists():
        folder.mkdir(parents=True, exist_ok=True)
        with tempfile.TemporaryDirectory(dir=folder) as drafts:
            draft = Path(drafts) / path.name
            subprocess.run([*command, "-o", draft, *sorted(_SOURCES.glob("*.c"))], check=True)
            draft.replace(path)
    return path


def call(kernel: str, *arguments: Tensor | int | float | None) -> None:
    """Passes a tensor as a pointer, None as a null pointer, an int as a long and a float as a float."""
    if getattr(library(), kernel)(*map(_to_c, arguments)):
        raise MemoryError(f"{kernel} found no working memory")


def _to_c(argument: Tensor | int | float | None) -> ctypes.c_void_p | ctypes.c_long | ctypes.c_float:
    if argument is None:
        return ctypes.c_void_p()
    if isinstance(argument, Tensor):
        if argument.dtype != torch.float32 or not argument.is_contiguous():
            raise ValueError("a kernel takes only contiguous float32 tensors")
        return ctypes.c_void_p(argument.data_ptr())
    return ctypes.c_long(argument) if isinstance(argument, int) else ctypes.c_float(argument)
