"""Judge a house by the rules of Section P2904. A rule whose inputs were not given is not checked, never passed."""
