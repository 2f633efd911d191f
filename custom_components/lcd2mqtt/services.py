"""The integration's own actions. Each targets displays through their notify entities."""

from datetime import timedelta
from functools import partial
from typing import Any

from homeassistant.auth.permissions.const import POLICY_CONTROL
from homeassistant.const import Platform
from homeassistant.core import (
    HomeAssistant,
    ServiceCall,
    ServiceResponse,
    SupportsResponse,
    callback,
)
from homeassistant.exceptions import HomeAssistantError, Unauthorized
from homeassistant.helpers import config_validation as cv
from homeassistant.helpers import service
from homeassistant.util.ulid import ulid_now

from .actions.images import async_image_from_entity, async_image_from_file, async_notification_image
from .actions.questions import Question
from .actions.targets import targeted
from .client import protocol
from .client.display import Display
from .compat import vol
from .const import DOMAIN, LOGGER, MAX_ORDER, MISSING
from .errors import failed, invalid
from .formatting.colors import color
from .notify import DisplayNotifier
from .pages.settings import describe
from .pages.sharing import async_import_page, export_page
from .pages.template.labels import for_display

_TIME_TO_ANSWER = 60


def _text(value: Any) -> str:
    """Convert a field back to text. Home Assistant's templates turn `21,5` into a tuple."""
    return MISSING if value is None else cv.string(value)


def _fields(call: ServiceCall) -> dict[str, Any]:
    """Return a call's fields without its target, named as in the protocol. Times are seconds."""
    fields = service.remove_entity_service_fields(call)
    for name, value in fields.items():
        if isinstance(value, timedelta):
            fields[name] = value.total_seconds()
            if not 0 <= fields[name] <= protocol.MAX_DURATION:
                raise invalid("out_of_range", field=name, limit=protocol.MAX_DURATION)
    if len(fields.get("id", "")) > protocol.MAX_ID:
        raise invalid("id_too_long", limit=protocol.MAX_ID)
    return fields


def _check_page_name(display: Display, name: str) -> None:
    if name != protocol.page_name(name):
        raise invalid("invalid_page_name", name=name, suggestion=protocol.page_name(name))
    owner = display.state.pages.get(name, display.bridge.owner) if display.state else None
    # Another publisher's page can be removed, even if a subentry has the same name.
    if owner == display.bridge.owner and name in display.configured_pages:
        raise invalid("page_is_configured", name=name, display=display.name)


def _with_color(display: Display, fields: dict[str, Any]) -> dict[str, Any]:
    return fields | {"color": None} | display.color_field(fields.get("color"))


def _notification(display: Display, fields: dict[str, Any]) -> dict[str, Any]:
    fields = _with_color(display, fields)
    if not fields.get("markup"):
        return fields
    drawn = {k: for_display(fields[k], display.info) for k in ("message", "title") if k in fields}
    return fields | drawn | display.locale


async def _notify(entity: DisplayNotifier, call: ServiceCall) -> None:
    display = entity.display
    fields = _notification(display, _fields(call))
    source = fields.pop("image", None)
    if source and protocol.Ability.NOTIFY_IMAGE in display.info.abilities:
        try:
            fields["image"] = await async_notification_image(call.hass, source, display.info)
        except HomeAssistantError as err:
            await entity.async_notify(fields)  # The doorbell must ring even if its camera fails.
            raise failed("shown_without_image", error=err) from err
    await entity.async_notify(fields)


async def _press(entity: DisplayNotifier, call: ServiceCall) -> None:
    entity.display.require(protocol.Ability.PRESS)
    await entity.display.async_send("press", call.data["key"])


def _answers(value: Any) -> list[dict[str, str]]:
    """Validate answers: texts, or ids with labels. YAML reads a bare yes or no as a boolean."""

    def word(given: Any) -> str:
        text = ("no", "yes")[given] if isinstance(given, bool) else cv.string(given)
        if not text.strip() or len(text) > protocol.MAX_ID:
            raise vol.Invalid(f"an answer has 1 to {protocol.MAX_ID} characters")
        return text

    one = vol.Schema({vol.Required("id"): word, vol.Optional("label"): word})
    answers = [
        one(each if isinstance(each, dict) else {"id": each}) for each in cv.ensure_list(value)
    ]
    if not 0 < len({each["id"] for each in answers}) == len(answers) <= protocol.MAX_ANSWERS:
        raise vol.Invalid(f"give 1 to {protocol.MAX_ANSWERS} answers, each once")
    return answers


async def _ask(call: ServiceCall) -> ServiceResponse:
    hass, fields = call.hass, _fields(call)
    displays = targeted(hass, dict(call.data))
    if (user_id := call.context.user_id) is not None:
        user = await hass.auth.async_get_user(user_id)
        for entity_id in displays:
            if not user or not user.permissions.check_entity(entity_id, POLICY_CONTROL):
                raise Unauthorized(call.context, entity_id=entity_id, permission=POLICY_CONTROL)
    able = {k: d for k, d in displays.items() if protocol.Ability.ANSWERS in d.info.abilities}
    if not able:
        next(iter(displays.values())).require(protocol.Ability.ANSWERS)
    fields["id"] = fields.get("id", "").strip() or f"ask-{ulid_now()}"
    fields["duration"] = fields.get("duration") or _TIME_TO_ANSWER
    notifications = {key: _notification(display, fields) for key, display in able.items()}
    return await Question(hass, able, notifications).async_ask()


