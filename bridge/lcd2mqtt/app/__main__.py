"""`python -m lcd2mqtt.app`."""

from lcd2mqtt.app import main

main()
