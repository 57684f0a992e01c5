"""Answer "what would pass?" with sprinklers, pipe and remedies. It only proposes documents, and sizing judges them."""
