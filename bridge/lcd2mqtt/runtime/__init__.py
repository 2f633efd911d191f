"""The running bridge: the threads, the state file and the service manager around the pure steps."""
