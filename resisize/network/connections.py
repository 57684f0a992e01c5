"""Checks that a network hangs together, and that water can get to everything that needs it."""

from collections.abc import Iterator, Sequence

from resisize.core.errors import quoted
from resisize.core.figures import joined
from resisize.core.input import Located, nearest_name, unknown_name
from resisize.network.parts import Node, Pipe

_MAX_NAMED, _MAX_SUGGESTIONS = 8, 5


class NodeIndex:
    """Each node's index, by its id."""

    def __init__(self, nodes: Sequence[Node]) -> None:
        self.index = {nodes[index].id: index for index in reversed(range(len(nodes)))}
        self._suggestions = 0

    def unknown(self, name: str) -> str:
        """Return the message for a name that no node has."""
        # A suggestion reads every id, which is too slow for a thousand wrong names in a large network.
        self._suggestions += 1
        if self._suggestions <= _MAX_SUGGESTIONS and (nearest := nearest_name(name, self.index)):
            return unknown_name("node", name, [nearest])
        return f"There is no node {quoted(name)}. Add it to the nodes, or correct the name."


def listed(ids: Sequence[str]) -> str:
    """Return the first few ids, quoted and joined, with a count of the rest.

    >>> listed(["A", "B"])
    '"A" and "B"'
    """
    more = [f"{len(ids) - _MAX_NAMED:,} more"] if len(ids) > _MAX_NAMED else []
    return joined([*map(quoted, ids[:_MAX_NAMED]), *more])


def reached(names: NodeIndex, source: str, pipes: Sequence[Pipe], *, obey_check_valves: bool) -> set[str]:
    """Return the ids of the nodes that pipe connects to `source`."""
    ways: dict[str, list[str]] = {name: [] for name in names.index}
    for pipe in pipes:
        if pipe.from_ in ways and pipe.to in ways:
            ways[pipe.from_].append(pipe.to)
            if not (obey_check_valves and pipe.one_way):
                ways[pipe.to].append(pipe.from_)
    found, waiting = {source}, [source]
    while waiting:
        for onward in ways[waiting.pop()]:
            if onward not in found:
                found.add(onward)
                waiting.append(onward)
    return found


def connection_faults(names: NodeIndex, source: str, nodes: Sequence[Node], pipes: Sequence[Pipe]) -> Iterator[Located]:
    """Yield the repeated ids, unknown pipe ends, and nodes that water cannot reach."""
    known = names.index
    for index, node in enumerate(nodes):
        if known[node.id] != index:
            yield ("nodes", index, "id"), f"{quoted(node.id)} is the id of an earlier node too. Give each its own."
    for index, pipe in enumerate(pipes):
        if pipe.from_ not in known:
            yield ("pipes", index, "from"), names.unknown(pipe.from_)
        if pipe.to not in known:
            yield ("pipes", index, "to"), names.unknown(pipe.to)
        elif pipe.to == pipe.from_:
            message = f"This pipe starts and ends at {quoted(pipe.to)}. Give it two different nodes."
            yield ("pipes", index, "to"), message
    if source not in known:
        yield ("source",), names.unknown(source)
        return
    wet = reached(names, source, pipes, obey_check_valves=True)
    if len(wet) == len(known):
        return
    connected = reached(names, source, pipes, obey_check_valves=False)
    if stranded := [node.id for node in nodes if node.id not in connected]:
        message = f"No pipe leads from the source to {listed(stranded)}. Add the missing pipe, or remove what is spare."
        yield ("nodes", known[stranded[0]]), message
    if dry := [node.id for node in nodes if node.is_outlet and node.id in connected and node.id not in wet]:
        yield from _wrong_way_valves(names, dry, wet, pipes)


def _wrong_way_valves(names: NodeIndex, dry: list[str], wet: set[str], pipes: Sequence[Pipe]) -> Iterator[Located]:
    """The valves that stand between the water and a dry outlet. One that guards only a dry stub is in order."""
    dry_pipes = [pipe for pipe in pipes if pipe.from_ not in wet and pipe.to not in wet]
    while dry:
        zone = reached(names, dry[0], dry_pipes, obey_check_valves=False)
        behind = [name for name in dry if name in zone]
        dry = [name for name in dry if name not in zone]
        for index, pipe in enumerate(pipes):
            if pipe.from_ in zone and pipe.to in wet:
                yield (
                    ("pipes", index, "check_valve" if pipe.check_valve else "prv_setting_psi"),
                    f"This valve faces the wrong way, so no water gets to {listed(behind)}. Swap its from and to.",
                )
