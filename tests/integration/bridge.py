"""A bridge as docs/asyncapi.yaml describes it, without any drawing.

The real one cannot share a process with Home Assistant, which replaces voluptuous.
All that it sends is checked against that contract. To send something wrong on purpose, a test
calls `broker.publish` itself, or has the marker `breaks_contract`.
"""

import json
import re
from dataclasses import dataclass, field

from tests.support import contract

DESK = {
    "name": "Desk",
    "module": "hd44780",
    "manufacturer": None,
    "columns": 16,
    "rows": 2,
    "width": None,
    "height": None,
    "abilities": ["backlight", "power"],
}
WALL = {
    "name": "Wall",
    "module": "MCCOG128064C6W-FPTLW",
    "manufacturer": "Midas",
    "columns": 21,
    "rows": 8,
    "width": 128,
    "height": 64,
    "abilities": ["backlight", "brightness", "contrast", "image", "power"],
}
TODAYS = ["label", "language", "time_zone", "take_over", "watch"]


def todays(info):
    """Return a display of today's bridge. Those above are of the first release."""
    return info | {"abilities": info["abilities"] + TODAYS}


def keyed(info, older=False):
    """Return one of today's that also has keys and menus, or an `older` one of release 0.2."""
    abilities = [*todays(info)["abilities"], "press", "menu", "answers", "sleep_after"]
    abilities += [] if older else ["asleep", "dismiss_any"]
    return info | {
        "abilities": abilities,
        "keys": ["up", "down", "left", "right", "select", "back"],
    }


