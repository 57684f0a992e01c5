"""A home calculated as a pipe network, to NFPA 13D."""
