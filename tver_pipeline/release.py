"""This release's version number, and the libraries that can affect what it makes."""

from functools import cache

# It is part of the key of every stored result.
VERSION = "0.3.0"

_LIBRARIES = (
    "babel", "jinja2", "matplotlib", "numpy", "pandas", "pandera", "pyarrow", "pyogrio", "pyproj", "python-calamine",
    "python-docx", "scipy", "shapely", "tzdata", "xlrd", "xlsxwriter",
)  # fmt: skip


@cache
def libraries() -> dict[str, str]:
    """Return the installed version of each library that reads a file, calculates a figure or writes a document."""
    from importlib.metadata import version

    return {name: version(name) for name in _LIBRARIES}
