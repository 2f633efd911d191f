"""The parts of `benchmarks.bridge` that measure how much one display delays another."""

import io
import json
import time
from collections.abc import Iterator, Sequence
from itertools import islice, product
from random import Random
from statistics import median

from PIL import Image

from benchmarks.subject import TIMED, Subject, running, spread
from lcd2mqtt.demo.displays import DISPLAYS
from lcd2mqtt.layout.glyphs import mdi
from tests.support.bridge import DESK

# With no repair, a display draws only when it is sent something.
_UNREPAIRED = {"repair_interval": 0}
OLED = {"module": "ssd1306", "connection": {"type": "i2c"}, **_UNREPAIRED}

_LIMIT = 16 * 1024
_PIECES = (
    *("x", "word ", "ß½", "\n", "<", "<big>8", "<icon sun>", "<fill>a", "<bar 5>", "<clock>"),
    *("שלום (12) ", "مرحبا 12 ", "สวัสดีครับ", "<big><icon mdi:rocket></big>", "<qr>a</qr>\n"),
)
_LARGEST = {repr(piece): piece * (_LIMIT // len(piece.encode())) for piece in _PIECES} | {
    "5,000 different Chinese letters": "".join(map(chr, range(0x4E00, 0x9FFF, 4))),
    "different large icons": "<big 4>" + "".join(f"<icon mdi:{name}>" for name in mdi.names()[::9]),
    "different small icons": "".join(f"<icon {name}>" for name in mdi.names()[::7]),
    "a dense QR code": f"<qr>{'Ab1' * 85}</qr>" + "word " * 3300,
}


def _churn(subject: Subject, busy: Sequence[str], seconds: float) -> None:
    end = time.monotonic() + seconds
    while (now := time.monotonic()) < end:
        for name in busy:
            subject.send(f"{name}/text/set", chr(65 + int(now * 200) % 26) * 80)
        time.sleep(0.005)


def neighbours() -> Iterator[str]:
    """Put eight 20x4 displays on one 100 kHz bus, and flood one of them, then all."""
    names = ["desk", *(f"d{n}" for n in range(1, 8))]
    displays = {
        name: {**DESK, "connection": {"type": "pcf8574", "address": hex(0x20 + n)}}
        for n, name in enumerate(names)
    }
    random, numbers = Random(1), iter(range(1000, 10_000))
    with running(displays) as subject:
        for label, count, cells in (("a number", 400, 4), ("all 80 cells", 60, 80)):
            sent = []
            for number in islice(numbers, count):
                name, text = names[1 + number % 7], str(number).ljust(cells, chr(97 + number % 26))
                sent.append((name, number, subject.send(f"{name}/text/set", text)))
                _churn(subject, names[:1], random.uniform(0.05, 0.09) * (1 + cells // 80))
            waits = [subject.reached(name, number).ended - at for name, number, at in sent]
            yield f"{label} to the screen, beside a flooded neighbour: {spread(waits)}"
        subject.draws.clear()
        _churn(subject, names, 5)
        frames = [sum(draw.display == name for draw in subject.draws) for name in names]
        yield f"all eight flooded for 5 s: {min(frames)} to {max(frames)} full screens each"


def images() -> Iterator[str]:
    """Send ten photographs to one display, then a notification to another, sixty times over."""
    file = io.BytesIO()
    grain = Image.effect_noise((1000, 750), 60).resize((4000, 3000), Image.Resampling.BICUBIC)
    Image.merge("RGB", [grain] * 3).save(file, "JPEG", quality=40, progressive=True)
    with running({"desk": DESK, "wall": DISPLAYS["wall"]}) as subject:
        waits = []
        for number in range(1000, 1060):
            for _ in range(10):
                subject.send("wall/image/set", file.getvalue())
            sent = subject.send("desk/notify", json.dumps({"message": number, "id": "same"}))
            waits.append(subject.shown(str(number), sent).ended - sent)
            time.sleep(1)
        yield (
            f"a notification behind ten JPEGs of 12 megapixels and {file.tell() / 1e6:.1f} MB: "
            f"{spread(waits)}, {subject.megabytes():.1f} MB"
        )


def largest() -> Iterator[str]:
    """Send the largest markup of each kind to a 20x4 and a 128x64, and time two other displays.

    Each is sent as a page and as a notification, followed by a second message to the same display.
    """
    busy, others = ("rack", "wall"), ("desk", "shed")  # no two share a bus
    displays = {name: {**DISPLAYS.get(name, DESK), **_UNREPAIRED} for name in busy + others}
    numbers = iter(range(10_000, 100_000))

    def time_others(subject: Subject) -> float:
        sent = [subject.send(f"{name}/text/set", str(next(numbers))) for name in others]
        waits = [subject.drawn(name, at).ended - at for name, at in zip(others, sent, strict=True)]
        time.sleep(0.025)  # a worker rests after a frame
        return max(waits)

    with running(displays, TIMED) as subject:
        alone = median(time_others(subject) for _ in range(20))
        before, most = subject.megabytes(), 0.0
        own: list[tuple[float, str]] = []
        beside: list[tuple[float, str]] = []
        for (label, body), name, notify in product(_LARGEST.items(), busy, (False, True)):
            text = f"#{len(own)}\n{body}".encode()[: _LIMIT - 100].decode(errors="ignore")
            subject.draws.clear()
            sent = subject.send(*_message(name, text, notify=notify))
            time.sleep(0.003)
            subject.send(f"{name}/power/set", "ON")
            beside.append((time_others(subject), label))
            while not any(draw.display == name for draw in subject.draws):
                beside.append((time_others(subject), label))
            own.append((subject.drawn(name, sent).ended - sent, label))
            most = max(most, subject.megabytes())
            subject.send(f"{name}/page/a/set", "")
            subject.send(f"{name}/dismiss", "")
            time.sleep(0.06)
        if "refused" in subject.log:
            raise RuntimeError(subject.log)
        seconds, label = max(own)
        yield f"the slowest 16 KiB, of {label}: {seconds:.2f} s; {most - before:.0f} MB more"
        seconds, label = max(beside)
        yield (
            f"publish to screen on another display: {alone * 1000:.1f} ms alone; beside those, "
            f"{spread([wait for wait, _ in beside])}, and at most {seconds * 1000:.0f} ms, "
            f"beside {label}"
        )


def _message(display: str, markup: str, *, notify: bool) -> tuple[str, str]:
    if not notify:
        return f"{display}/page/a/set", markup
    while True:  # JSON's escapes count towards the limit
        payload = json.dumps({"message": markup, "markup": True}, ensure_ascii=False)
        if (excess := len(payload.encode()) - _LIMIT) <= 0:
            return f"{display}/notify", payload
        markup = markup[: -1 - excess // 2]
