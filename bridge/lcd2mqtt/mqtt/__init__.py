"""Topics and payloads to typed commands, and state back out. docs/mqtt.md is the protocol."""
