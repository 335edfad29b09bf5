"""Trains the networks that ship in Quell's jar."""
