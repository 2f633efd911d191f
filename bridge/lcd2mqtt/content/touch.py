"""Turns a touch into the key press that it stands for. So it can do no more than a key."""

from collections.abc import Sequence

from lcd2mqtt.content.commands import Press, Touch
from lcd2mqtt.layout.drawing import Button
from lcd2mqtt.layout.views import Target
from lcd2mqtt.model.catalogue import Size

_SWIPE = 1 / 5  # of the screen's shorter side. A shorter stroke is a tap.
_REACH = 1 / 12  # the same; how far beside a button a tap still counts


def press_for(touch: Touch, buttons: Sequence[Button], size: Size) -> Press:
    """Return the press for a touch on a frame with these buttons."""
    (x, y), (end_x, end_y) = ((at[0] * size[0], at[1] * size[1]) for at in (touch.start, touch.end))
    across, down = end_x - x, end_y - y

    def distance(button: Button) -> float:
        return max(button.left - x, x - button.right, button.top - y, y - button.bottom, 0)

    # Of two that lie over each other, the later is on top.
    near = [each for each in reversed(buttons) if distance(each) <= _REACH * min(size)]
    slider = next((each for each in near if each.target.kind == "slider"), None)
    is_dial = any(each.target == Target("key", "select") for each in buttons)
    button = min(
        (each for each in near if each.target.kind != "slider"), key=distance, default=None
    )
    if slider and is_dial and not (button and button.target.kind == "key" and not distance(button)):
        share = min(1.0, max(0.0, (end_x - slider.left) / (slider.right - slider.left)))
        return Press("select", touch.source, target=Target("slider", abs(slider.backwards - share)))
    if max(abs(across), abs(down)) < _SWIPE * min(size):
        target = button.target if button else Target("item", "")
        key = str(target.which) if target.kind == "key" else "select"
        return Press(key, touch.source, target=target)
    rows = [float(each.target.which) for each in buttons if each.target.kind == "row"]
    if rows and abs(down) > abs(across):
        # The row at the far edge stays in sight, at the near one.
        step = max(1, len(rows) - 1)
        row = max(rows) + step if down < 0 else min(rows) - step
        return Press("select", touch.source, target=Target("scroll", row))
    forwards = (across if abs(across) > abs(down) else down) < 0
    if rows or is_dial:
        return Press("wake" if forwards else "back", touch.source)
    return Press("right" if forwards else "left", touch.source)
