"""The pictures of a hydraulic calculation, as SVG."""
