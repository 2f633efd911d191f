# Waveshare's 2.9 inch e-paper on its ESP32 driver board: 296x128.
# Keep lcd2mqtt-screen.yaml beside this file, and the secrets in secrets.yaml.
packages:
  lcd2mqtt: !include lcd2mqtt-screen.yaml

substitutions:
  lcd2mqtt_display: panel
  # On a battery, remove the # from the next line and from `deep_sleep` below.
  # lcd2mqtt_deep_sleep: battery_sleep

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
  encryption:
    key: !secret kitchen_key

ota:
  - platform: esphome
    password: !secret ota_password

logger:

spi:
  clk_pin: GPIO13
  mosi_pin: GPIO14

display:
  - platform: waveshare_epaper
    id: panel
    model: 2.90inv2-r2  # or 2.90inv2, for an older panel
    cs_pin: GPIO15
    dc_pin: GPIO27
    reset_pin: GPIO26
    busy_pin: GPIO25
    rotation: 90
    full_update_every: 30
    update_interval: never
    auto_clear_enabled: false
    lambda: return;

# deep_sleep: {id: battery_sleep, sleep_duration: 15min, run_duration: 60s}
