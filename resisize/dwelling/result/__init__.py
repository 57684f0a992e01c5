"""Writes a sized home out as its result: the verdict, the schedule of rooms, and the plan."""
