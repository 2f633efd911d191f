"""The forms that add and edit a page."""

from collections.abc import Mapping
from typing import Any

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigEntryState,
    ConfigSubentryFlow,
    SubentryFlowResult,
)
from homeassistant.const import CONF_ENTITIES, CONF_NAME, UnitOfTime
from homeassistant.data_entry_flow import section
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import selector
from homeassistant.helpers.template import is_template_string

from . import protocol
from .compat import vol
from .const import (
    CONF_CONDITION,
    CONF_DISPLAYS,
    CONF_DURATION,
    CONF_ORDER,
    CONF_TEMPLATE,
    DOMAIN,
    MAX_ORDER,
    SECTION_SHOWING,
)
from .display import Display
from .pages import page_names
from .quick_start import BLANK_LAYOUT, async_layout
from .templating import Failure, async_render_markup

DEFAULT_DURATION = 5
# A field inside a section cannot show an error, so its error goes above the form.
_IN_SECTION = "base"


class _VerbatimTemplateSelector(selector.TemplateSelector):
    """The template editor, without the stripping that would lose an empty first row."""

    def __call__(self, data: Any) -> str:
        return cv.string(data)


class PageFlow(ConfigSubentryFlow):
    """Adds a page, from a list of entities or from nothing, or edits one."""

    _draft: Mapping[str, Any]

    @property
    def _displays(self) -> Mapping[str, Display]:
        entry = self._get_entry()
        return entry.runtime_data.displays if entry.state is ConfigEntryState.LOADED else {}

    async def async_step_user(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Ask where the page goes, and for entities to start it with."""
        if not (displays := self._displays):
            return self.async_abort(reason="no_displays")
        errors = {}
        if user_input is not None:
            chosen = [displays[key] for key in user_input[CONF_DISPLAYS] if key in displays]
            if chosen:
                columns = min(display.info.columns for display in chosen)
                layout = async_layout(self.hass, user_input.get(CONF_ENTITIES, ()), columns)
                self._draft = {
                    CONF_DISPLAYS: user_input[CONF_DISPLAYS],
                    CONF_TEMPLATE: layout or BLANK_LAYOUT,
                }
                return await self.async_step_page()
            errors[CONF_DISPLAYS] = "no_display_chosen"
        schema = vol.Schema(
            {
                vol.Required(CONF_DISPLAYS): self._display_selector([]),
                vol.Optional(CONF_ENTITIES): selector.EntitySelector(
                    selector.EntitySelectorConfig(multiple=True, reorder=True)
                ),
            }
        )
        suggested = user_input or {CONF_DISPLAYS: list(displays) if len(displays) == 1 else []}
        return self.async_show_form(
            step_id="user",
            data_schema=self.add_suggested_values_to_schema(schema, suggested),
            errors=errors,
            last_step=False,
        )

    async def async_step_reconfigure(
        self, user_input: dict[str, Any] | None = None
    ) -> SubentryFlowResult:
        """Open the editor on a stored page."""
        subentry = self._get_reconfigure_subentry()
        self._draft = {CONF_NAME: subentry.title, **subentry.data}
        return await self.async_step_page()

    async def async_step_page(self, user_input: dict[str, Any] | None = None) -> SubentryFlowResult:
        """Show the editor, and store a page that works."""
        errors: dict[str, str] = {}
        cause = ""
        if user_input is not None:
            title = user_input[CONF_NAME].strip()
            data = {**user_input[SECTION_SHOWING], CONF_TEMPLATE: user_input[CONF_TEMPLATE]}
            data[CONF_ORDER] = int(data[CONF_ORDER])
            if not data.get(CONF_CONDITION, "").strip():
                data.pop(CONF_CONDITION, None)
            if failure := self._try_templates(data):
                field = CONF_TEMPLATE if failure.field == CONF_TEMPLATE else _IN_SECTION
                errors[field], cause = f"{failure.field}_failed", failure.message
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
                "tags": "<center> <fill> <scroll> <bar 42> <icon home> <big>21</big> <clock %H:%M>",
                "condition": "{{ is_state('sun.sun', 'above_horizon') }}",
            },
            last_step=True,
            preview=DOMAIN,
        )

    def _try_templates(self, data: Mapping[str, Any]) -> Failure | None:
        condition = data.get(CONF_CONDITION)
        outcome = async_render_markup(self.hass, data[CONF_TEMPLATE], condition)
        if condition and outcome == "":  # A false condition must not hide a broken template.
            outcome = async_render_markup(self.hass, data[CONF_TEMPLATE], None)
        return outcome if isinstance(outcome, Failure) else None

    def _check(self, title: str, data: Mapping[str, Any]) -> dict[str, str]:
        errors = {}
        if not title:
            errors[CONF_NAME] = "empty"
        if not data[CONF_TEMPLATE].strip():
            errors[CONF_TEMPLATE] = "empty"
        if not data[CONF_DISPLAYS]:
            errors[_IN_SECTION] = "no_display_chosen"
        if CONF_CONDITION in data and not is_template_string(data[CONF_CONDITION]):
            errors[_IN_SECTION] = "condition_not_a_template"

        name, own_id = protocol.page_name(title), self.context.get("subentry_id")
        configured = page_names(self._get_entry())
        for display_id in data[CONF_DISPLAYS]:
            taken = {n for n, key in configured.get(display_id, {}).items() if key != own_id}
            if (display := self._displays.get(display_id)) and display.state:
                pages = display.state.pages
                taken |= {n for n, owner in pages.items() if owner != display.bridge.owner}
            if name in taken:
                errors[CONF_NAME] = "name_taken"
            elif len(taken) >= protocol.MAX_PAGES:
                errors[_IN_SECTION] = "too_many_pages"
        return errors

    def _display_selector(self, chosen: list[str]) -> selector.SelectSelector:
        # A chosen display that is away for now stays on offer, so that an edit does not drop it.
        labels = {
            key: f"{display.info.name} ({display.info.columns}×{display.info.rows})"
            for key, display in self._displays.items()
        }
        options = [
            selector.SelectOptionDict(value=key, label=labels.get(key, key))
            for key in dict.fromkeys([*labels, *chosen])
        ]
        return selector.SelectSelector(
            selector.SelectSelectorConfig(options=options, multiple=True)
        )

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
                vol.Optional(CONF_CONDITION): _VerbatimTemplateSelector(),
            }
        )
        # The preview is drawn below the form, and must be in sight while the template is typed.
        return vol.Schema(
            {
                vol.Required(CONF_NAME): selector.TextSelector(),
                vol.Required(SECTION_SHOWING): section(showing, {"collapsed": not unfolded}),
                vol.Required(CONF_TEMPLATE): _VerbatimTemplateSelector(),
            }
        )
