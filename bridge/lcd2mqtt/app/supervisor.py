"""Asks Home Assistant's Supervisor for the broker's login, and to turn the watchdog on."""

import json
import logging
import os
import urllib.error
import urllib.request
from http.client import HTTPException
from pathlib import Path
from typing import Any

from lcd2mqtt.common.errors import BrokerError, ConfigError

_LOGGER = logging.getLogger(__name__)
_TIMEOUT_SECONDS = 10


class Supervisor:
    """A client for the Supervisor's API at `url`."""

    def __init__(self, url: str) -> None:
        self._url = url
        self._token = os.environ.get("SUPERVISOR_TOKEN", "")
        self._opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))
        self._login: dict[str, Any] | None = None

    def broker_login(self) -> dict[str, Any]:
        """Return the broker's address and login.

        They change when the broker's app is reinstalled.
        """
        try:
            service = self._call("services/mqtt")["data"]
            login = {key: service.get(key) for key in ("host", "port", "username", "password")}
            self._login = {**login, "tls": service.get("ssl", False)}
        except urllib.error.HTTPError as error:
            error.close()
            if error.code in (401, 403) and self._login is None:
                raise ConfigError(
                    f"the Supervisor refused to give the broker's login ({error}); "
                    "restart the app, or name a broker in its options"
                ) from None
            cause = "start the Mosquitto broker app, or name a broker in this app's options"
        except (OSError, HTTPException, ValueError, KeyError) as error:
            cause = f"the Supervisor does not answer ({error})"
        # Otherwise try the last known login, since the Supervisor may be updating.
        if self._login is None:
            raise BrokerError(cause)
        return self._login

    def turn_watchdog_on(self, done: Path) -> None:
        """Ask for the app to be restarted if it fails.

        Ask only once, so the user can turn that off.
        """
        if done.exists() or not self._token:
            return
        try:
            self._call("addons/self/options", {"watchdog": True})
            done.touch()
        except (OSError, HTTPException, ValueError) as error:
            _LOGGER.warning("turn on Watchdog on the app's page; doing so here failed: %s", error)

    def _call(self, path: str, body: object = None) -> Any:
        request = urllib.request.Request(
            f"{self._url}/{path}",
            None if body is None else json.dumps(body).encode(),
            {"Authorization": f"Bearer {self._token}", "Content-Type": "application/json"},
        )
        with self._opener.open(request, timeout=_TIMEOUT_SECONDS) as response:
            return json.load(response)
