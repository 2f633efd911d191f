# Lets an lcd2mqtt bridge draw on any display of this node: see docs/screens.md.
# The display needs these three lines:
#
#   update_interval: never
#   auto_clear_enabled: false
#   lambda: return;
#
# Home Assistant offers these actions to every user, so the node checks each request whole before
# it draws. A rectangle is base64 of these codes, for RGB565 pixels in reading order:
#
#   00nnnnnn         the last pixel again, n+1 times   } if n is 63, the next byte
#   01nnnnnn         n+1 pixels as in the row above    } is added to the count
#   1sssssss         the colour in slot s (0-126)
#   11111111 HH LL   a new colour, which takes the next slot in turn
#
# In each request the slots, the last pixel and the row above start black.
# The answer is "ok", or "failed", "busy", "outside", "long" or "malformed".
esphome:
  min_version: 2025.12.0  # for api.respond

substitutions:
  # The ids of the node's own components. Only the display is required.
  lcd2mqtt_display: panel
  lcd2mqtt_touchscreen: nullptr
  lcd2mqtt_backlight: nullptr
  lcd2mqtt_deep_sleep: nullptr
  # The rows that the driver gets at once: 2, 4 or 8, and not less than its draw_rounding.
  lcd2mqtt_rows: "2"
  # The most letters in a rectangle. With this many, a whole message is under 2 KiB.
  lcd2mqtt_letters: "1960"

globals:
  - id: lcd2mqtt_result
    type: std::string
  # The number that the bridge gave to the picture that is showing; 0 if it is not known.
  - id: lcd2mqtt_picture
    type: int
  - id: lcd2mqtt_drawn
    type: bool
  # ESPHome does not say which driver a display has, but the methods of its class do.
  - id: lcd2mqtt_kind
    type: std::function<std::string()>
    initial_value: |-
      [] {
        return [](auto *driver) {
          // E-paper on which black is ink: epaper_spi, and Waveshare's panels with seven colours.
          if constexpr (requires { driver->is_updating(); }) return "paper";
          if constexpr (requires { driver->color_to_hex(Color()); }) return "paper";
          // E-paper on which white is ink: the rest of waveshare_epaper.
          if constexpr (requires { driver->deep_sleep(); }) return "ink";
          // max7219digit shows its buffer all the time, and update() would erase it.
          if constexpr (requires { driver->scroll_left(); }) return "live";
          return "plain";
        }(::${lcd2mqtt_display});
      }

text_sensor:
  # The number of touches so far, then where the last one began and ended, in 1/1000 of the screen.
  - platform: template
    id: lcd2mqtt_touch
    name: lcd2mqtt touch
    update_interval: never
    disabled_by_default: true
    entity_category: diagnostic

script:
  # Some e-paper drivers stop the node during a refresh, so the answer is sent first.
  - id: lcd2mqtt_refresh
    then:
      - delay: 50ms
      - lambda: static_cast<display::Display *>(::${lcd2mqtt_display})->update();
      - wait_until:
          lambda: |-
            return [](auto *driver) {
              if constexpr (requires { driver->is_updating(); }) return !driver->is_updating();
              return true;
            }(::${lcd2mqtt_display});
      - delay: 1s  # so that no caller can keep the panel refreshing without a pause
  - id: lcd2mqtt_fall_asleep
    then:
      - delay: 100ms
      - script.wait: lcd2mqtt_refresh
      - lambda: |-
          [](auto sleep) {
            if constexpr (requires { sleep->begin_sleep(false); }) sleep->begin_sleep(false);
          }(${lcd2mqtt_deep_sleep});

