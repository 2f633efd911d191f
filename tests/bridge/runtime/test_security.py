"""Logins, TLS and the documented ACL, against a real Mosquitto."""

from dataclasses import asdict

import pytest

from tests.support.bridge import Bridge
from tests.support.client import Client
from tests.support.docs import blocks
from tests.support.mosquitto import Mosquitto

B = "lcd2mqtt/hall"
USERS = {"hall": "s3cret-ü", "admin": "admin"}


def works(tmp_path, broker, mqtt, **login):
    with Client(broker, **login) as client, Bridge(tmp_path, broker, mqtt=mqtt) as bridge:
        client.wait_for(f"{B}/status", "online")
        client.publish(f"{B}/desk/text/set", "secure")
        bridge.wait_for("desk", "secure")
        return bridge.log + repr(client.messages())


def complaint(tmp_path, broker, mqtt):
    with Bridge(tmp_path, broker, mqtt=mqtt) as bridge:
        bridge.wait_for_log("still trying")
        assert bridge.stop() == 0
        return bridge.log


def test_a_login_works_and_its_password_goes_nowhere(tmp_path):
    with Mosquitto(tmp_path, users=USERS) as broker:
        mqtt = {"username": "hall", "password": USERS["hall"]}
        assert "s3cret" not in works(tmp_path, broker, mqtt, username="admin", password="admin")


@pytest.mark.parametrize(
    ("mqtt", "cause"),
    [
        ({"username": "hall", "password": "mistyped"}, "refused the user name or password"),
        ({}, "wants a login"),
    ],
)
def test_a_refused_login_says_so(tmp_path, mqtt, cause):
    with Mosquitto(tmp_path, users=USERS) as broker:
        log = complaint(tmp_path, broker, mqtt)
    assert cause in log
    assert "mistyped" not in log


def test_tls_with_a_client_certificate(tmp_path):
    with Mosquitto(tmp_path, client_certificates=True) as broker:
        assert "connected to" in works(tmp_path, broker, {"tls": asdict(broker.certificates)})


def test_tls_with_an_authority_alone(tmp_path):
    with Mosquitto(tmp_path, tls=True) as broker:
        tls = {"ca_file": broker.certificates.ca_file}
        assert "connected to" in works(tmp_path, broker, {"tls": tls})


@pytest.mark.parametrize(
    ("options", "tls", "cure"),
    [
        ({"tls": True}, True, "set mqtt.tls.ca_file to the authority"),
        ({"tls": True, "server_names": ("other.example.org",)}, "ca", "set mqtt.host to a name"),
        ({"client_certificates": True}, "ca", "set mqtt.tls.cert_file and key_file"),
        ({"tls": True}, False, "if that port takes TLS, set mqtt.tls"),
        ({}, True, "check that mqtt.port is its TLS port"),
    ],
)
def test_a_wrong_certificate_says_which(tmp_path, options, tls, cure):
    with Mosquitto(tmp_path, **options) as broker:
        tls = {"ca_file": broker.certificates.ca_file} if tls == "ca" else tls
        assert cure in complaint(tmp_path, broker, {"tls": tls})


def test_a_certificate_file_that_is_none_stops_the_start(tmp_path, broker):
    (tmp_path / "ca.pem").write_text("not PEM")
    with Bridge(tmp_path, broker, mqtt={"tls": {"ca_file": "ca.pem"}}) as bridge:
        assert bridge.process.wait() == 2
        assert "mqtt.tls.ca_file: expected PEM" in bridge.log


def test_the_documented_acl_confines_a_bridge_to_its_own_topics(tmp_path):
    (acl,) = blocks("docs/mqtt.md", "conf")
    login = {"username": "hall", "password": USERS["hall"]}
    with Mosquitto(tmp_path, users=USERS, acl=f"{acl}\nuser admin\ntopic readwrite #\n") as broker:
        works(tmp_path, broker, login, username="admin", password="admin")
        with (
            Client(broker, username="admin", password="admin") as admin,
            Client(broker, **login) as intruder,
        ):
            intruder.publish("lcd2mqtt/attic/desk/text/set", "x")
            admin.publish("alarm/code", "1234")
            intruder.publish(f"{B}/last", "x")
            for client in (admin, intruder):
                client.wait_for(f"{B}/last")
            assert admin.messages("lcd2mqtt/attic/#") == intruder.messages("alarm/#") == []
