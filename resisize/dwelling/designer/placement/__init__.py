"""Places the sprinklers of one space: the fewest that cover it, where an installer would draw them."""
