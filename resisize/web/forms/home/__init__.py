"""The form for a home: a list of rooms, one sprinkler model, and each rule asked once."""
