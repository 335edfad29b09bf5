"""Trains the networks that ship in Quell's jar."""
import os

# Each worker has one core. OpenBLAS reads this as it is loaded, and does not heed PyTorch's own setting.
os.environ["OPENBLAS_NUM_THREADS"] = "1"
