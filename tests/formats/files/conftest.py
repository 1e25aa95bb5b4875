import pytest

from certhom.formats.files import load


@pytest.fixture
def read(tmp_path):
    """Load a file that has this content."""

    def read(content, name=None):
        path = tmp_path / "input"
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return load(f"{path}::{name}" if name else str(path))

    return read
