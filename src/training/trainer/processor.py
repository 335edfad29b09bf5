"""What this processor computes fastest."""
from pathlib import Path

import torch


def _has_bfloat16() -> bool:
    facts = Path("/proc/cpuinfo")
    return facts.exists() and "avx512_bf16" in facts.read_text()


#: bfloat16 is three times as fast as float32 where the processor has it, and far slower where it is emulated.
FAST_FLOAT = torch.bfloat16 if _has_bfloat16() else torch.float32
