"""What to try next when a character module does not show the test pattern."""

from dataclasses import asdict, replace

from lcd2mqtt.chips.family import TURN_THE_SCREW, Keys, Remedy, next_of
from lcd2mqtt.chips.hd44780.connections import PINOUTS, BackpackConnection, Pinout
from lcd2mqtt.model.wiring import DisplayConfig

_ROMS = ("A00", "A02", "cyrillic", "0B", "ascii")
_SIZES = ((16, 2), (20, 4), (16, 4), (20, 2), (16, 1), (8, 2), (24, 2), (40, 2), (8, 1))
_WIRES = "Check every wire, and that the display has 5 V."
_JUMPER = "If the backpack has two pins at its edge for a jumper, see that the jumper is on."
UPSIDE_DOWN = Remedy("upside_down", "It is upside down", "Turn the display round.")


def with_pinout(keys: Keys, kind: str, pinout: Pinout) -> Keys:
    """Return the keys with this pinout, by its name if it has one."""
    bits = {key: bit for key, bit in asdict(pinout).items() if bit is not None}
    names = (name for name, known in PINOUTS[kind].items() if known == pinout)
    named = next(names, bits | {"data": list(pinout.data)})
    return keys | {"connection": keys["connection"] | {"pinout": named}}


def _rewired(wiring: BackpackConnection, keys: Keys) -> Keys | None:
    def signals(pinout: Pinout) -> object:
        return pinout.rs, pinout.e, pinout.data

    if wiring.pinout.e2 is not None:
        return None
    boards = list(PINOUTS[wiring.type].values())
    wanted = next_of(list(dict.fromkeys(map(signals, boards))), signals(wiring.pinout))
    return with_pinout(keys, wiring.type, next(each for each in boards if signals(each) == wanted))


def other_letters(display: DisplayConfig, keys: Keys) -> Remedy:
    """Return the remedy for a wrong ROM, which is to try the next of the usual ROMs."""
    roms = list(dict.fromkeys((display.module.rom, *_ROMS)))
    seen = "The letters after the 1 are different"
    return Remedy("letters", seen, settings=keys | {"rom": next_of(roms, display.rom)})


def remedies(display: DisplayConfig, keys: Keys) -> list[Remedy]:
    """Return the remedies, with the most likely first."""
    wiring = display.connection
    rewired = _rewired(wiring, keys) if isinstance(wiring, BackpackConnection) else None
    wires = None if rewired else _WIRES
    found = [
        Remedy("blank", "It is blank, faint, or dark all over", TURN_THE_SCREW, rewired),
        Remedy("blocks", "One or two rows are blocks, and the rest is empty", wires, rewired),
        Remedy("garbage", "It shows garbage", wires, rewired),
        other_letters(display, keys),
    ]
    if display.size == (16, 1):
        other = next_of(("split", "linear"), display.own.get("addressing", "split"))
        found.append(Remedy("half", "The right half is blank", None, keys | {"addressing": other}))
    if display.module.sizes and display.size in _SIZES:
        size = "{}x{}".format(*next_of(_SIZES, display.size))
        resized = {key: keys[key] for key in keys if key != "addressing"} | {"size": size}
        found.append(Remedy("shifted", "Rows are shifted, cut short or missing", None, resized))
    found.append(UPSIDE_DOWN)
    if isinstance(wiring, BackpackConnection) and wiring.lights:
        inverted = replace(wiring.pinout, active_low=not wiring.pinout.active_low)
        other_way = with_pinout(keys, wiring.type, inverted)
        found.append(
            Remedy("backlight", "The text is right, but the light is off", None, other_way)
        )
        if wiring.pinout.active_low:  # both ways have been tried by now
            found[-1] = replace(found[-1], advice=_JUMPER)
    return found
