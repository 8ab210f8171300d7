"""Envelopes against surrounding shapes: distances and verdicts."""
