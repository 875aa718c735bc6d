"""Compute exact counts for Applegate and Sloane's gift exchange problem.

The names in `__all__` are the public interface. Every submodule is internal.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from giftexchange.arrays.frames import load
    from giftexchange.maths.cells import E, G, H

__version__ = "0.9.0"
__all__ = ["E", "G", "H", "load"]


def __getattr__(name: str) -> Any:
    """Import a public name on first use. Every job imports this package, but few need pandas."""
    if name not in __all__:
        raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
    module = "arrays.frames" if name == "load" else "maths.cells"
    globals()[name] = getattr(import_module(f"{__name__}.{module}"), name)
    return globals()[name]


def __dir__() -> list[str]:
    return __all__
