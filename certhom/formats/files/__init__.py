"""Reading and writing files. Whatever the format, a complex is read into a plain JSON document."""

from certhom.formats.files.reading import load
from certhom.formats.files.text import read_text

__all__ = ["load", "read_text"]