api:
  actions:
    - action: lcd2mqtt_screen
      then:
        - api.respond:
            # The protocol, width, height, type (1 binary, 2 grey, 3 colour), rows, letters, picture,
            # whether it sleeps, the kind of driver, a mistake in its set-up, and its light's name.
            error_message: !lambda |-
              #ifdef USE_TOUCHSCREEN
              [](touchscreen::Touchscreen *touchscreen) {
                static struct : touchscreen::TouchListener {
                  display::Display *screen = nullptr;
                  touchscreen::TouchPoint first, last;
                  unsigned count = 0;
                  bool down = false;
                  void touch(touchscreen::TouchPoint at) override { down = true, first = last = at; }
                  void update(const touchscreen::TouchPoints_t &all) override {
                    if (!all.empty()) last = all[0];
                  }
                  void release() override {
                    if (!std::exchange(down, false)) return;
                    const int width = screen->get_width(), height = screen->get_height();
                    char text[64];
                    snprintf(text, sizeof text, "%u %d %d %d %d", ++count, first.x * 1000 / width,
                             first.y * 1000 / height, last.x * 1000 / width, last.y * 1000 / height);
                    id(lcd2mqtt_touch).publish_state(text);
                  }
                } finger;
                if (touchscreen && !std::exchange(finger.screen, ::${lcd2mqtt_display}))
                  touchscreen->register_listener(&finger);
              }(${lcd2mqtt_touchscreen});
              #endif
              const bool lcd2mqtt_sleeps = [](auto sleep) {
                return requires { sleep->begin_sleep(false); };
              }(${lcd2mqtt_deep_sleep});
              const std::string lcd2mqtt_light = [](auto light) -> std::string {
                if constexpr (requires { light->get_name(); }) return light->get_name().c_str();
                return "";
              }(${lcd2mqtt_backlight});
              // mipi_spi silently drops pixels unless it is built for 16 bits, high byte first.
              auto takes_pixels = []<template<class, auto...> class Driver, class Pixel, auto MODE,
                                     bool HIGH_FIRST, auto... REST>(Driver<Pixel, MODE, HIGH_FIRST, REST...> *) {
                return sizeof(Pixel) == 2 && HIGH_FIRST;
              };
              const bool drops_pixels = [&](auto *driver) {
                if constexpr (requires { takes_pixels(driver); }) return !takes_pixels(driver);
                return false;
              }(::${lcd2mqtt_display});
              struct Settings : display::Display {
                using Display::auto_clear_enabled_;
                using Display::show_test_card_;
              };
              display::Display *screen = ::${lcd2mqtt_display};
              const std::string kind = id(lcd2mqtt_kind)();
              const char *mistake = screen->is_failed() ? "failed"
                  : drops_pixels ? "depth"
                  : screen->get_update_interval() != SCHEDULER_DONT_RUN ? "update_interval"
                  : kind == "live" ? "none"
                  : screen->*&Settings::show_test_card_ ? "lambda"
                  : screen->*&Settings::auto_clear_enabled_ ? "auto_clear" : "none";
              char about[112];
              snprintf(about, sizeof about, "1 %d %d %d ${lcd2mqtt_rows} ${lcd2mqtt_letters} %d %d %s %s ",
                       screen->get_width(), screen->get_height(), (int) screen->get_display_type(),
                       id(lcd2mqtt_picture), lcd2mqtt_sleeps, kind.c_str(), mistake);
              return about + lcd2mqtt_light;

    # Draws a rectangle. After "ok" comes the number of the picture that it was drawn over.
    - action: lcd2mqtt_draw
      variables: {left: int, top: int, width: int, height: int, data: string}
      then:
        - lambda: |-
            display::Display *screen = ::${lcd2mqtt_display};
            std::string &answer = id(lcd2mqtt_result);
            answer = "failed";
            if (screen->is_failed()) return;
            answer = "busy";
            if (id(lcd2mqtt_refresh).is_running() || id(lcd2mqtt_fall_asleep).is_running()) return;
            // Several drivers do not clip.
            answer = "outside";
            if (left < 0 || top < 0 || width < 1 || height < 1 || width > screen->get_width() - left ||
                height > screen->get_height() - top)
              return;
            // These limits keep the memory and the time of one request small.
            constexpr int rows = ${lcd2mqtt_rows}, letters = ${lcd2mqtt_letters};
            const int size = width * rows;
            answer = "long";
            if (data.size() > letters || size > std::min(letters / 4, 1024) || width * height > 20000) return;
            std::vector<uint16_t> strip(size);
            answer = "malformed";
            // The first pass only checks.
            for (bool drawing : {false, true}) {
              const char *at = data.c_str(), *end = at + data.size();
              while (end > at && end[-1] == '=') end--;
              unsigned bits = 0, held = 0;
              auto next = [&]() -> int {
                for (; held < 8; held += 6) {
                  if (at == end) return -1;
                  const char c = *at;
                  const int six = c >= 'a' && c <= 'z' ? c - 71 : c >= 'A' && c <= 'Z' ? c - 65
                                : c >= '0' && c <= '9' ? c + 4 : c == '+' ? 62 : c == '/' ? 63 : -1;
                  if (six < 0) return -1;
                  at++, bits = bits << 6 | six;
                }
                return bits >> (held -= 8) & 255;
              };
              uint16_t slots[127] = {}, pixel = 0;
              int slot = 0, filled = 0, y = top;
              for (int missing = width * height; missing;) {
                int code = next(), count = 1;
                if (code < 0) return;
                if (code == 255) {
                  const int high = next(), low = next();
                  if (high < 0 || low < 0) return;
                  pixel = slots[slot] = convert_big_endian<uint16_t>(high << 8 | low);
                  slot = (slot + 1) % 127;
                } else if (code >= 128) {
                  pixel = slots[code - 128];
                } else if ((count += code & 63) == 64) {
                  const int more = next();
                  if (more < 0) return;
                  count += more;
                }
                if (count > missing) return;
                missing -= count;
                while (drawing && count--) {
                  if (code >> 6 == 1) pixel = strip[filled >= width ? filled - width : filled + size - width];
                  strip[filled++] = pixel;
                  if (filled < size && (missing || count)) continue;
                  screen->draw_pixels_at(left, y, width, filled / width, (const uint8_t *) strip.data(),
                                         display::COLOR_ORDER_RGB, display::COLOR_BITNESS_565, true);
                  y += rows, filled = 0;
                  App.feed_wdt();
                }
              }
              if (at != end) return;
            }
            id(lcd2mqtt_drawn) = true;
            answer = "ok " + std::to_string(std::exchange(id(lcd2mqtt_picture), 0));
        - api.respond:
            success: !lambda return id(lcd2mqtt_result).rfind("ok", 0) == 0;
            error_message: !lambda return id(lcd2mqtt_result);

    # Shows what was drawn, and notes the picture's number. If nothing was drawn, it does nothing.
    - action: lcd2mqtt_show
      variables: {picture: int}
      then:
        - lambda: |-
            if (!std::exchange(id(lcd2mqtt_drawn), false)) return;
            id(lcd2mqtt_picture) = picture;
            display::Display *screen = ::${lcd2mqtt_display};
            const std::string kind = id(lcd2mqtt_kind)();
            if (kind == "plain") screen->update();
            if (kind == "paper" || kind == "ink") id(lcd2mqtt_refresh).execute();
        - api.respond:
            error_message: ok

    # Lets the node sleep once the panel has finished. It does nothing without lcd2mqtt_deep_sleep.
    - action: lcd2mqtt_sleep
      then:
        - lambda: |-
            if ([](auto sleep) { return requires { sleep->begin_sleep(false); }; }(${lcd2mqtt_deep_sleep}) &&
                !id(lcd2mqtt_fall_asleep).is_running())
              id(lcd2mqtt_fall_asleep).execute();
        - api.respond:
            error_message: ok
