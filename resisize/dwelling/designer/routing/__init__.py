"""Routes pipe from the valve to every sprinkler of a plan."""
