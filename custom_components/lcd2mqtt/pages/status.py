"""Says whether a page is in a display's rotation, and if not, why."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass, field

from ..client.display import Display


@dataclass(frozen=True, slots=True)
class Status:
    """Two statuses are equal if they have the same cause, even if a quoted state differs."""

    key: str
    """One of the states of `entity.switch.page.state_attributes.status` in the translations."""
    reason: str = field(compare=False)
    """An English sentence. It holds no secret, so it can go into diagnostics."""
    subject: str | None = None
    """The failing setting, such as `conditions.0`, or the name of the page that is in the way."""


SHOWING = Status("showing", "The page is in the rotation.")
PAUSED = Status("paused", "The page is paused.")
NOTHING_TO_SAY = Status("nothing_to_say", "The page has nothing to say now.")
TEMPLATE_IS_FALSE = Status("condition", "The condition template is false.", "condition")
FAILED = Status("failed", "The page shows an error. Repairs has the cause.")
_OFFLINE = Status("offline", "The display is offline.")


def display_status(display: Display | None, subentry_id: str, taking_over: Sequence[str]) -> Status:
    """Return the status of a page that has content. `taking_over` names the pages that do so."""
    if display is None or display.stopped or display.state is None or not display.available:
        return _OFFLINE
    state, owner = display.state, display.bridge.owner
    name = next((name for name, key in display.configured_pages.items() if key == subentry_id), "")
    if state.pages.get(name, owner) != owner:
        return Status("name_taken", "Another publisher has a page of this name.")
    if not state.power:
        return Status("display_off", "The display is turned off.")
    if state.text or state.image:
        cover = "a picture" if state.image else "the display's Text entity"
        return Status(
            "covered", f"The page is covered by {cover}.", "image" if state.image else "text"
        )
    if taking_over and name not in taking_over:
        return Status("waiting", f"The page {taking_over[0]} has taken over.", taking_over[0])
    if not taking_over and state.held_page not in (None, name):
        return Status(
            "held", f"The display is held on the page {state.held_page}.", state.held_page
        )
    return SHOWING


def summary(statuses: Collection[Status]) -> Status:
    """Return one status for all of a page's displays: the first reason that hides it, if any."""
    return next((each for each in statuses if each != SHOWING), SHOWING if statuses else _OFFLINE)
