"""A portal's accent color, darkened if need be so that text in it, and on it, stays readable."""

import re

_LEAST_CONTRAST = 5.2  # WCAG's 4.5, with room for our tinted backgrounds


def _luminance(channels: list[int]) -> float:
    """Relative luminance, as WCAG 2.2 defines it."""
    fractions = [channel / 255 for channel in channels]
    red, green, blue = (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in fractions)
    return float(0.2126 * red + 0.7152 * green + 0.0722 * blue)


def accent_css(color: str) -> str:
    """Return the CSS that sets the accent, or nothing if this is not a hex color.

    >>> accent_css("#036"), accent_css("red;}")
    (':root{--accent:#003366}', '')
    """
    if not (found := re.fullmatch(r"#?([0-9a-f]{3}|[0-9a-f]{6})", color.strip().lower())):
        return ""
    digits = found[1] if len(found[1]) == 6 else "".join(digit * 2 for digit in found[1])
    channels = list(bytes.fromhex(digits))
    while 1.05 / (_luminance(channels) + 0.05) < _LEAST_CONTRAST:
        channels = [int(channel * 0.96) for channel in channels]
    return f":root{{--accent:#{bytes(channels).hex()}}}"
