"""How far the work on one file has come."""

from collections.abc import Callable
from contextvars import ContextVar

#: Is told the share that is done, from 0 to 1.
LISTENER: ContextVar[Callable[[float], None]] = ContextVar("listener", default=lambda share: None)
