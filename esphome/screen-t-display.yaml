# The LilyGO T-Display: 240x135, with two buttons for the `keys` of the bridge.
# Keep lcd2mqtt-screen.yaml beside this file, and the secrets in secrets.yaml.
packages:
  lcd2mqtt: !include lcd2mqtt-screen.yaml

substitutions:
  lcd2mqtt_display: panel
  lcd2mqtt_backlight: screen_light

esphome:
  name: kitchen

esp32:
  variant: esp32
  framework:
    type: esp-idf

wifi:
  ssid: !secret wifi_ssid
  password: !secret wifi_password
  power_save_mode: none  # or each call waits for the radio to wake

api:
  batch_delay: 0ms  # or the second of two quick touches can be lost
  encryption:
    key: !secret kitchen_key

ota:
  - platform: esphome
    password: !secret ota_password

logger:

spi:
  clk_pin: GPIO18
  mosi_pin: GPIO19

display:
  - platform: mipi_spi
    id: panel
    model: T-DISPLAY
    rotation: 90
    update_interval: never
    auto_clear_enabled: false
    lambda: return;

output:
  - platform: ledc
    id: screen_led
    pin: GPIO4

light:
  - platform: monochromatic
    id: screen_light
    name: Screen light
    output: screen_led
    restore_mode: ALWAYS_ON

binary_sensor:
  - platform: gpio
    name: Button down
    pin: {number: GPIO0, inverted: true, mode: INPUT_PULLUP}
  - platform: gpio
    name: Button select
    pin: {number: GPIO35, inverted: true}
