"""Route pipe from the valve to every sprinkler of a plan.

`routes` and `loops` are the ways in. `space` prices each place that pipe could run, `grid` turns the house into a graph
of lines at those prices, and `search` grows a tree of the cheapest paths over it. Every cost is in feet of pipe: the
length that an installer would add to avoid the thing.
"""
