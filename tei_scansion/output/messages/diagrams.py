"""Draw the automata and transducers that the scanner runs, for Graphviz or Mermaid."""

from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from tei_scansion.metre import automata
from tei_scansion.metre.metres import METRES
from tei_scansion.scanning.scanner import Scanner

MACHINES = (*automata.AUTOMATA, *METRES)


class Diagram(NamedTuple):
    """The states and transitions of one machine, in a form that either format can draw."""

    title: str
    start: str
    accepting: list[str]
    edges: list[tuple[str, str, str]]  #: Each has the state it leaves, the state it enters, and a label.


def drawing(name: str, scanner: Scanner) -> Diagram:
    """Return the diagram of the automaton called *name*, or of the transducer of the metre called *name*."""
    if name in automata.AUTOMATA:
        events = automata.machine(name).events.items()
        edges = [
            (t.source, str(t.dest), word) for word, event in events for ts in event.transitions.values() for t in ts
        ]
        return Diagram(f"automaton_{name}", automata.START, [automata.SUCCESS], edges)
    graph = scanner.searches[METRES[name], METRES[name].style].transducer.graph
    labels = defaultdict(list)
    for arc in graph.arcs:
        labels[f"q{arc.source}", f"q{arc.target}"].append(f"{arc.input}:{arc.output}/{arc.weight / 10:g}")
    edges = [(source, target, ", ".join(texts)) for (source, target), texts in labels.items()]
    return Diagram(f"transducer_{name}", "q0", [f"q{state}" for state in sorted(graph.finals)], edges)


def as_dot(machine: Diagram) -> Iterator[str]:
    yield f"digraph {machine.title} {{"
    yield f'  label="{machine.title}"; rankdir=LR; start [shape=point]; start -> {machine.start};'
    yield from (f"  {state} [peripheries=2];" for state in machine.accepting)
    yield from (f'  {source} -> {target} [label="{label}"];' for source, target, label in machine.edges)
    yield "}"


def as_mermaid(machine: Diagram) -> Iterator[str]:
    yield from ("---", f"title: {machine.title}", "---", "flowchart LR", f"  start(( )) --> {machine.start}")
    yield from (f"  {state}((({state})))" for state in machine.accepting)
    yield from (f'  {source} -- "{label}" --> {target}' for source, target, label in machine.edges)


FORMATS = {"dot": as_dot, "mermaid": as_mermaid}
