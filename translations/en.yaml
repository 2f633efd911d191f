# The labels of the Home Assistant app's options, which config.yaml defines.
configuration:
  displays:
    name: Displays
    description: For modules on SPI, GPIO or a framebuffer. Add one on I2C or on a node in the lcd2mqtt integration instead, with Add display.
    fields:
      id:
        name: ID
        description: Part of its topics, made of a-z, 0-9, _ and -. A new ID makes a new device.
      name:
        name: Name
        description: What Home Assistant calls it.
      module:
        name: Module
        description: The common 16x2 and 20x4 character displays are hd44780. Any colour screen or e-paper is screen.
      size:
        name: Size
        description: Columns and rows of an hd44780, such as 16x2.
      connection:
        name: Connection
        description: The common I2C backpack is pcf8574. A screen is on esphome or on a framebuffer.
      bus:
        name: Bus
        description: The number of the I2C or SPI bus. If empty, I2C bus 1 or SPI bus 0.
      node:
        name: Node
        description: The ID of the ESPHome node that it is wired to, in place of a bus.
      address:
        name: I2C address
        description: Most backpacks are at 0x27 or 0x3F, and most OLEDs at 0x3C. If empty, the module's usual one.
      wiring:
        name: Wiring
        description: "Other keys of the connection, with commas between them: a0: 24, reset: 25"
      settings:
        name: Settings
        description: "Other keys of the display, with commas between them: rom: A02, backlight: false"
  nodes:
    name: ESPHome nodes
    description: Nodes that have the lcd2mqtt package, for displays elsewhere in the house.
    fields:
      id:
        name: ID
        description: A name of your choice, made of a-z, 0-9, _ and -.
      host:
        name: Host
        description: Its IP address, or its name, such as kitchen.local.
      port:
        name: Port
      key:
        name: Encryption key
        description: The key under api, encryption in its YAML. Empty for a node that has none.
      setup:
        name: Add its displays from Home Assistant
  setup:
    name: Set-up from Home Assistant
    description: With auto, displays can be added and changed while there is none, and for ten minutes after each start. While that is so, anyone who can publish on the broker can do it.
  bridge_id:
    name: Bridge ID
    description: Part of every topic, and different for each bridge. A new ID makes new devices.
  mqtt:
    name: MQTT broker
    description: Leave the host empty to use the Mosquitto broker app, which needs no login here.
    fields:
      host:
        name: Host
      port:
        name: Port
      username:
        name: Username
      password:
        name: Password
      tls:
        name: TLS
      ca_file:
        name: Certificate authority
        description: A file in the ssl folder.
      cert_file:
        name: Client certificate
        description: A file in the ssl folder.
      key_file:
        name: Client key
        description: A file in the ssl folder.
      base_topic:
        name: Base topic
        description: Home Assistant discovers the bridge only under the default, lcd2mqtt.
  extra_devices:
    name: Extra devices
    description: Seldom needed. Buses other than I2C 0 to 31 and SPI 0 and 1; the app does not start while one listed here is absent.
