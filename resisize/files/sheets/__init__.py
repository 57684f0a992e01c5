"""The one sheet reader: CSV, pasted text or a workbook, into the fields of any input model."""

from resisize.files.sheets.columns import columns_of
from resisize.files.sheets.reader import read_sheets

__all__ = ["columns_of", "read_sheets"]
