"""Sprinkler listings from a sheet, from a maker's table as it is printed, or from JSON."""

from resisize.files.listings.reader import ListingPreview, load_listings, preview_listings, read_listings

__all__ = ["ListingPreview", "load_listings", "preview_listings", "read_listings"]
