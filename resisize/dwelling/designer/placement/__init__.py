"""Place the sprinklers of one space: the fewest that cover it, where an installer would draw them.

`layouts` is the way in, and takes a `request`. A plain rectangle gets one of the even `grids`. For any other space,
`spots` lists where a sprinkler may go: on the `lines`, within the `limits`, and with their `costs`. `cover` works out
which `probes` of the floor each of the `numbered_spots` would cover, and `search` chooses among them by `moves`.
"""
