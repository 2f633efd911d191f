"""Changes a view for e-paper, where nothing may scroll, blink or count seconds."""

import math
import re
from dataclasses import replace
from datetime import datetime

from lcd2mqtt.layout.blocks.model import Block
from lcd2mqtt.layout.markup.parser import TAG
from lcd2mqtt.layout.markup.tags import Countdown, read_countdown
from lcd2mqtt.layout.views import Blocks, Markup, Notice, Question, View

_SECONDS = re.compile(r"%%|[:.]?%[-_0^]?S|%[TXrc]")
_WITHOUT_SECONDS = {"%%": "%%", "%T": "%H:%M", "%X": "%H:%M", "%r": "%I:%M %p", "%c": "%a %x %H:%M"}


def stilled(view: View, now: datetime) -> tuple[View, bool]:
    """Return the view as e-paper shows it now, and whether it has a countdown."""
    counts = False

    def left(countdown: Countdown) -> str:
        nonlocal counts
        counts = True
        hours, minutes = divmod(max(0, math.ceil(countdown.seconds_left(now) / 60)), 60)
        days, hours = divmod(hours, 24)
        return (
            f"{days}d {hours}h"
            if days
            else f"{hours}h {minutes:02}m"
            if hours
            else f"{minutes} min"
        )

    def tag(found: re.Match[str]) -> str:
        name = found[2].lower()
        if name == "countdown" and (countdown := read_countdown((found[3] or "").strip())):
            return left(countdown)
        if name == "clock":
            return _without_seconds(found[0])
        return {"blink": "", "scroll": "<wrap>" * (not found[1])}.get(name, found[0])

    def markup(source: str) -> str:
        if "<qr" in source.lower():  # its text must stay as it is
            return source
        lines = TAG.sub(tag, source).split("\n")
        return "\n".join(
            line if re.search("<(wrap|clip)>", line) else f"<wrap>{line}" for line in lines
        )

    def block(each: Block) -> Block:
        return each._replace(
            format=_without_seconds(each.format),
            content=each.content and markup(each.content),
            value=(left(Countdown(each.until)),) if each.until else each.value,
            until=None,
            items=tuple(map(block, each.items)),
        )

    def notice(each: Notice) -> Notice:
        if isinstance(each.body, Markup):
            body = replace(each.body, source=markup(each.body.source))
            return replace(each, body=body, title=TAG.sub(tag, each.title))
        return each

    match view:
        case Markup():
            view = replace(view, source=markup(view.source))
        case Blocks():
            view = replace(view, blocks=tuple(map(block, view.blocks)))
        case Notice():
            view = notice(view)
        case Question():
            view = replace(view, notice=notice(view.notice))
    return view, counts


def _without_seconds(form: str) -> str:
    return _SECONDS.sub(lambda found: _WITHOUT_SECONDS.get(found[0], ""), form)
