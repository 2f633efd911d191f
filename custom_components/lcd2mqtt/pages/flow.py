"""The forms that add and edit a page."""

from collections.abc import Mapping
from itertools import count
from typing import Any

from homeassistant.config_entries import (
    SOURCE_RECONFIGURE,
    ConfigSubentry,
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
    CONF_CONDITIONS,
    CONF_DISPLAYS,
    CONF_DURATION,
    CONF_ORDER,
    CONF_PARTS,
    CONF_START_FROM,
    CONF_TAKE_OVER,
    CONF_TEMPLATE,
    CONF_WHILE_ON,
    DEFAULT_DURATION,
    DOMAIN,
    MAX_ORDER,
    SECTION_PART,
    SECTION_SHOWING,
)
from ..formatting import colors
from . import parts
from .help import help_text
from .preview.pictures import FORM_PICTURES, FormPicture
from .settings import PageError, describe
from .storage import async_check_page, displays_of, taken_names

# A field inside a section cannot show an error, so its error goes above the form.
_IN_SECTION = "base"


class _VerbatimConditionSelector(selector.ConditionSelector):
    """The conditions editor, without the conversion to objects that cannot be stored."""

    def __call__(self, data: Any) -> Any:
        return data


class _VerbatimTemplateSelector(selector.TemplateSelector):
    """The template editor, without the stripping that would lose an empty first row."""

    def __call__(self, data: Any) -> str:
        return cv.string(data)


