"""A real Home Assistant as a process, with the component copied in as HACS would.

It is the newest release. For the oldest, set TEST_HOME_ASSISTANT=homeassistant-oldest.
"""

import json
import os
import re
import shutil
import urllib.error
import urllib.parse
import urllib.request
from collections.abc import Mapping
from contextlib import ExitStack
from pathlib import Path
from typing import Any

import yaml
from websockets.sync.client import connect

from scripts.toolbox import tools
from scripts.toolbox.base import ROOT
from scripts.toolbox.environments import prepare
from tests.support.mosquitto import Mosquitto
from tests.support.offline import go_offline
from tests.support.process import TIMEOUT, Service, eventually, free_port

DOMAIN = "lcd2mqtt"
USERNAME = PASSWORD = "demo"
_ENVIRONMENT = os.environ.get("TEST_HOME_ASSISTANT", "homeassistant")
_OLDEST = _ENVIRONMENT == "homeassistant-oldest"
_TIMEOUT_SECONDS = 240.0  # for starting and stopping
_FLOWS = "/api/config/config_entries/flow"
_SUBENTRY_FLOWS = "/api/config/config_entries/subentries/flow"
_CONFIGURATION = {
    "homeassistant": {"name": "Home", "country": "GB", "time_zone": "UTC", "unit_system": "metric"},
    "frontend": {},
    "recorder": {},
    "history": {},
    "logbook": {},
}
# The editors save to these files, which a new installation's configuration includes.
_EDITED = {"automation": "[]", "script": "{}", "scene": "[]"}
_SAMPLE_HOME = Path(__file__).with_name("sample_home")
_FURNITURE = {
    "demo": {},
    "sample_home": {},
    "timer": {"pasta": {"name": "Pasta"}, "laundry": {"name": "Laundry in the cellar"}},
}
# Said of every custom integration.
_GREETING = "which has not been tested by Home Assistant"
# Said of every platform of every integration, as the language changes.
_OF_EVERY_PLATFORM = "Failed to load integration for translation: Invalid domain"
_direct = urllib.request.build_opener(urllib.request.ProxyHandler({}))


def download_and_go_offline() -> bool:
    """Call this before starting the broker, which has to share Home Assistant's namespace."""
    prepare(_ENVIRONMENT)
    tools.mosquitto()
    return go_offline()


def _filled_in(fields: list[dict[str, Any]]) -> dict[str, Any]:
    values = {}
    for field in fields:
        value = field.get("description", {}).get("suggested_value", field.get("default"))
        values[field["name"]] = _filled_in(field["schema"]) if "schema" in field else value
    return {name: value for name, value in values.items() if value is not None}


