"""The forms that add and edit a page."""

import re
from collections.abc import Mapping
from itertools import count
from typing import Any

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigEntryState,
    ConfigSubentryFlow,
    SubentryFlowResult,
)
from homeassistant.const import CONF_ENTITIES, CONF_NAME, UnitOfTime
from homeassistant.core import callback
from homeassistant.data_entry_flow import AbortFlow, section
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import selector

from ..client import protocol
from ..client.display import Display
from ..compat import vol
from ..const import (
    CONF_COLOR,
    CONF_CONDITION,
    CONF_DISPLAYS,
    CONF_DURATION,
    CONF_ORDER,
    CONF_START_FROM,
    CONF_TAKE_OVER,
    CONF_TEMPLATE,
    CONF_WHILE_ON,
    DEFAULT_DURATION,
    DOMAIN,
    MAX_ORDER,
    SECTION_SHOWING,
)
from ..formatting import colors
from .help import help_text
from .manager import page_names
from .parts import DESIGNS, async_start
from .preview.pictures import FORM_PICTURES, FormPicture
from .template.tracking import Failure, Source, async_render

# A field inside a section cannot show an error, so its error goes above the form.
_IN_SECTION = "base"
_MAX_ENTITIES = 100
# The display on which a template is tested while the bridge is offline.
_ANY_DISPLAY = protocol.DisplayInfo("", "", None, 20, 4, None, None, frozenset())


class _VerbatimTemplateSelector(selector.TemplateSelector):
    """The template editor, without the stripping that would lose an empty first row."""

    def __call__(self, data: Any) -> str:
        return cv.string(data)


