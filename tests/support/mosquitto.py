"""A real Mosquitto on a loopback port."""

import base64
import getpass
import hashlib
import os
import socket
from collections.abc import Mapping
from dataclasses import dataclass
from pathlib import Path

import trustme

from scripts.toolbox import tools
from tests.support.process import Service, free_port


@dataclass(frozen=True)
class Certificates:
    """What a client needs. The names are those of the bridge's `tls` keys."""

    ca_file: Path
    cert_file: Path
    key_file: Path


class Mosquitto(Service):
    """Keeps its port over a restart, and loses its retained messages.

    `users` maps names to passwords and shuts anonymous clients out. `acl` is the text of an ACL
    file. `tls` serves a certificate for `server_names`, and sets `certificates`;
    `client_certificates` also demands one of each client.
    """

    host = "127.0.0.1"

    def __init__(
        self,
        folder: Path,
        *,
        extra_config: str = "",
        users: Mapping[str, str] | None = None,
        acl: str | None = None,
        tls: bool = False,
        client_certificates: bool = False,
        server_names: tuple[str, ...] = ("127.0.0.1", "localhost"),
        port: int | None = None,
    ) -> None:
        super().__init__(folder / "mosquitto.log")
        self.folder = folder
        self.port = port or free_port()
        self.certificates: Certificates | None = None
        self.sent_by_tests: set[tuple[str, bytes]] = set()  # each topic and payload of a `Client`
        lines = [
            f"user {getpass.getuser()}",  # or root would become a user who cannot read the folder
            "set_tcp_nodelay true",
            f"allow_anonymous {'false' if users else 'true'}",
            f"listener {self.port} {self.host}",
        ]
        if users:
            entries = "".join(f"{name}:{_hashed(password)}\n" for name, password in users.items())
            lines.append(f"password_file {self._write('passwords', entries)}")
        if acl is not None:
            lines.append(f"acl_file {self._write('acl', acl)}")
        if tls or client_certificates:
            lines += self._set_up_tls(server_names)
        if client_certificates:
            lines.append("require_certificate true")
        self._config = self._write("conf", "\n".join([*lines, extra_config, ""]))

    def start(self) -> None:
        self._spawn([tools.mosquitto(), "-c", self._config])
        self._wait_until(self._listening)

    def _listening(self) -> bool:
        with socket.socket() as probe:
            return probe.connect_ex((self.host, self.port)) == 0

    def _set_up_tls(self, server_names: tuple[str, ...]) -> list[str]:
        authority = trustme.CA()
        server = authority.issue_cert(*server_names)
        client = authority.issue_cert("client.example.org")

        def save(name: str, pem: trustme.Blob) -> Path:
            return self._write(f"{name}.pem", pem.bytes().decode())

        self.certificates = Certificates(
            save("ca", authority.cert_pem),
            save("client", client.cert_chain_pems[0]),
            save("client-key", client.private_key_pem),
        )
        return [
            f"cafile {self.certificates.ca_file}",
            f"certfile {save('server', server.cert_chain_pems[0])}",
            f"keyfile {save('server-key', server.private_key_pem)}",
        ]

    def _write(self, suffix: str, text: str) -> Path:
        path = self.folder / f"mosquitto.{suffix}"
        path.write_text(text, encoding="utf-8")
        path.chmod(0o600)
        return path


def _hashed(password: str) -> str:
    """Hash a password as mosquitto_passwd does."""
    salt, rounds = os.urandom(12), 101
    digest = hashlib.pbkdf2_hmac("sha512", password.encode(), salt, rounds)
    return f"$7${rounds}${base64.b64encode(salt).decode()}${base64.b64encode(digest).decode()}"
