"""Whether staff are likely to be able to read a photo of a document."""

from itertools import accumulate

from PIL import Image, ImageChops, ImageFilter

from core.uploads.verdicts import Hint

MIN_LONG_SIDE = 800
MIN_SHORT_SIDE = 300
MIN_HIGHLIGHT = 70
MIN_CONTRAST = 10
MIN_SHARPNESS = 0.38

# An X-ray or a dark screen is mostly black and a page mostly blank: only the extremes tell.
HIGHLIGHT_SHARE = 0.01
EDGE_SHARE = 0.001
NOISE_MARGIN = 3
NEAR, FAR = 2, 8


def hints_for(grey: Image.Image) -> list[Hint]:
    hints = []
    if max(grey.size) < MIN_LONG_SIDE or min(grey.size) < MIN_SHORT_SIDE:
        hints.append(Hint.SMALL)
    if _top_level(grey, HIGHLIGHT_SHARE) < MIN_HIGHLIGHT:
        hints.append(Hint.DARK)
    elif min(grey.size) > FAR and _sharpness(grey) < MIN_SHARPNESS:
        hints.append(Hint.BLURRED)
    return hints


def _sharpness(grey: Image.Image) -> float:
    """A shaken camera smears one direction only, so the worse of the two counts."""
    return min(map(_sharpness_across, (grey, grey.transpose(Image.Transpose.TRANSPOSE))))


def _sharpness_across(grey: Image.Image) -> float:
    """The part of its contrast that a strong edge gains within two pixels: 1 when crisp."""
    denoised = grey.filter(ImageFilter.BoxBlur((0, 1)))
    contrast = _steepest(denoised, FAR)
    return _steepest(denoised, NEAR) / contrast if contrast >= MIN_CONTRAST else 0


def _steepest(grey: Image.Image, distance: int) -> int:
    left = grey.crop((0, 0, grey.width - distance, grey.height))
    right = grey.crop((distance, 0, grey.width, grey.height))
    steps = ImageChops.difference(left, right)
    # The median step is the sensor's noise, which would pass for crisp edges.
    return _top_level(steps, EDGE_SHARE) - NOISE_MARGIN * _top_level(steps, 0.5)


def _top_level(grey: Image.Image, share: float) -> int:
    """The level that the brightest `share` of the pixels reach."""
    wanted = share * grey.width * grey.height
    brighter = accumulate(reversed(grey.histogram()))
    return 255 - next(steps for steps, count in enumerate(brighter) if count >= wanted)
