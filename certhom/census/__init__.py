"""One question put to every complex of a file or folder."""
