"""Proposes sprinklers for a home. It only writes documents, and sizing judges them."""
