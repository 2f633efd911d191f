# The GeekMagic SmallTV: 240x240. Check that yours has an ESP8266; some have an ESP32.
# Keep lcd2mqtt-screen.yaml beside this file, and the secrets in secrets.yaml.
packages:
  lcd2mqtt: !include lcd2mqtt-screen.yaml

substitutions:
  lcd2mqtt_display: panel
  lcd2mqtt_backlight: screen_light

esphome:
  name: kitchen

esp8266:
  board: esp12e

wifi:
  ssid: !secret wifi_ssid
  password: !secret wifi_password
  power_save_mode: none  # or each call waits for the radio to wake

api:
  encryption:
    key: !secret kitchen_key

ota:
  - platform: esphome
    password: !secret ota_password

logger:

spi:
  clk_pin: GPIO14
  mosi_pin: GPIO13

display:
  - platform: mipi_spi
    id: panel
    model: GEEKMAGIC-SMALLTV
    spi_mode: MODE3
    buffer_size: 12%  # lcd2mqtt does not use this buffer, so keep it small
    update_interval: never
    auto_clear_enabled: false
    lambda: return;

output:
  - platform: esp8266_pwm
    id: screen_led
    pin: GPIO5
    inverted: true

light:
  - platform: monochromatic
    id: screen_light
    name: Screen light
    output: screen_led
    restore_mode: ALWAYS_ON
