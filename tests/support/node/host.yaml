# The real firmware on Linux, with stand-ins for a backlight, two keys and an encoder.
packages:
  lcd2mqtt: !include lcd2mqtt.yaml

substitutions:
  lcd2mqtt_addresses: "0x27, 0x3F, 0x3C, 0x3D, 0x3E, 0x62, 0x20"

esphome:
  name: node
  on_boot:
    priority: 1000
    then:
      - lambda: id(server).set_port(atoi(getenv("NODE_PORT")));

host:

logger:
  level: WARN

api:
  id: server
  reboot_timeout: 0s
  batch_delay: 0ms
  actions:
    - action: press
      variables: {down: bool}
      then:
        - lambda: id(button_select).publish_state(down);
    - action: turn
      variables: {to: int}
      then:
        - lambda: id(knob).publish_state(to);

i2c:
  device: /dev/null
  scan: false

output:
  - platform: template
    id: led
    type: float
    write_action: []

light:
  - platform: monochromatic
    name: LCD light
    output: led

switch:
  - platform: template
    name: LCD switch
    optimistic: true

binary_sensor:
  - platform: template
    id: button_select
    name: Button select

sensor:
  - platform: template
    id: knob
    name: Knob
    update_interval: never
