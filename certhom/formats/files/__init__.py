"""Reading and writing files. Whatever the format, a complex is read into a plain JSON document."""

from certhom.formats.files.reading import entries, load
from certhom.formats.files.text import read_text

__all__ = ["entries", "load", "read_text"]
