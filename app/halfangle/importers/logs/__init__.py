"""Reads orientation logs from text tables. `reader` is the way in."""
