"""Write the line that closes a run."""

from collections import Counter

from tei_scansion.base.flags import STATUSES


def closing_line(counts: Counter[str]) -> str:
    """Say how many lines have each status. ``partial`` and ``checked`` are named only if some line has them."""
    shown = [status for status in STATUSES if status not in ("partial", "checked") or counts[status]]
    total = counts.total()
    return f"{total} line{'s' * (total != 1)}: " + ", ".join(f"{counts[status]} {status}" for status in shown)
