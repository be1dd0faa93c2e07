from collections.abc import Iterable
from typing import Any

from django.contrib.staticfiles.finders import FileSystemFinder


class AssetFinder(FileSystemFinder):
    """The fonts' folder is a Python package too, and its code is not for serving."""

    def list(self, ignore_patterns: Iterable[str] | None) -> Iterable[Any]:
        return super().list([*(ignore_patterns or ()), "*.py", "__pycache__"])
