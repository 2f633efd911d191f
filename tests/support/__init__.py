"""Real parts for tests and benchmarks: a broker, a client, the bridge and Home Assistant."""
