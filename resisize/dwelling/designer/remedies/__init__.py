"""Changes that make a home pass. None is offered until the changed home has been sized."""
