# The Cheap Yellow Display (ESP32-2432S028): 320x240, with touch.
# Keep lcd2mqtt-screen.yaml beside this file, and the secrets in secrets.yaml.
packages:
  lcd2mqtt: !include lcd2mqtt-screen.yaml

substitutions:
  lcd2mqtt_display: panel
  lcd2mqtt_backlight: screen_light
  lcd2mqtt_touchscreen: touch_panel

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
  - id: display_bus
    clk_pin: GPIO14
    mosi_pin: GPIO13
  - id: touch_bus
    clk_pin: GPIO25
    mosi_pin: GPIO32
    miso_pin: GPIO39

display:
  - platform: mipi_spi
    id: panel
    model: ESP32-2432S028  # with two USB sockets, add -7789 or -9342
    spi_id: display_bus
    rotation: 90
    update_interval: never
    auto_clear_enabled: false
    lambda: return;

touchscreen:
  - platform: xpt2046
    id: touch_panel
    spi_id: touch_bus
    cs_pin: GPIO33
    interrupt_pin: GPIO36
    # These differ from board to board. `lcd2mqtt check` prints where each touch lands.
    calibration: {x_min: 280, x_max: 3860, y_min: 280, y_max: 3860}
    transform: {swap_xy: true}

output:
  - platform: ledc
    id: screen_led
    pin: GPIO21

light:
  - platform: monochromatic
    id: screen_light
    name: Screen light
    output: screen_led
    restore_mode: ALWAYS_ON
