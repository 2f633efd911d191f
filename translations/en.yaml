# The labels of the Home Assistant app's options, which config.yaml defines.
configuration:
  displays:
    name: Displays
    description: For modules on SPI, GPIO, USB or a framebuffer. For one on I2C or on an ESPHome node, use Add display in the lcd2mqtt integration instead.
    fields:
      id:
        name: ID
        description: Part of its topics, made of a-z, 0-9, _ and -. A new ID makes a new device.
      name:
        name: Name
        description: What Home Assistant calls it.
      module:
        name: Module
        description: For the common 16x2 and 20x4 character displays, choose hd44780. For a color screen or e-paper, choose screen.
      size:
        name: Size
        description: The columns and rows of a character display, such as 16x2.
      connection:
        name: Connection
        description: For the common I2C backpack, choose pcf8574. For a module on USB, choose serial. For a screen, choose esphome or framebuffer.
      bus:
        name: Bus
        description: The number of the I2C or SPI bus. If empty, I2C bus 1 or SPI bus 0.
      node:
        name: Node
        description: The ID of the ESPHome node that it is wired to, in place of a bus. The connection esphome needs one.
      address:
        name: I2C address
        description: Most backpacks are at 0x27 or 0x3F, and most OLEDs at 0x3C. If empty, the module's usual one.
      wiring:
        name: Wiring
        description: "Other keys of the connection, with commas between them, such as a0: 24, reset: 25. For serial, give the port, such as device: /dev/ttyUSB0. A framebuffer uses device: /dev/fb0 unless you give another."
      settings:
        name: Settings
        description: "Other keys of the display, with commas between them, such as rom: A02, backlight: false"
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
    description: Seldom needed. The app already has I2C buses 0 to 31, SPI buses 0 and 1, GPIO, serial ports and framebuffers 0 to 2. It does not start while a device in this list is missing.
