"""Translated errors. Their keys are under `exceptions` in `translations/en.json`."""

from typing import Any

from homeassistant.exceptions import HomeAssistantError, ServiceValidationError

from .const import DOMAIN


def _translated(key: str, placeholders: dict[str, object]) -> dict[str, Any]:
    return {
        "translation_domain": DOMAIN,
        "translation_key": key,
        "translation_placeholders": {name: str(value) for name, value in placeholders.items()},
    }


def invalid(key: str, **placeholders: object) -> ServiceValidationError:
    """Return the error for an invalid request."""
    return ServiceValidationError(**_translated(key, placeholders))


def failed(key: str, **placeholders: object) -> HomeAssistantError:
    """Return the error for a valid request that could not be carried out."""
    return HomeAssistantError(**_translated(key, placeholders))