async def _dismiss(entity: DisplayNotifier, call: ServiceCall) -> None:
    await entity.display.async_send("dismiss", _fields(call).get("id", ""))


async def _set_page(entity: DisplayNotifier, call: ServiceCall) -> None:
    display, fields = entity.display, _fields(call)
    _check_page_name(display, name := fields.pop("name"))
    pages = display.state.pages if display.state else {}
    if fields["content"] and name not in pages and len(pages) >= protocol.MAX_PAGES:
        raise invalid("too_many_pages", display=display.name, limit=protocol.MAX_PAGES)
    fields["stale_after"] = fields.get("stale_after") or None
    fields["content"] = for_display(fields["content"], display.info)
    await display.async_send(f"page/{name}/set", _with_color(display, fields) | display.locale)


async def _remove_page(entity: DisplayNotifier, call: ServiceCall) -> None:
    _check_page_name(entity.display, name := call.data["name"])
    await entity.display.async_send(f"page/{name}/set", "")


async def _show_image(entity: DisplayNotifier, call: ServiceCall) -> None:
    display = entity.display
    if protocol.Ability.IMAGE not in display.info.abilities:
        raise invalid("no_images", display=display.name)
    if ("source" in call.data) == ("path" in call.data):
        raise invalid("one_image_source")
    if "source" in call.data:
        content = await async_image_from_entity(call.hass, call.data["source"], display.info)
    else:
        content = await async_image_from_file(call.hass, call.data["path"], display.info)
    await display.async_send("image/set", content)


async def _export_page(call: ServiceCall) -> ServiceResponse:
    for display in targeted(call.hass, dict(call.data), offline=True).values():
        if key := display.configured_pages.get(protocol.page_name(call.data["name"])):
            return {"page": export_page(display.bridge.entry.subentries[key])}
    raise invalid("no_such_page", name=call.data["name"])


async def _import_page(call: ServiceCall) -> ServiceResponse:
    displays = targeted(call.hass, dict(call.data), offline=True).values()
    try:
        missing = async_import_page(call.hass, displays, call.data["page"])
    except vol.Invalid as err:
        raise invalid("invalid_page", error=describe(err)) from err
    if missing:
        LOGGER.warning("The imported page uses entities that do not exist: %s", ", ".join(missing))
    return {"missing_entities": [*missing]} if call.return_response else None


_PICTURE = cv.entity_domain([Platform.CAMERA, Platform.IMAGE])
_NOTIFICATION: dict[Any, Any] = {
    vol.Required("message"): _text,
    vol.Optional("title"): _text,
    vol.Optional("duration"): cv.time_period,
    vol.Optional("priority"): vol.All(vol.Lower, vol.In(protocol.PRIORITIES)),
    vol.Optional("id"): _text,
    vol.Optional("markup"): cv.boolean,
    vol.Optional("flash"): cv.boolean,
    vol.Optional("color"): color,
}
_QUESTION: dict[Any, Any] = {
    **_NOTIFICATION,
    vol.Required("answers"): _answers,
    vol.Optional("wake", default=True): cv.boolean,
}
_ACTIONS: dict[str, tuple[Any, dict[Any, Any]]] = {
    "notify": (
        _notify,
        {**_NOTIFICATION, vol.Optional("wake"): cv.boolean, vol.Optional("image"): _PICTURE},
    ),
    "press": (_press, {vol.Required("key"): vol.All(vol.Lower, vol.In((*protocol.KEYS, "wake")))}),
    "dismiss": (_dismiss, {vol.Optional("id"): _text}),
    "set_page": (
        _set_page,
        {
            vol.Required("name"): _text,
            vol.Required("content"): _text,
            vol.Optional("duration"): cv.time_period,
            vol.Optional("order"): vol.All(vol.Coerce(int), vol.Range(-MAX_ORDER, MAX_ORDER)),
            vol.Optional("stale_after"): cv.time_period,
            vol.Optional("color"): color,
        },
    ),
    "remove_page": (_remove_page, {vol.Required("name"): _text}),
    "show_image": (
        _show_image,
        {vol.Optional("source"): _PICTURE, vol.Optional("path"): cv.string},
    ),
}


def _require_a_display(hass: HomeAssistant, data: dict[str, Any]) -> dict[str, Any]:
    targeted(hass, data)
    return data


@callback
def async_setup_services(hass: HomeAssistant) -> None:
    """Register the actions."""
    for name, (perform, fields) in _ACTIONS.items():
        service.async_register_platform_entity_service(
            hass,
            DOMAIN,
            name,
            entity_domain=Platform.NOTIFY,
            func=perform,
            schema=vol.All(
                cv.make_entity_service_schema(fields), partial(_require_a_display, hass)
            ),
        )
    hass.services.async_register(
        DOMAIN, "ask", _ask, cv.make_entity_service_schema(_QUESTION), SupportsResponse.OPTIONAL
    )
    for name, handler, field, response in (
        ("export_page", _export_page, {vol.Required("name"): _text}, SupportsResponse.ONLY),
        ("import_page", _import_page, {vol.Required("page"): object}, SupportsResponse.OPTIONAL),
    ):
        schema = cv.make_entity_service_schema(dict[Any, Any](field))
        service.async_register_admin_service(hass, DOMAIN, name, handler, schema, response)