class PageFlow(ConfigSubentryFlow):
    """Adds a page with one part, or edits a page."""

    _draft: Mapping[str, Any]

    @property
    def _displays(self) -> Mapping[str, Display]:
        return displays_of(self._get_entry())

    @property
    def _stored(self) -> ConfigSubentry | None:
        return self._get_reconfigure_subentry() if self.source == SOURCE_RECONFIGURE else None

    @property
    def _part(self) -> parts.Part | None:
        """The part that the form edits: the first one with entities, or else the first one."""
        all_parts: list[parts.Part] = self._draft.get(CONF_PARTS, [])
        return max(all_parts, key=lambda part: CONF_ENTITIES in part, default=None)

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
        """Ask for the page's displays, and for its first part."""
        self._abort_if_deleted()
        if not (displays := self._displays):
            return self.async_abort(reason="no_displays")
        errors = {}
        if user_input is not None:
            chosen, key = user_input[CONF_DISPLAYS], user_input[CONF_START_FROM]
            entities = user_input.get(CONF_ENTITIES, ())
            if not any(each in displays for each in chosen):
                errors[CONF_DISPLAYS] = "no_display_chosen"
            elif len(entities) > parts.MAX_ENTITIES:
                errors[CONF_ENTITIES] = "too_many_entities"
            elif start := await parts.async_suggest(self.hass, key, entities):
                self._draft = {
                    CONF_NAME: self._unused(start.name, chosen),
                    CONF_DISPLAYS: chosen,
                    # A page that is only a template needs no part.
                    CONF_PARTS: [] if key == CONF_TEMPLATE else [start.part],
                }
                return await self.async_step_page()
            else:
                errors[CONF_ENTITIES] = f"needs_{key}"
        kinds = selector.SelectSelectorConfig(
            options=list(parts.KINDS),
            translation_key=CONF_START_FROM,
            mode=selector.SelectSelectorMode.DROPDOWN,
        )
        schema = vol.Schema(
            {
                vol.Required(CONF_DISPLAYS): self._display_selector([]),
                vol.Required(CONF_START_FROM, default="entities"): selector.SelectSelector(kinds),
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
        mistakes: list[vol.Invalid] = []
        if user_input is not None:
            try:
                return self._save(user_input)
            except vol.MultipleInvalid as err:
                mistakes = err.errors
            except vol.Invalid as err:  # from the part's fields
                mistakes = [vol.Invalid(err.msg, [CONF_PARTS, *err.path])]
        errors, causes = {}, []
        for each in mistakes:
            field = str(each.path[0]) if each.path else _IN_SECTION
            known = isinstance(each, PageError) and field != CONF_PARTS
            key = each.key if isinstance(each, PageError) and known else "invalid"
            errors[field if field in (CONF_NAME, CONF_TEMPLATE) else _IN_SECTION] = key
            if key in ("invalid", "template_failed", "condition_failed"):
                causes.append(each.msg if known else describe(each))
        values = {**self._draft, SECTION_SHOWING: self._draft}
        if self._part:
            values[SECTION_PART] = parts.to_form(self._part)
        return self.async_show_form(
            step_id="page",
            data_schema=self.add_suggested_values_to_schema(
                self._page_schema(unfolded=_IN_SECTION in errors), user_input or values
            ),
            errors=errors,
            description_placeholders={
                "error": " ".join(causes),
                "picture": self._picture(),
                "help": help_text(next(iter(self._displays.values()), None)),
                "condition": "{{ is_state('sun.sun', 'above_horizon') }}",
            },
            last_step=True,
            preview=DOMAIN,
        )

    def _read_parts(self, fields: Mapping[str, Any]) -> list[parts.Part]:
        """Return all of the page's parts, with the form's changes to the one that it shows."""
        if (edited := self._part) is None:
            return []
        new = parts.from_form(edited, fields.get(SECTION_PART, parts.to_form(edited)))
        return [new if part is edited else part for part in self._draft[CONF_PARTS]]

    def _save(self, fields: Mapping[str, Any]) -> SubentryFlowResult:
        entry, stored = self._get_entry(), self._stored
        page = {key: fields.get(key) for key in (CONF_NAME, CONF_TEMPLATE)}
        page |= fields[SECTION_SHOWING]
        # A stored page keeps its parts behind a template, so that emptying it brings them back.
        if stored or not fields.get(CONF_TEMPLATE, "").strip():
            page[CONF_PARTS] = self._read_parts(fields)
        title, data = async_check_page(self.hass, entry, page, stored)
        if stored:
            return self.async_update_and_abort(entry, stored, title=title, data=data)
        return self.async_create_entry(title=title, data=data)

    def _picture(self) -> str:
        """Return Markdown for a second preview above the form, if the form is very tall."""
        form = self.hass.data[FORM_PICTURES].setdefault(self.flow_id, FormPicture())
        form.read_parts = self._read_parts
        rows = self._draft.get(CONF_TEMPLATE, "").count("\n")
        tall = len(self._draft[CONF_DISPLAYS]) > 1 or rows > 3 or self._part is not None
        drawn = any(
            d.reachable for key, d in self._displays.items() if key in self._draft[CONF_DISPLAYS]
        )
        return f"![]({form.url})" if tall and drawn else ""

    def _unused(self, title: str, display_ids: list[str]) -> str:
        taken = {
            name
            for display_id in display_ids
            for name in taken_names(self._get_entry(), display_id)
        }
        titles = (f"{title[:60]} {number}" if number > 1 else title for number in count(1))
        return next(each for each in titles if protocol.page_name(each) not in taken)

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
                vol.Optional(CONF_CONDITIONS): _VerbatimConditionSelector(),
                vol.Optional(CONF_CONDITION): _VerbatimTemplateSelector(),
            }
        )
        part_section = {}
        if self._part and (fields := parts.form(self._part["kind"])):
            must_type = any(f.get("required") and f["name"] not in self._part for f in fields)
            collapsed = not (unfolded or must_type or self._stored)
            part_section[vol.Optional(SECTION_PART)] = section(
                parts.flow_schema(fields), {"collapsed": collapsed}
            )
        # The template comes last, so that the preview below the form is visible while typing.
        return vol.Schema(
            {
                vol.Required(CONF_NAME): selector.TextSelector(),
                **part_section,
                vol.Required(SECTION_SHOWING): section(showing, {"collapsed": not unfolded}),
                vol.Optional(CONF_TEMPLATE): _VerbatimTemplateSelector(),
            }
        )
