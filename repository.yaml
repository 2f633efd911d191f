# Makes this repository one that Home Assistant's app store accepts.
name: lcd2mqtt
url: https://example.org/lcd2mqtt
