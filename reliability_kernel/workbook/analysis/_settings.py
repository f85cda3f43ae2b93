"""What the user chooses besides the file."""

from collections.abc import Mapping
from typing import Any, NamedTuple

from reliability_kernel._i18n import N_, _
from reliability_kernel._language import number
from reliability_kernel.errors import InputError
from reliability_kernel.workbook.reading import parse_number


class Settings(NamedTuple):
    gamma: float = 0.8
    confidence: float = 0.9
    shape: float | None = None


class Setting(NamedTuple):
    label: str
    least: float
    most: float


SETTINGS = {
    "gamma": Setting(N_("Probability of survival γ"), 0.000001, 0.999999),
    # Under a half, a one-sided lower bound would lie above its estimate.
    "confidence": Setting(N_("Confidence level"), 0.5, 0.9999),
    "shape": Setting(N_("Known Weibull shape"), 0.1, 100),
}


def parse_settings(texts: Mapping[str, Any]) -> Settings:
    return Settings._make(parse_setting(name, texts[name]) for name in SETTINGS)


def parse_setting(name: str, text: str | None) -> float | None:
    """A typed setting. Only the shape may be left empty."""
    label, least, most = SETTINGS[name]
    if name == "shape" and not (text or "").strip():
        return None
    value = parse_number(text or "", _(label))
    if not least <= value <= most:
        message = _(
            "{what}: must be from {least} to {most}, but is {value}.",
            what=_(label),
            least=number(least, decimals=6).rstrip("0"),
            most=number(most, 6),
            value=number(value, 12),
        )
        raise InputError(message, name)
    return value
