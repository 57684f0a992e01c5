"""Commercial work, a folder for each kind of document."""
