"""Constants that several modules use."""

import logging
from typing import Final

DOMAIN: Final = "lcd2mqtt"
LOGGER = logging.getLogger(__package__)

# What is shown in place of a value that is unknown or unavailable.
MISSING: Final = "--"

DEFAULT_BASE_TOPIC: Final = "lcd2mqtt"

# The config entry's data.
CONF_BASE_TOPIC: Final = "base_topic"
CONF_BRIDGE_ID: Final = "bridge_id"

# A flow of this type adds a display to the bridge, and stores nothing here.
SUBENTRY_DISPLAY: Final = "display"

# A page's subentry. Its name is the subentry's title, which the user can rename outside the form.
SUBENTRY_PAGE: Final = "page"
CONF_COLOR: Final = "color"
CONF_CONDITION: Final = "condition"
CONF_CONDITIONS: Final = "conditions"
CONF_DISPLAYS: Final = "displays"
CONF_DURATION: Final = "duration"
CONF_ORDER: Final = "order"
CONF_PARTS: Final = "parts"
CONF_PAUSED: Final = "paused"
CONF_START_FROM: Final = "start_from"
CONF_TAKE_OVER: Final = "take_over"
CONF_WHILE_ON: Final = "while_on"
CONF_TEMPLATE: Final = "template"
# The sections of the page's form. They are not stored.
SECTION_PART: Final = "part"
SECTION_SHOWING: Final = "showing"

# A menu's subentry, which has `displays` and `entities` too.
SUBENTRY_MENU: Final = "menu"
CONF_ALLOW_UNLOCKING: Final = "allow_unlocking"
EVENT_CHOSEN: Final = f"{DOMAIN}_chosen"

DEFAULT_DURATION: Final = 5
MAX_ORDER: Final = 1000
