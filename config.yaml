# The manifest of the Home Assistant app (add-on); the bridge's own file is in docs/configuration.md.
# It stands at the top because the Supervisor builds the image from this file's folder alone, and
# the image needs pyproject.toml and bridge/. DOCS.md, translations/, icon.png and logo.png belong to
# it, and README.md is its page in the store.
name: lcd2mqtt
version: "0.3.0"
slug: lcd2mqtt
description: Shows Home Assistant on small displays, on this computer or on ESPHome nodes
url: https://example.org/lcd2mqtt
arch: [aarch64, amd64]
services: ["mqtt:want"]
map:
  - type: ssl
gpio: true
uart: true
# For framebuffers.
video: true
# For the I2C clock, which Docker hides.
devicetree: true
# The Supervisor passes over those that are absent, whereas an absent one of `extra_devices` stops
# the app. A USB adapter takes the first number after the board's own buses.
devices:
  - /dev/i2c-0
  - /dev/i2c-1
  - /dev/i2c-2
  - /dev/i2c-3
  - /dev/i2c-4
  - /dev/i2c-5
  - /dev/i2c-6
  - /dev/i2c-7
  - /dev/i2c-8
  - /dev/i2c-9
  - /dev/i2c-10
  - /dev/i2c-11
  - /dev/i2c-12
  - /dev/i2c-13
  - /dev/i2c-14
  - /dev/i2c-15
  - /dev/i2c-16
  - /dev/i2c-17
  - /dev/i2c-18
  - /dev/i2c-19
  - /dev/i2c-20
  - /dev/i2c-21
  - /dev/i2c-22
  - /dev/i2c-23
  - /dev/i2c-24
  - /dev/i2c-25
  - /dev/i2c-26
  - /dev/i2c-27
  - /dev/i2c-28
  - /dev/i2c-29
  - /dev/i2c-30
  - /dev/i2c-31
  - /dev/spidev0.0
  - /dev/spidev0.1
  - /dev/spidev1.0
  - /dev/spidev1.1
  - /dev/spidev1.2
  - /dev/fb0
  - /dev/fb1
  - /dev/fb2
  - /dev/input/event0
  - /dev/input/event1
  - /dev/input/event2
  - /dev/input/event3
  - /dev/input/event4
  - /dev/input/event5
  - /dev/input/event6
  - /dev/input/event7
options:
  displays: []
  nodes: []
  setup: auto
  bridge_id: homeassistant
  mqtt: {}
  extra_devices: []
schema:
  displays:
    # Unlike `str`, `match` also takes what YAML has read as a number, such as 0x27 or 2004.
    - id: match(^[a-z0-9_-]+$)
      name: str?
      module: list(MC42005B6W-SPR|AMC2004AR-B-Y6WFDY-I2C|MC20805A6W-SPTLYI|MCCOG128064C6W-FPTLW|MTG-S12232AFYHSAY|hd44780|rgb1602|st7032|adafruit-plate|sed1520|st7567|uc1701|ssd1306|sh1106|ssd1309|sh1107|pcd8544|st7920|matrix-orbital|adafruit-usb|screen)
      size: match(.*)?
      connection: list(pcf8574|mcp23008|gpio|i2c|spi|mcp23017|serial|esphome|framebuffer)
      bus: int(0,)?
      node: str?
      address: match(.*)?
      wiring: str?
      settings: str?
  nodes:
    - id: match(^[a-z0-9_-]+$)
      host: str
      port: port?
      key: password?
      setup: bool?
  setup: list(auto|open|closed)?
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