class PageFlow(ConfigSubentryFlow):
    """Adds a page, from a ready-made one, or edits one."""

    _draft: Mapping[str, Any]

    @property
    def _displays(self) -> Mapping[str, Display]:
        entry = self._get_entry()
        return entry.runtime_data.displays if entry.state is ConfigEntryState.LOADED else {}

    def _abort_if_deleted(self) -> None:
        """End a form whose page or bridge was deleted while it was open."""
        if (entry := self.hass.config_entries.async_get_entry(self.handler[0])) is None:
            raise AbortFlow(reason="bridge_gone")
        if (
            self.source == SOURCE_RECONFIGURE
            and self.context["subentry_id"] not in entry.subentries
        ):
            raise AbortFlow(reason="page_gone")

    async def async_step_user(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Ask for the page's displays, and for the ready-made page to start from."""
        self._abort_if_deleted()
        if not (displays := self._displays):
            return self.async_abort(reason="no_displays")
        errors = {}
        if user_input is not None:
            chosen, key = user_input[CONF_DISPLAYS], user_input[CONF_START_FROM]
            entities = user_input.get(CONF_ENTITIES, ())
            if not any(each in displays for each in chosen):
                errors[CONF_DISPLAYS] = "no_display_chosen"
            elif len(entities) > _MAX_ENTITIES:
                errors[CONF_ENTITIES] = "too_many_entities"
            elif start := await async_start(self.hass, key, entities):
                self._draft = {
                    CONF_NAME: self._unused(start.name, chosen),
                    CONF_DISPLAYS: chosen,
                    CONF_TEMPLATE: start.template,
                }
                return await self.async_step_page()
            else:
                errors[CONF_ENTITIES] = f"needs_{key}"
        designs = selector.SelectSelectorConfig(
            options=list(DESIGNS),
            translation_key=CONF_START_FROM,
            mode=selector.SelectSelectorMode.DROPDOWN,
        )
        schema = vol.Schema(
            {
                vol.Required(CONF_DISPLAYS): self._display_selector([]),
                vol.Required(CONF_START_FROM, default="entities"): selector.SelectSelector(designs),
                vol.Optional(CONF_ENTITIES): selector.EntitySelector(
                    selector.EntitySelectorConfig(multiple=True, reorder=True)
                ),
            }
        )
        return self.async_show_form(
            step_id="user",
            data_schema=self.add_suggested_values_to_schema(
                schema, user_input or {CONF_DISPLAYS: list(displays)}
            ),
            errors=errors,
            last_step=False,
        )

    @callback
    def async_remove(self) -> None:
        """Stop the preview when the form is closed."""
        if form := self.hass.data[FORM_PICTURES].pop(self.flow_id, None):
            form.close()

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Open the editor on a stored page."""
        self._abort_if_deleted()
        subentry = self._get_reconfigure_subentry()
        self._draft = {CONF_NAME: subentry.title, **subentry.data}
        return await self.async_step_page()

    async def async_step_page(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Show the editor. Save the page if it has no errors."""
        self._abort_if_deleted()
        errors: dict[str, str] = {}
        cause = ""
        if user_input is not None:
            title = user_input[CONF_NAME].strip()
            data = {**user_input[SECTION_SHOWING], CONF_TEMPLATE: user_input[CONF_TEMPLATE]}
            data[CONF_ORDER] = int(data[CONF_ORDER])
            for key in (CONF_CONDITION, CONF_COLOR):
                if not data.get(key, "").strip():
                    data.pop(key, None)
            if not data.get(CONF_TAKE_OVER):
                data.pop(CONF_TAKE_OVER, None)
            if failure := self._try_templates(data):
                cause = failure.message
                if failure.field == CONF_CONDITION:
                    errors[_IN_SECTION] = "condition_failed"
                else:
                    errors[CONF_TEMPLATE] = "template_failed"
            errors |= self._check(title, data)
            if not errors and self.source == SOURCE_RECONFIGURE:
                return self.async_update_and_abort(
                    self._get_entry(), self._get_reconfigure_subentry(), title=title, data=data
                )
            if not errors:
                return self.async_create_entry(title=title, data=data)
        return self.async_show_form(
            step_id="page",
            data_schema=self.add_suggested_values_to_schema(
                self._page_schema(unfolded=_IN_SECTION in errors),
                user_input or {**self._draft, SECTION_SHOWING: self._draft},
            ),
            errors=errors,
            description_placeholders={
                "error": cause,
                "picture": self._picture(),
                "help": help_text(next(iter(self._displays.values()), None)),
                "condition": "{{ is_state('sun.sun', 'above_horizon') }}",
            },
            last_step=True,
            preview=DOMAIN,
        )

    def _picture(self) -> str:
        """Return Markdown for a second preview above the form, if the form is very tall."""
        form = self.hass.data[FORM_PICTURES].setdefault(self.flow_id, FormPicture())
        tall = len(self._draft[CONF_DISPLAYS]) > 1 or self._draft[CONF_TEMPLATE].count("\n") > 3
        drawn = any(
            d.reachable for key, d in self._displays.items() if key in self._draft[CONF_DISPLAYS]
        )
        return f"![]({form.url})" if tall and drawn else ""

    def _try_templates(self, data: Mapping[str, Any]) -> Failure | None:
        known = {d.info for key, d in self._displays.items() if key in data[CONF_DISPLAYS]}
        for info in known or [_ANY_DISPLAY]:
            # A false condition must not hide a broken template.
            for condition in dict.fromkeys((data.get(CONF_CONDITION), None)):
                outcome = async_render(self.hass, info, Source(data[CONF_TEMPLATE], condition))
                if isinstance(outcome, Failure):
                    return outcome
        return None

    def _taken(self, display_id: str) -> set[str]:
        """Return the names of a display's other pages."""
        own_id = self.context.get("subentry_id")
        configured = page_names(self._get_entry()).get(display_id, {})
        taken = {name for name, key in configured.items() if key != own_id}
        if (display := self._displays.get(display_id)) and display.state:
            taken |= {
                n for n, owner in display.state.pages.items() if owner != display.bridge.owner
            }
        return taken

    def _unused(self, title: str, display_ids: list[str]) -> str:
        taken = {name for display_id in display_ids for name in self._taken(display_id)}
        titles = (f"{title[:60]} {number}" if number > 1 else title for number in count(1))
        return next(each for each in titles if protocol.page_name(each) not in taken)

    def _check(self, title: str, data: Mapping[str, Any]) -> dict[str, str]:
        errors = {}
        if not title:
            errors[CONF_NAME] = "empty"
        if not data[CONF_TEMPLATE].strip():
            errors[CONF_TEMPLATE] = "empty"
        if not data[CONF_DISPLAYS]:
            errors[_IN_SECTION] = "no_display_chosen"
        if CONF_CONDITION in data and not re.search(r"{[{%#]", data[CONF_CONDITION]):
            errors[_IN_SECTION] = "condition_not_a_template"
        try:
            colors.color(data.get(CONF_COLOR))
        except vol.Invalid:
            errors[_IN_SECTION] = "unknown_color"

        for display_id in data[CONF_DISPLAYS]:
            taken = self._taken(display_id)
            if protocol.page_name(title) in taken:
                errors[CONF_NAME] = "name_taken"
            elif len(taken) >= protocol.MAX_PAGES:
                errors[_IN_SECTION] = "too_many_pages"
        return errors

    def _display_selector(self, chosen: list[str]) -> selector.SelectSelector:
        # A chosen display that is missing now stays in the list, so that an edit does not drop it.
        labels = {key: display.label for key, display in self._displays.items()}
        options = [
            selector.SelectOptionDict(value=key, label=labels.get(key, key))
            for key in dict.fromkeys([*labels, *chosen])
        ]
        return selector.SelectSelector(
            selector.SelectSelectorConfig(options=options, multiple=True)
        )

    def _color_field(self) -> dict[Any, Any]:
        """Return the colour field. It is a dropdown, because a colour picker cannot be cleared."""
        able = any(protocol.Ability.COLOR in d.info.abilities for d in self._displays.values())
        if not able and CONF_COLOR not in self._draft:
            return {}
        offered = selector.SelectSelectorConfig(
            options=list(colors.OFFERED),
            translation_key=CONF_COLOR,
            custom_value=True,
            mode=selector.SelectSelectorMode.DROPDOWN,
        )
        return {vol.Optional(CONF_COLOR): selector.SelectSelector(offered)}

    def _page_schema(self, *, unfolded: bool) -> vol.Schema:
        box = selector.NumberSelectorMode.BOX
        showing = vol.Schema(
            {
                vol.Required(CONF_DISPLAYS): self._display_selector(self._draft[CONF_DISPLAYS]),
                vol.Required(CONF_DURATION, default=DEFAULT_DURATION): selector.NumberSelector(
                    selector.NumberSelectorConfig(
                        min=0,
                        max=protocol.MAX_DURATION,
                        step="any",
                        mode=box,
                        unit_of_measurement=UnitOfTime.SECONDS,
                    )
                ),
                vol.Required(CONF_ORDER, default=0): selector.NumberSelector(
                    selector.NumberSelectorConfig(min=-MAX_ORDER, max=MAX_ORDER, mode=box)
                ),
                **self._color_field(),
                vol.Optional(CONF_WHILE_ON): selector.EntitySelector(),
                vol.Optional(CONF_TAKE_OVER): selector.BooleanSelector(),
                vol.Optional(CONF_CONDITION): _VerbatimTemplateSelector(),
            }
        )
        # The template comes last, so that the preview below the form is visible while typing.
        return vol.Schema(
            {
                vol.Required(CONF_NAME): selector.TextSelector(),
                vol.Required(SECTION_SHOWING): section(showing, {"collapsed": not unfolded}),
                vol.Required(CONF_TEMPLATE): _VerbatimTemplateSelector(),
            }
        )
