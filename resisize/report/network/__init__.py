"""The sheets of a hydraulic calculation."""
