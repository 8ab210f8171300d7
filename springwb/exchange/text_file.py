"""The first steps in reading any text file of a user's. `calc` needs them too, and holds them."""

from springwb.calc.text_file import marked_encoding, read_up_to

__all__ = ["marked_encoding", "read_up_to"]
