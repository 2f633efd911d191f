"""Serves the dashboard card and the Displays panel.

The scripts in `bundle` are built from the repository's folder `frontend`.
"""

import hashlib
from pathlib import Path

from homeassistant.components import frontend, panel_custom, websocket_api
from homeassistant.components.http import StaticPathConfig
from homeassistant.core import HomeAssistant
from homeassistant.helpers.translation import async_get_translations

from ..const import DOMAIN
from .card import ws_touch, ws_watch

_BUNDLE = Path(__file__).with_name("bundle")


def _digest() -> str:
    scripts = b"".join(path.read_bytes() for path in sorted(_BUNDLE.glob("*.js")))
    return hashlib.sha256(scripts).hexdigest()[:12]


async def async_setup_frontend(hass: HomeAssistant) -> None:
    """Add the card and the panel. Their URLs have a hash, so that browsers get each update."""
    websocket_api.async_register_command(hass, ws_watch)
    websocket_api.async_register_command(hass, ws_touch)
    if frontend.DOMAIN not in hass.config.components:
        return
    # Not under /lcd2mqtt, where the panel has its own addresses.
    url = f"/{DOMAIN}_static/{await hass.async_add_executor_job(_digest)}"
    await hass.http.async_register_static_paths([StaticPathConfig(url, str(_BUNDLE))])
    frontend.add_extra_js_url(hass, f"{url}/lcd2mqtt-card.js")
    words = await async_get_translations(hass, hass.config.language, "config_panel", [DOMAIN])
    await panel_custom.async_register_panel(
        hass,
        frontend_url_path=DOMAIN,
        webcomponent_name="lcd2mqtt-panel",
        sidebar_title=words[f"component.{DOMAIN}.config_panel.overview.title"],
        sidebar_icon="mdi:card-text-outline",
        module_url=f"{url}/panel.js",
        require_admin=True,
    )