class HomeAssistant(Service):
    """Onboarded, and connected to the broker. `configuration` adds to configuration.yaml.

    A `furnished` one has the `demo` integration, two timers, and the sensors of `sample_home`.
    """

    stop_timeout = _TIMEOUT_SECONDS

    def __init__(
        self,
        folder: Path,
        broker: Mosquitto,
        *,
        configuration: Mapping[str, Any] | None = None,
        port: int | None = None,
        source: Path = ROOT,
        furnished: bool = False,
    ) -> None:
        super().__init__(folder / "output.log")
        self.folder = folder
        self.port = port or free_port()
        self.url = f"http://127.0.0.1:{self.port}"
        self.clients = ExitStack()  # what is closed at the end, such as a browser
        self._broker = broker
        self._token = ""
        shutil.copytree(
            source / "custom_components" / DOMAIN,
            folder / "custom_components" / DOMAIN,
            ignore=shutil.ignore_patterns("__pycache__"),
        )
        if furnished:
            shutil.copytree(_SAMPLE_HOME, folder / "custom_components" / _SAMPLE_HOME.name)
            configuration = {**_FURNITURE, **(configuration or {})}
        if _OLDEST:
            http = {"server_host": "127.0.0.1", "server_port": self.port}
            configuration = {"http": http, **(configuration or {})}
        settings = yaml.safe_dump({**_CONFIGURATION, **(configuration or {})})
        for domain, empty in _EDITED.items():
            (folder / f"{domain}s.yaml").write_text(empty, encoding="utf-8")
            settings += f"{domain} ui: !include {domain}s.yaml\n"
        (folder / "configuration.yaml").write_text(settings, encoding="utf-8")
        # An `http:` block in YAML is undone after five minutes, unless somebody confirms it.
        server = {
            "server_host": ["127.0.0.1"],
            "server_port": self.port,
            "cors_allowed_origins": [],
            "login_attempts_threshold": -1,
            "ip_ban_enabled": False,
            "ssl_profile": "intermediate_v6",
            "ssl_peer_certificate_remote": False,
            "use_x_frame_options": True,
            "created_at": "2026-01-01T00:00:00+00:00",
            "error": None,
            "error_message": None,
        }
        if not _OLDEST:
            self._store(
                "http", (3, 2), {"stable": server, "pending": None, "yaml_migration_done": True}
            )
        # These steps would add integrations that need the internet.
        self._store("onboarding", (4, 1), {"done": ["core_config", "analytics", "integration"]})

    def __exit__(self, *_: object) -> None:
        try:
            self.clients.close()
        finally:
            self.stop()

    def start(self) -> None:
        hass = prepare(_ENVIRONMENT) / "bin" / "hass"
        self._spawn(
            [hass, "--skip-pip", "--config", self.folder], env={**os.environ, "NO_COLOR": "1"}
        )
        first = not self._token
        if first:
            self._wait_until(lambda: self._poll("/api/onboarding"), timeout=_TIMEOUT_SECONDS)
            self._onboard()
        self._wait_until(
            lambda: self._poll("/api/core/state").get("state") == "RUNNING",
            timeout=_TIMEOUT_SECONDS,
        )
        if first:
            settings = {"set_client_cert": False, "set_ca_cert": "off", "transport": "tcp"}
            flow = self.request("POST", _FLOWS, {"handler": "mqtt"})
            self._finish(
                _FLOWS,
                flow,
                {
                    "broker": self._broker.host,
                    "port": self._broker.port,
                    **({} if _OLDEST else {"other_settings": settings}),
                },
            )

    def request(self, method: str, path: str, data: Mapping[str, Any] | None = None) -> Any:
        """Call the REST API."""
        body = None if data is None else json.dumps(data).encode()
        return json.loads(self._send(method, path, body))

    def download(self, path: str) -> bytes:
        return self._send("GET", path, None)

    def command(self, kind: str, **fields: Any) -> Any:
        """Call the WebSocket API."""
        with connect(
            f"ws://127.0.0.1:{self.port}/api/websocket", proxy=None, max_size=None
        ) as socket:
            for message in (
                {"type": "auth", "access_token": self._token},
                {"id": 1, "type": kind, **fields},
            ):
                socket.recv(TIMEOUT)
                socket.send(json.dumps(message))
            answer = json.loads(socket.recv(TIMEOUT))
        if not answer["success"]:
            raise RuntimeError(f"{kind}: {answer['error']}")
        return answer["result"]

    def call(self, action: str, **data: Any) -> None:
        self.request("POST", f"/api/services/{action.replace('.', '/')}", data)

    def set_state(self, entity_id: str, state: object, **attributes: Any) -> None:
        self.request(
            "POST", f"/api/states/{entity_id}", {"state": str(state), "attributes": attributes}
        )

    def state(self, entity_id: str) -> str | None:
        state: str | None = self._poll(f"/api/states/{entity_id}").get("state")
        return state

    def wait_for_state(self, entity_id: str, state: str) -> None:
        eventually(lambda: self.state(entity_id) == state, f"{entity_id} to be {state!r}")

    def confirm_discovery(self, bridge_id: str) -> str:
        """Wait for a bridge to be discovered, confirm it, and return its config entry's id."""

        def discovered() -> Any:
            flows = self.command("config_entries/flow/progress")
            topic = f"{DOMAIN}/{bridge_id}"
            return next((flow for flow in flows if flow["context"].get("unique_id") == topic), None)

        flow = eventually(discovered, f"the bridge {bridge_id} to be discovered")
        return str(self._finish(_FLOWS, flow, {})["result"]["entry_id"])

    def add_page(
        self, entry_id: str, name: str, template: str, *displays: str, **fields: Any
    ) -> None:
        """Go through the forms that add a page."""
        flow = self.request("POST", _SUBENTRY_FLOWS, {"handler": [entry_id, "page"]})
        self.request("POST", f"{_SUBENTRY_FLOWS}/{flow['flow_id']}", {"displays": displays})
        page = {"name": name, "template": template, "showing": {"displays": displays, **fields}}
        self._finish(_SUBENTRY_FLOWS, flow, page)

    def add_ready_made(self, entry_id: str, design: str, *entities: str, **more: Any) -> str:
        """Submit both forms as they open, but for these choices. Return the page's name."""
        flow = self.request("POST", _SUBENTRY_FLOWS, {"handler": [entry_id, "page"]})
        first = (
            _filled_in(flow["data_schema"]) | {"start_from": design, "entities": entities} | more
        )
        form = self.request("POST", f"{_SUBENTRY_FLOWS}/{flow['flow_id']}", first)
        if form["errors"]:
            raise RuntimeError(f"{design}: {form['errors']}")
        return str(self._finish(_SUBENTRY_FLOWS, flow, _filled_in(form["data_schema"]))["title"])

    def add_menu(self, entry_id: str, *entities: str, **more: Any) -> None:
        """Submit the form, for all displays."""
        flow = self.request("POST", _SUBENTRY_FLOWS, {"handler": [entry_id, "menu"]})
        fields = _filled_in(flow["data_schema"]) | {"entities": entities} | more
        self._finish(_SUBENTRY_FLOWS, flow, fields)

    def complaints(self) -> list[str]:
        """Return each warning and error in the log that comes from the component or names it."""
        records = re.split(r"^(?=\d{4}-\d\d-\d\d )", self.log, flags=re.M)
        return [
            record
            for record in records
            if re.match(r"\S+ \S+ (WARNING|ERROR|CRITICAL) ", record)
            and DOMAIN in record.replace(str(ROOT), "").replace(str(self.folder), "")
            and _GREETING not in record
            and _OF_EVERY_PLATFORM not in record
        ]

    def _finish(self, flows: str, flow: Mapping[str, Any], answers: Mapping[str, Any]) -> Any:
        result = self.request("POST", f"{flows}/{flow['flow_id']}", answers)
        if result["type"] != "create_entry":
            raise RuntimeError(f"The flow did not finish: {result}")
        return result

    def _onboard(self) -> None:
        client = {"client_id": f"{self.url}/"}
        user = {"name": "Demo", "username": USERNAME, "password": PASSWORD, "language": "en"}
        code = self.request("POST", "/api/onboarding/users", user | client)["auth_code"]
        form = urllib.parse.urlencode({"grant_type": "authorization_code", "code": code} | client)
        self._token = json.loads(self._send("POST", "/auth/token", form.encode()))["access_token"]
        self._token = self.command("auth/long_lived_access_token", client_name="tests", lifespan=30)

    def _poll(self, path: str) -> Any:
        """Return the answer to a GET, or nothing while there is none."""
        try:
            return self.request("GET", path)
        except OSError:
            return {}

    def _send(self, method: str, path: str, body: bytes | None) -> bytes:
        headers = {"Authorization": f"Bearer {self._token}"} if self._token else {}
        request = urllib.request.Request(self.url + path, body, headers, method=method)
        try:
            with _direct.open(request, timeout=TIMEOUT) as response:
                return bytes(response.read())
        except urllib.error.HTTPError as error:
            with error:
                error.add_note(f"{method} {path}: {error.read().decode()}")
            raise

    def _store(self, key: str, version: tuple[int, int], data: Mapping[str, Any]) -> None:
        path = self.folder / ".storage" / key
        path.parent.mkdir(exist_ok=True)
        path.write_text(
            json.dumps(
                {"version": version[0], "minor_version": version[1], "key": key, "data": data}
            )
        )
