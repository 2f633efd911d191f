"""`python -m lcd2mqtt`."""

from lcd2mqtt.cli import main

main()
