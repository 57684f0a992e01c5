"""How many sprinklers a room takes, and at what flow. The designer and the remedies both choose from these."""
