"""Measure points, segments and outlines."""

import math

ALLOWANCE_FT = 0.1


def edges(outline):
    return list(zip(outline, [*outline[1:], outline[0]], strict=True))


def area(outline):
    return abs(sum(start[0] * end[1] - end[0] * start[1] for start, end in edges(outline))) / 2


def between(start, end, share):
    return tuple(first + (last - first) * share for first, last in zip(start, end, strict=True))


def step(point, degrees, distance):
    """Move a point on the plan, and keep its height if it has one."""
    angle = math.radians(degrees)
    return (point[0] + distance * math.cos(angle), point[1] + distance * math.sin(angle), *point[2:])


def bearing(start, end):
    return math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))


def along_and_across(point, origin, degrees):
    """Give a point's place on the plan, ahead of an origin and to its left."""
    angle = math.radians(degrees)
    x, y = point[0] - origin[0], point[1] - origin[1]
    return x * math.cos(angle) + y * math.sin(angle), y * math.cos(angle) - x * math.sin(angle)


def distance_to_segment(point, start, end):
    """Measure in two dimensions or in three."""
    squared_length = math.dist(start, end) ** 2
    if squared_length == 0:
        return math.dist(point, start)
    ahead = sum((at - first) * (last - first) for at, first, last in zip(point, start, end, strict=True))
    return math.dist(point, between(start, end, min(1, max(0, ahead / squared_length))))


def depth_inside(point, outline):
    """Measure how far inside an outline a point is on the plan. Outside, the figure is negative."""
    x, y = point[:2]
    is_inside = False
    nearest = math.inf
    for start, end in edges(outline):
        nearest = min(nearest, distance_to_segment((x, y), start, end))
        if (start[1] > y) != (end[1] > y) and x < between(start, end, (y - start[1]) / (end[1] - start[1]))[0]:
            is_inside = not is_inside
    return nearest if is_inside else -nearest


def points_along(start, end, spacing):
    """Cut a segment into equal parts no longer than the spacing, and give the middle of each."""
    count = max(1, math.ceil(math.dist(start, end) / spacing))
    return [between(start, end, (index + 0.5) / count) for index in range(count)]


def spanning_tree_length(points):
    """Measure the rectilinear minimum spanning tree, by Prim's method."""
    distances = dict.fromkeys(points[1:], math.inf)
    latest = points[0]
    total = 0
    while distances:
        for point in distances:
            distance = sum(abs(first - last) for first, last in zip(point, latest, strict=True))
            distances[point] = min(distances[point], distance)
        latest = min(distances, key=distances.get)
        total += distances.pop(latest)
    return total


def name_point(point):
    return "({:.2f}, {:.2f}, {:.2f})".format(*point)
