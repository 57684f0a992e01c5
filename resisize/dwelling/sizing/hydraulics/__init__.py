"""Size the pipe by calculating the house as a pipe network, to NFPA 13D."""
