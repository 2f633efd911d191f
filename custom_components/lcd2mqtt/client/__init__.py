"""Everything that talks to a bridge over MQTT."""
