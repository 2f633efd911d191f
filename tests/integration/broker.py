"""A broker in memory, below Home Assistant's real MQTT integration.

The test plugin blocks sockets and owns the clock, so this takes the place of paho's client.
tests/e2e covers the same path with Mosquitto.
"""

from itertools import count
from types import SimpleNamespace

from paho.mqtt.client import MQTT_ERR_NO_CONN, MQTTMessage, topic_matches_sub
from paho.mqtt.packettypes import PacketTypes
from paho.mqtt.reasoncodes import ReasonCode

from tests.support import contract

SUCCESS = ReasonCode(PacketTypes.CONNACK, "Success")


class Broker:
    def __init__(self, home, client):
        self.up = True
        self.retained = {}
        self.bridges = []
        self.sent = []  # what Home Assistant has published: (topic, payload, retain)
        self.problems = []  # messages that break docs/asyncapi.yaml; any fails the test
        self.filters = set()
        self._home = home
        self._client = client
        self._ids = count(1)
        client.connect.side_effect = self._connect
        client.disconnect.side_effect = self._disconnect
        client.publish.side_effect = self._from_home_assistant
        client.subscribe.side_effect = self._subscribe
        client.unsubscribe.side_effect = self._unsubscribe

    def publish(self, topic, payload, retain=False):
        payload = payload.encode() if isinstance(payload, str) else payload or b""
        if not self.up:
            return
        if retain and payload:
            self.retained[topic] = payload
        elif retain:
            self.retained.pop(topic, None)
        wildcards = (each for each in self.filters if "+" in each or "#" in each)
        if topic in self.filters or any(topic_matches_sub(each, topic) for each in wildcards):
            self._deliver(topic, payload, retain=False)

    def stop(self, *, keep_retained=False):
        self.up = False
        if not keep_retained:
            self.retained.clear()
        for bridge in self.bridges:
            bridge.connected = False
        self._disconnect()

    def start(self):
        """Listen again. Each client returns in its own time."""
        self.up = True

    def admit_home_assistant(self):
        self._client.on_connect(self._client, None, None, SUCCESS)

    def take(self, topic_filter="lcd2mqtt/#"):
        """Give what Home Assistant has published since the last call, as (topic, text)."""
        sent, self.sent = self.sent, []
        return [(t, p.decode()) for t, p, _ in sent if topic_matches_sub(topic_filter, t)]

    def _later(self, *call):
        self._home.traffic = True
        self._home.hass.loop.call_soon(*call)

    def _connect(self, *_, **__):
        self._home.hass.loop.call_soon_threadsafe(self.admit_home_assistant)
        return 0

    def _disconnect(self):
        self.filters.clear()
        self._client.on_disconnect(self._client, None, None, SUCCESS)

    def _deliver(self, topic, payload, retain):
        message = MQTTMessage(topic=topic.encode())
        message.payload, message.retain = payload, retain
        self._later(self._client.on_message, self._client, None, message)

    def _acknowledge(self, handler, reason):
        self._later(handler, self._client, None, mid := next(self._ids), reason, None)
        return mid

    def _check(self, topic, payload):
        """Home Assistant may send only what the contract has and the display has announced."""
        bridges = [each for each in self.bridges if topic.startswith(f"{each.topic}/")]
        if bridges:
            subtopic = topic.removeprefix(f"{bridges[-1].topic}/")
            display = bridges[-1].displays.get(subtopic.partition("/")[0])
            problem = contract.problem(subtopic, payload, display and display.info["abilities"])
        else:
            problem = topic.startswith("lcd2mqtt/") and contract.problem(
                topic.split("/", 2)[2], payload
            )
        if problem:
            self.problems.append(problem)

    def _from_home_assistant(self, topic, payload, qos, retain, properties=None):
        if not self.up:
            return SimpleNamespace(rc=MQTT_ERR_NO_CONN, mid=0)
        payload = payload.encode() if isinstance(payload, str) else payload or b""
        self.sent.append((topic, payload, retain))
        self._check(topic, payload)
        self.publish(topic, payload, retain)
        for bridge in self.bridges:
            if bridge.connected and topic.startswith(f"{bridge.topic}/"):
                self._later(bridge.receive, topic, payload)
        return SimpleNamespace(rc=0, mid=self._acknowledge(self._client.on_publish, SUCCESS))

    def _subscribe(self, topics, qos=0, **_):
        mid = self._acknowledge(self._client.on_subscribe, [SUCCESS])
        for wanted, _qos in [(topics, qos)] if isinstance(topics, str) else topics:
            self.filters.add(wanted)
            for topic, payload in self.retained.items():
                if topic == wanted or ("+" in wanted and topic_matches_sub(wanted, topic)):
                    self._deliver(topic, payload, retain=True)
        return 0, mid

    def _unsubscribe(self, topics):
        self.filters.difference_update(topics)
        return 0, self._acknowledge(self._client.on_unsubscribe, [SUCCESS])
