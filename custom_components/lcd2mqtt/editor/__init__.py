"""The websocket commands behind the Displays panel. All of them are for administrators."""

from homeassistant.components import websocket_api
from homeassistant.core import HomeAssistant, callback

from . import arranging, editing, forms, overview, pictures, sharing, trial

_COMMANDS = (
    arranging.ws_delete,
    arranging.ws_pause,
    arranging.ws_reorder,
    arranging.ws_restore,
    arranging.ws_show,
    editing.ws_check,
    editing.ws_get,
    editing.ws_save,
    forms.ws_entity_form,
    forms.ws_forms,
    forms.ws_gallery,
    overview.ws_overview,
    pictures.ws_preview,
    sharing.ws_copy,
    sharing.ws_export,
    sharing.ws_import,
    trial.ws_try,
)


@callback
def async_setup_editor(hass: HomeAssistant) -> None:
    """Register the commands."""
    for command in _COMMANDS:
        websocket_api.async_register_command(hass, command)
