"""Reading and writing files. Whatever the format, a complex is read into a plain JSON document."""

from certhom.formats.files.reading import entries, load

__all__ = ["entries", "load"]
