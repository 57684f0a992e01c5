"""What the name of a device shows it to be."""

import re

REDUCING_VALVE = re.compile(
    r"press\w*\W*(reduc|limit|control)|reduc\w*\W+(pressure\W+)?valve|regulat"
    r"|\bp\W?r\W?v(?![a-z])|^\W*(water\W+)?reducer\b|\bpress\w*\W+reg\b",
    re.IGNORECASE,
)
"""Not a reduced-pressure backflow preventer, which has a loss and no setting."""
