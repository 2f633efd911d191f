# The real firmware on Linux, with a pretend panel, and real drivers on a pretend SPI bus.
# In the usual build, the variable PANEL picks one. Only the package's substitutions differ
# between builds, so each further build compiles one file.
packages:
  lcd2mqtt: !include lcd2mqtt.yaml
  screen: !include lcd2mqtt-screen.yaml

substitutions:
  lcd2mqtt_touchscreen: finger
  lcd2mqtt_backlight: screen_light

esphome:
  name: node
  on_boot:
    priority: 1000
    then:
      - lambda: |-
          id(server).set_port(atoi(getenv("NODE_PORT")));
          const std::string name = getenv("PANEL");
          if (name == "clearing") id(fake).set_auto_clear(true);
          if (name == "polling") id(fake).set_update_interval(1000);
          if (name == "broken") id(fake).mark_failed();
          id(choice) = id(fake);
          if (name == "tft") id(choice) = id(tft);
          if (name == "bare") id(choice) = id(bare);

host:
logger: {level: WARN}
api: {id: server, reboot_timeout: 0s, batch_delay: 0ms}
external_components: [{source: components}]
i2c: {device: /dev/null, scan: false}
spi: {id: bus}
globals: [{id: choice, type: "display::Display *"}]

output: [{platform: template, id: led, type: float, write_action: []}]
light: [{platform: monochromatic, id: screen_light, name: Screen light, output: led}]
touchscreen: [{platform: fakepanel, id: finger, display: fake, file: touches, update_interval: 20ms}]

.bare: &bare
  update_interval: never
  auto_clear_enabled: false
  dc_pin: {spi: bus, number: 0, allow_other_uses: true}
.tft: &tft {platform: mipi_spi, model: ILI9341, rotation: 90}
.paper: &paper
  <<: *bare
  lambda: return;
  rotation: 90
  busy_pin: {spi: bus, number: 1, allow_other_uses: true}
  reset_pin: {spi: bus, number: 2, allow_other_uses: true}

display:
  - {id: fake, platform: fakepanel, update_interval: never, auto_clear_enabled: false}
  - {<<: [*tft, *bare], id: tft, lambda: return;}
  - {<<: [*tft, *bare], id: bare}
  - {<<: [*tft, *bare], id: eight, lambda: return;, color_depth: 8}
  - {<<: *paper, id: wave, platform: waveshare_epaper, model: 2.90inv2}
  - {<<: *paper, id: paper, platform: epaper_spi, model: waveshare-2.13in-v3}
