"""The files that come with the package."""

from pathlib import Path


def shipped_folder(name: str) -> Path:
    """It is inside the package once installed, and beside it in a checkout."""
    package = Path(__file__).parent
    return package / name if (package / name).is_dir() else package.parent / name


def shipped_scenarios() -> dict[str, Path]:
    """By name: those at the top first, then each folder's."""
    paths = sorted(shipped_folder("configs").rglob("*.toml"), key=lambda path: (len(path.parts), path))
    return {path.stem: path for path in paths}


def description(path: Path) -> str:
    """The first sentence of a scenario's opening comment."""
    first = path.read_text(encoding="utf-8").partition("\n")[0]
    return first.removeprefix("#").strip().partition(". ")[0].rstrip(".")
