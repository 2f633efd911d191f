# The manifest of the Home Assistant app (add-on); the bridge's own file is in docs/configuration.md.
# It stands at the top because the Supervisor builds the image from this file's folder alone, and
# the image needs pyproject.toml and bridge/. DOCS.md and translations/ belong to it.
name: lcd2mqtt
version: "0.1.0"
slug: lcd2mqtt
description: Shows Home Assistant on small LCDs that are wired to this computer
url: https://example.org/lcd2mqtt
arch: [aarch64, amd64]
stage: experimental
services: ["mqtt:want"]
map:
  - type: ssl
gpio: true
# The Supervisor passes over those that the board lacks.
devices:
  - /dev/i2c-0
  - /dev/i2c-1
  - /dev/i2c-2
  - /dev/i2c-3
  - /dev/spidev0.0
  - /dev/spidev0.1
options:
  displays:
    - id: desk
      module: hd44780
      size: 20x4
      connection: pcf8574
      address: "0x27"
  bridge_id: homeassistant
  mqtt: {}
  extra_devices: []
schema:
  displays:
    # Unlike `str`, `match` also takes what YAML has read as a number, such as 0x27 or 2004.
    - id: match(^[a-z0-9_-]+$)
      name: str?
      module: list(MC42005B6W-SPR|AMC2004AR-B-Y6WFDY-I2C|MC20805A6W-SPTLYI|MCCOG128064C6W-FPTLW|MTG-S12232AFYHSAY|hd44780|sed1520|st7567|uc1701|ssd1306|sh1106)
      size: match(.*)?
      connection: list(pcf8574|mcp23008|i2c|spi|gpio)
      bus: int(0,)?
      address: match(.*)?
      wiring: str?
      settings: str?
  bridge_id: match(^[a-z0-9_-]+$)
  mqtt:
    host: str?
    port: port?
    username: str?
    password: password?
    tls: bool?
    ca_file: str?
    cert_file: str?
    key_file: str?
    base_topic: str?
  extra_devices:
    - device?
