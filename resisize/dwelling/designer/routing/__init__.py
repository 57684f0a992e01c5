"""Route pipe from the valve to every sprinkler of a plan, through the house's cavities.

`routes` and `loops` are the ways in. They take a plan whose main walls follow x and y. `surfaces` lists the ceilings
and other heights at which pipe could run, and `lattice` lays lines on them. `prices` says what each piece would cost,
from where it lies. `grid` holds the graph that results, and `search` grows a tree of the cheapest paths over it.
`sidewalls` adds their stubs, and `tidying` takes out short pieces.

Every cost is in feet of pipe: the length that an installer would add to avoid the thing. All of them are ours.
"""
