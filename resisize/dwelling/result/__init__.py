"""Write a sized and judged house out as its result: the verdict, the schedule of rooms, the riser and the plan."""
