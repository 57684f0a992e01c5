"""Commercial buildings by NFPA 13 and 13R: criteria, layout and pipe sizes."""
