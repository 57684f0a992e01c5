"""The home form's side of the floor-plan editor: its edits come in as one field, and its state goes out as JSON."""
