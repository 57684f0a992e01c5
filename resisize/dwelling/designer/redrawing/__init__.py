"""Propose other outlines for a plan's rooms: joined, split, with a stair cut out, or lined up with another floor."""
