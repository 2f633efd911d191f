# A node for lcd2mqtt on an ESP8266. Keep lcd2mqtt.yaml beside it, and the secrets in secrets.yaml.
packages:
  lcd2mqtt: !include lcd2mqtt.yaml

esphome:
  name: kitchen

esp8266:
  board: d1_mini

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

i2c:
  sda: D2
  scl: D1
  frequency: ${lcd2mqtt_hertz}Hz
  # Without this, a shorted SCL stalls the node for 1.5 s at each try. Raise it if a sensor on this
  # bus holds the clock for longer.
  timeout: 5ms

# Only for a backlight on a transistor. A backpack switches its own.
output:
  - platform: esp8266_pwm
    id: lcd_led
    pin: D5

light:
  - platform: monochromatic
    name: LCD light
    output: lcd_led