def screen(width=1024, height=600, *, epaper=False):
    """Return a colour screen, or an e-paper, which has no night."""
    abilities = ["image", "power", "notify_image", "theme", "blocks", *["night"] * (not epaper)]
    size = {"columns": width // 16, "rows": height // 32, "width": width, "height": height}
    return keyed(DESK | size | {"name": "Panel", "module": "screen", "abilities": abilities})


def tidy(text):
    text = text.removesuffix("\n")
    return re.sub(r"\\\\n|\\n", lambda typed: "\n" if len(typed[0]) == 2 else "\\n", text)


def keys(payload, plain):
    text = payload.decode()
    return json.loads(text) if text.startswith('{"') else {plain: text}


@dataclass
class Display:
    info: dict
    online: bool = True
    text: str = ""
    image: bytes = b""
    backlight: dict = field(default_factory=lambda: {"state": "ON", "brightness": 255})
    transition: float | None = None
    power: str = "ON"
    contrast: int = 50
    held: str | None = None
    menu: list = field(default_factory=list)
    presses: list = field(default_factory=list)
    sleep_after: int = 0
    asleep: bool = False
    night: dict | None = None
    theme: str = "dark"
    pages: dict = field(default_factory=dict)
    notifications: list = field(default_factory=list)
    health: dict = field(default_factory=lambda: {"bus_errors": 0, "repairs": 0, "error": None})

    @property
    def contents(self):
        """Each page's markup, as the layout would get it."""
        return {
            name: tidy(page["content"]) for name, page in self.pages.items() if "content" in page
        }

    @property
    def state(self):
        able = self.info["abilities"]
        return {
            "text": self.text,
            "image": bool(self.image),
            "backlight": self.backlight if "backlight" in able else None,
            "power": self.power,
            "contrast": self.contrast if "contrast" in able else None,
            **({"sleep_after": self.sleep_after} if "sleep_after" in able else {}),
            **({"asleep": self.asleep} if "asleep" in able else {}),
            **({"night": self.night} if "night" in able else {}),
            **({"theme": self.theme} if "theme" in able else {}),
            "held_page": self.held if self.held in self.pages else None,
            "pages": sorted(self.pages, key=lambda name: (self.pages[name].get("order", 0), name)),
            "owners": {name: page["owner"] for name, page in self.pages.items() if "owner" in page},
        }

    def apply(self, levels, payload):
        limit = 64 if payload.startswith(b'{"blocks"') else 16
        limit = 2048 if levels == ["notify"] and b',"image":"' in payload else limit
        assert len(payload) <= {"image": 2048, "menu": 64}.get(levels[0], limit) * 1024
        match levels:
            case ["text", "set"]:
                self.text, self.image = tidy(payload.decode()), b""
            case ["line", number, "set"]:
                rows = self.text.split("\n") + [""] * self.info["rows"]
                rows[int(number) - 1] = payload.decode()
                self.text = "\n".join(rows).rstrip("\n")
            case ["page", name, "set"]:
                assert name == name.strip()
                assert 0 < len(name) <= 64
                assert name.casefold() not in ("auto", "next", "previous")
                self.pages[name] = keys(payload, "content")
                assert "blocks" not in self.pages[name] or "blocks" in self.info["abilities"]
                if not self.pages[name].get("content") and not self.pages[name].get("blocks"):
                    del self.pages[name]
                    self.held = None if self.held == name else self.held
            case ["image", "set"]:
                self.text, self.image = "", payload
            case ["notify"]:
                self.notifications.append(keys(payload, "message"))
            case ["dismiss"] if payload:
                wanted = payload.decode()
                self.notifications = [n for n in self.notifications if n.get("id") != wanted]
            case ["dismiss", "any"]:
                self.image = self.image if self.notifications else b""
                del self.notifications[:1]
            case ["dismiss"]:
                del self.notifications[:1]
            case ["show", "set"] if payload != b"next":
                assert payload.decode() in ("auto", *self.pages)
                self.held = payload.decode()
            case ["show", "set"]:
                pass  # Rotation is not in the state.
            case ["backlight", "set"]:
                wanted = keys(payload, "state")
                self.transition = wanted.pop("transition", None)
                self.backlight |= wanted
                self.asleep &= not (wanted["state"] == "ON" and "asleep" in self.info["abilities"])
            case ["power", "set"]:
                self.power = payload.decode()
                self.asleep &= not (self.power == "ON" and "asleep" in self.info["abilities"])
            case ["contrast", "set"]:
                self.contrast = int(payload)
            case ["menu", "set"]:
                self.menu = json.loads(payload)["items"] if payload else []
            case ["press"]:
                self.presses.append(payload.decode())
                self.asleep = False
            case ["sleep_after", "set"]:
                self.sleep_after = int(payload)
            case ["night", "set"]:
                self.night = json.loads(payload) if payload else None
            case ["theme", "set"]:
                self.theme = payload.decode()
            case _:
                raise AssertionError(f"no such topic: {levels}")


class Bridge:
    """A preview's picture is `PNG of <display>: <markup>`. While `deaf`, it takes no message."""

    def __init__(self, broker, topic="lcd2mqtt/hall", **displays):
        self.topic = topic
        self.displays = {key: Display(info) for key, info in displays.items()}
        self.version = "0.1.0"
        self.connected = False
        self.deaf = False
        self.setup = None  # as in the first release; else a `Setup`
        self._broker = broker
        self._reported = {}
        broker.bridges.append(self)

    def __getitem__(self, display_id):
        return self.displays[display_id]

    @property
    def info(self):
        displays = {key: display.info for key, display in self.displays.items()}
        setup = {"setup": self.setup.info} if self.setup else {}
        return {"protocol": 1, "version": self.version, "displays": displays, **setup}

    def connect(self):
        self.connected, self._reported = True, {}
        self.report()

    def stop(self, *, forget=False):
        self.connected = False
        self._send("status", "offline")
        if forget:
            self.displays = {key: Display(old.info) for key, old in self.displays.items()}

    def report(self):
        reports = {"info": json.dumps(self.info)}
        for key, display in self.displays.items():
            reports[f"{key}/state"] = json.dumps(display.state)
            reports[f"{key}/health"] = json.dumps(display.health)
            reports[f"{key}/status"] = "online" if display.online else "offline"
        reports["status"] = "online"
        for topic, payload in reports.items():
            if self._reported.get(topic) != payload:
                self._send(topic, payload)
        self._reported = reports

    def _send(self, subtopic, payload):
        if problem := contract.problem(subtopic, payload.encode()):
            self._broker.problems.append(problem)
        self._broker.publish(f"{self.topic}/{subtopic}", payload, contract.find(subtopic).retained)

    def receive(self, topic, payload):
        key, *levels = topic.removeprefix(f"{self.topic}/").split("/")
        if self.deaf or key not in ("setup", *self.displays):
            return
        if key == "setup":
            request = json.loads(payload)
            reply = self.setup.answer(**request)
            reply |= {"id": request["id"], "ok": "error" not in reply}
            self._send("reply", json.dumps(reply))
            self.report()
        elif levels == ["preview", "get"]:
            request = keys(payload, "id")
            picture = (
                f"PNG of {key}: {request.get('blocks') or request.get('content', 'the glass')}"
            )
            picture += f" in {[*request['color'].values()]}" if "color" in request else ""
            if request.keys() >= {"watch", "content"}:
                mistakes = re.findall("<nope>", request["content"])
                self._send(f"{key}/preview/{request['id']}/mistakes", json.dumps(mistakes))
            # This picture is no real PNG file, so it cannot pass the contract.
            self._broker.publish(f"{self.topic}/{key}/preview/{request['id']}/png", picture)
        else:
            self.displays[key].apply(levels, payload)
            self.report()


class Setup:
    """A bridge's set-up, where one ROM follows another. `error` refuses every request."""

    def __init__(self, bridge, *addresses):
        self.bridge, self.addresses = bridge, list(addresses)
        self.open, self.error, self.trying, self.saved = True, None, None, {}
        self.renews, self.timeout, self.renewals = True, None, 0
        bridge.setup = self

    @property
    def info(self):
        return {"open": self.open, "displays": list(self.saved)} | (
            {"abilities": ["renew"]} if self.renews else {}
        )

    def answer(self, do, display=None, settings=None, timeout=None, **_):
        assert self.renews or (do != "renew" and timeout is None)
        if do == "renew":
            self.renewals += 1
            return {} if self.trying else {"error": "No pattern is up"}
        if self.error:
            return {"error": self.error}
        if do == "scan":
            return {"found": list(map(self.found, self.addresses)), "trouble": ["Bus 3 is [odd]"]}
        if do == "get":
            return {"settings": self.saved[display]}
        self.trying, self.timeout = settings if do == "try" else None, timeout
        if do == "save":
            self.saved[display] = settings
            columns = int(settings["size"].partition("x")[0])
            info = keyed(DESK) | {"name": settings["name"], "columns": columns}
            self.bridge.displays.setdefault(display, Display(info)).info = info
        elif do == "remove":
            del self.saved[display], self.bridge.displays[display]
        elif do == "try":
            remedies = [
                {"symptom": "letters", "advice": None, "settings": settings | {"rom": "A02"}},
                {"symptom": "blank", "advice": "Turn the screw", "settings": None},
            ]
            return {"picture": "UE5H", "remedies": [each | {"seen": "Odd"} for each in remedies]}
        return {}

    def found(self, address):
        sizes = [{"size": size, "address": address} for size in ("16x2", "20x4")]
        user = next((key for key, kept in self.saved.items() if kept["address"] == address), None)
        kinds = [{"looks": "Text", "settings": sizes}, {"looks": "OLED", "settings": sizes[:1]}]
        return {
            "bus": 1,
            "address": address,
            "modules": ["hd44780"],
            "kinds": kinds,
            "used_by": user,
        }
