"""The steps that find a display, check its settings with a test pattern, and save it."""

from collections.abc import Awaitable, Callable, Collection
from functools import partial
from itertools import count
from typing import Any

from homeassistant.config_entries import ConfigEntry
from homeassistant.const import CONF_NAME
from homeassistant.core import callback
from homeassistant.data_entry_flow import FlowHandler
from homeassistant.exceptions import HomeAssistantError
from homeassistant.helpers import device_registry as dr
from homeassistant.helpers import selector
from homeassistant.util import slugify

from ..client.setup_requests import async_ask, async_bridge
from ..compat import vol
from ..const import (
    CONF_DISPLAYS,
    CONF_DURATION,
    CONF_ORDER,
    CONF_PARTS,
    CONF_START_FROM,
    CONF_TEMPLATE,
    DEFAULT_DURATION,
    DOMAIN,
)
from ..errors import failed
from ..pages.parts import KINDS, async_suggest
from ..pages.preview.pictures import FORM_PICTURES, FormPicture
from ..pages.storage import async_save_page
from .forms import as_text, choice, numbered, where
from .pattern import Pattern

type Answers = dict[str, Any] | None

_YES, _OTHER_KIND, _NO_PAGE = "yes", "other_kind", "none"
_RESERVED_IDS = ("status", "info", "error", "renew")
_LONGEST_NAME = 64
# At these addresses an I2C backpack is very likely, so it is selected by default.
_USUAL_ADDRESSES = (0x27, 0x3F)
# The kinds of part that need nothing typed.
_FIRST_PAGES = [key for key, kind in KINDS.items() if not any(f.required for f in kind.fields)]


