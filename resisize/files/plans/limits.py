"""Hold the most that is read of a builder's plans."""

MOST_PLAN_BYTES = 64 * 2**20
MOST_PAGES = 500
# These are for one sheet. A busy one has 40,000 paths, with 200,000 points.
MOST_SHAPES = 400_000
MOST_POINTS = 1_500_000
MOST_PENS = 2000
MOST_TEXTS = 50_000
FARTHEST = 1e10
LEAST_FEET_PER_UNIT = 0.0001
MOST_FEET_PER_UNIT = 100