class DisplaySteps(FlowHandler[Any, Any, Any]):
    """The steps that adding and changing a display share.

    `_id` is set when an existing display is changed. Nothing is saved until the name is given.
    """

    _id: str | None = None
    _name = ""
    _pattern: Pattern | None = None
    _cause: str
    _again: Callable[[], Awaitable[Any]]
    _found: list[dict[str, Any]]
    _place: dict[str, Any]
    _candidates: list[dict[str, Any]]
    _settings: dict[str, Any]
    _remedies: list[dict[str, Any]]
    _remedy: dict[str, Any]

    @property
    def _entry(self) -> ConfigEntry:
        raise NotImplementedError

    @property
    def _kind_was_chosen(self) -> bool:
        """Whether the user may have chosen a wrong kind or size. A screen reports its own."""
        return self._settings.get("module") != "screen"

    async def _async_refusal(self) -> Any:
        """Return an abort result if the bridge cannot be set up now, or else None."""
        if (bridge := await async_bridge(self.hass, self._entry)) is None:
            return self.async_abort(reason="bridge_offline")
        if bridge.setup is None:
            return self.async_abort(reason="older_bridge")
        return None if bridge.setup.open else self.async_abort(reason="setup_closed")

    async def _async_ask(
        self, then: Callable[[dict[str, Any]], Awaitable[Any]], do: str, **fields: Any
    ) -> Any:
        request = partial(async_ask, self.hass, self._entry, do, **fields)
        return await self._async_attempt(then, request)

    async def _async_attempt(
        self,
        then: Callable[[dict[str, Any]], Awaitable[Any]],
        request: Callable[[], Awaitable[dict[str, Any]]],
    ) -> Any:
        """Send a request and pass its reply to `then`. If it fails, show why and offer a retry."""
        self._again = partial(self._async_attempt, then, request)
        try:
            reply = await request()
        except HomeAssistantError as err:
            self._cause = str(err)
            return await self.async_step_trouble()
        return await then(reply)

    async def async_step_trouble(self, user_input: Answers = None) -> Any:
        """Say what went wrong. Once a module has been chosen, offer to choose another."""
        return self.async_show_menu(
            step_id="trouble",
            menu_options=["again", "start_over"] if self._pattern else ["again"],
            description_placeholders={"cause": as_text(self._cause)},
        )

    async def async_step_again(self, user_input: Answers = None) -> Any:
        """Send the last request again."""
        return await self._again()

    async def async_step_start_over(self, user_input: Answers = None) -> Any:
        """Go back to choosing the module."""
        if self._pattern:
            await self._pattern.async_cancel()
        return await self.async_step_scan()

    async def async_step_nothing(self, user_input: Answers = None) -> Any:
        """Scan again, after nothing was found."""
        return await self._again()

    async def async_step_scan(self, user_input: Answers = None) -> Any:
        """Scan for I2C devices and screens that are not set up yet."""

        async def found(reply: dict[str, Any]) -> Any:
            self._found = [each for each in reply["found"] if each["used_by"] in (None, self._id)]
            if not self._found:
                cause = as_text("\n\n".join(reply["trouble"]))
                return self.async_show_form(
                    step_id="nothing", description_placeholders={"cause": cause}
                )
            return await self.async_step_place({"place": "0"} if len(self._found) == 1 else None)

        return await self._async_ask(found, "scan")

    async def async_step_place(self, user_input: Answers = None) -> Any:
        """Ask the user to choose one of the devices that were found."""
        if user_input is None:
            places = numbered(map(where, self._found))
            return self.async_show_form(
                step_id="place", data_schema=choice("place", places), last_step=False
            )
        self._place = self._found[int(user_input["place"])]
        return await self.async_step_kind({"kind": "0"} if "screen" in self._place else None)

    async def async_step_kind(self, user_input: Answers = None) -> Any:
        """Ask what kind of display it is. So far, the bridge has only probed its address."""
        kinds = self._place["kinds"]
        if user_input is None:
            usual = "0" if self._place["address"] in _USUAL_ADDRESSES else None
            return self.async_show_form(
                step_id="kind",
                data_schema=choice("kind", numbered(kind["looks"] for kind in kinds), usual),
                description_placeholders={"place": as_text(where(self._place))},
                last_step=False,
            )
        self._candidates = kinds[int(user_input["kind"])]["settings"]
        return await self.async_step_size({"size": "0"} if len(self._candidates) == 1 else None)

    async def async_step_size(self, user_input: Answers = None) -> Any:
        """Ask for the display's size."""
        if user_input is None:
            sizes = numbered(str(each.get("size")).replace("x", " × ") for each in self._candidates)
            return self.async_show_form(
                step_id="size", data_schema=choice("size", sizes, "0"), last_step=False
            )
        self._settings = self._candidates[int(user_input["size"])]
        return await self.async_step_try()

    async def async_step_try(self, user_input: Answers = None) -> Any:
        """Show the test pattern on the display."""

        async def shown(reply: dict[str, Any]) -> Any:
            self._remedies = reply["remedies"]
            self.hass.data[FORM_PICTURES].setdefault(self.flow_id, FormPicture()).show(
                reply["picture"]
            )
            return await self.async_step_look()

        name = self._id or f"new-{self.flow_id[-8:].lower()}"
        self._pattern = self._pattern or Pattern(self.hass, self._entry, name)
        return await self._async_attempt(shown, partial(self._pattern.async_show, self._settings))

    async def async_step_look(self, user_input: Answers = None) -> Any:
        """Ask whether the display looks like the picture."""
        if user_input is None:
            symptoms = ((each["symptom"], each["seen"]) for each in self._remedies)
            answers = [(_YES, "Yes"), *symptoms]
            if self._kind_was_chosen:
                answers.append((_OTHER_KIND, "Another kind or size"))
            return self.async_show_form(
                step_id="look",
                data_schema=choice("looks", answers, _YES, translation_key="looks"),
                description_placeholders={
                    "picture": f"![]({self.hass.data[FORM_PICTURES][self.flow_id].still_url})"
                },
                last_step=False,
            )
        if user_input["looks"] == _YES:
            return await self.async_step_name()
        if user_input["looks"] == _OTHER_KIND:
            return await self.async_step_start_over()
        self._remedy = next(
            each for each in self._remedies if each["symptom"] == user_input["looks"]
        )
        return await (
            self.async_step_advice() if self._remedy["advice"] else self.async_step_next()
        )

    async def async_step_advice(self, user_input: Answers = None) -> Any:
        """Tell the user what to check or adjust on the hardware."""
        offered = {
            "try": True,
            "next": self._remedy["settings"],
            "start_over": self._kind_was_chosen,
        }
        return self.async_show_menu(
            step_id="advice",
            menu_options=[step for step, possible in offered.items() if possible],
            description_placeholders={"advice": as_text(self._remedy["advice"])},
        )

    async def async_step_next(self, user_input: Answers = None) -> Any:
        """Try the next likely setting."""
        self._settings = self._remedy["settings"] or self._settings
        return await self.async_step_try()

    async def async_step_name(self, user_input: Answers = None) -> Any:
        """Ask for a name, and save the display on the bridge."""
        name = " ".join(user_input[CONF_NAME].split()) if user_input else self._name
        if user_input is None or not 0 < len(name) <= _LONGEST_NAME:
            schema = vol.Schema({vol.Required(CONF_NAME): selector.TextSelector()})
            return self.async_show_form(
                step_id="name",
                data_schema=self.add_suggested_values_to_schema(schema, {CONF_NAME: name}),
                errors={CONF_NAME: "bad_name"} if user_input else None,
                last_step=self._id is not None,
            )
        # Saving under an id that is taken would replace that display.
        if (bridge := await async_bridge(self.hass, self._entry)) is None:
            self._again = lambda: self.async_step_name(user_input)
            self._cause = str(failed("bridge_offline"))
            return await self.async_step_trouble()
        # Also avoid the id of a removed display, or the new one would get its pages and menus.
        wanted = {
            key for each in self._entry.subentries.values() for key in each.data[CONF_DISPLAYS]
        }
        display_id = self._id or _unused_id(name, {*bridge.displays, *wanted})

        async def saved(_reply: dict[str, Any]) -> Any:
            if self._pattern:
                self._pattern.async_stop_renewing()
            self._pattern, self._name = None, name
            if self._id is not None:
                self._show_name()
                return self.async_abort(reason="changed", description_placeholders={"name": name})
            self._id = display_id
            return await self.async_step_first_page()

        return await self._async_ask(
            saved, "save", display=display_id, settings=self._settings | {CONF_NAME: name}
        )

    async def async_step_first_page(self, user_input: Answers = None) -> Any:
        """Offer a first page."""
        key = user_input and user_input[CONF_START_FROM]
        start = await async_suggest(self.hass, key) if key in _FIRST_PAGES else None
        if start:
            data = {
                CONF_DISPLAYS: [self._id],
                CONF_PARTS: [start.part],
                CONF_TEMPLATE: "",
                CONF_DURATION: DEFAULT_DURATION,
                CONF_ORDER: 0,
            }
            async_save_page(self.hass, self._entry, start.name, data)
        if start or key == _NO_PAGE:
            self._show_name()
            return self.async_abort(reason="added", description_placeholders={"name": self._name})
        config = selector.SelectSelectorConfig(
            options=[*_FIRST_PAGES, _NO_PAGE], translation_key=CONF_START_FROM
        )
        field = vol.Required(CONF_START_FROM, default="entities")
        return self.async_show_form(
            step_id="first_page",
            data_schema=vol.Schema({field: selector.SelectSelector(config)}),
            errors={CONF_START_FROM: "no_such_entity"} if key else None,
            description_placeholders={"name": self._name},
            last_step=True,
        )

    def _show_name(self) -> None:
        """Clear the device's custom name, which would hide the new name.

        Home Assistant may also have restored that name from a removed display.
        """
        devices, identifier = dr.async_get(self.hass), f"{self._entry.entry_id}/{self._id}"
        for device in dr.async_entries_for_config_entry(devices, self._entry.entry_id):
            if (DOMAIN, identifier) in device.identifiers:
                devices.async_update_device(device.id, name_by_user=None)

    @callback
    def async_remove(self) -> None:
        """Remove the test pattern when the flow is closed early."""
        self.hass.data[FORM_PICTURES].pop(self.flow_id, None)
        if self._pattern:
            self.hass.async_create_background_task(self._pattern.async_cancel(), "lcd2mqtt set-up")


def _unused_id(name: str, taken: Collection[str]) -> str:
    stem = slugify(name)[: _LONGEST_NAME - 4]
    stem = "display" if stem in ("", "unknown") else stem
    ids = (f"{stem}_{number}" if number > 1 else stem for number in count(1))
    return next(each for each in ids if each not in (*taken, *_RESERVED_IDS))
