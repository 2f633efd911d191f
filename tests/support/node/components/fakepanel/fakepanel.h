#pragma once

#include <unistd.h>

#include <cstdio>
#include <fstream>
#include <string>
#include <vector>

#include "esphome/components/display/display_buffer.h"
#include "esphome/core/defines.h"
#include "esphome/core/hal.h"
#ifdef USE_TOUCHSCREEN
#include "esphome/components/touchscreen/touchscreen.h"
#endif

namespace esphome::fakepanel {

// The variables WIDTH, HEIGHT and BINARY describe it. Each update() replaces panel.ppm, and then
// adds a line to panel.log: the pixels drawn since the last update, and those that missed.
class FakePanel : public display::DisplayBuffer {
 public:
  FakePanel()
      : width_(atoi(getenv("WIDTH"))), height_(atoi(getenv("HEIGHT"))), binary_(getenv("BINARY")),
        rgb_(width_ * height_ * 3) {}

  // The host has no deep sleep, so this stands in for that component too.
  void begin_sleep(bool) { _exit(0); }

  display::DisplayType get_display_type() override {
    return binary_ ? display::DISPLAY_TYPE_BINARY : display::DISPLAY_TYPE_COLOR;
  }

  void update() override {
    do_update_();
    std::ofstream("panel.new", std::ios::binary) << "P6\n" << width_ << ' ' << height_ << "\n255\n"
                                                 << std::string_view(rgb_.data(), rgb_.size());
    std::rename("panel.new", "panel.ppm");
    std::ofstream("panel.log", std::ios::app) << drawn_ << ' ' << missed_ << '\n';
    drawn_ = missed_ = 0;
  }

 protected:
  int get_width_internal() override { return width_; }
  int get_height_internal() override { return height_; }

  void draw_absolute_pixel_internal(int x, int y, Color color) override {
    if (x < 0 || y < 0 || x >= width_ || y >= height_) {
      missed_++;
      return;
    }
    // As on an SSD1306, anything but pure black is lit.
    if (binary_ && color.is_on()) color = Color(255, 255, 255);
    char *pixel = &rgb_[(y * width_ + x) * 3];
    pixel[0] = color.r, pixel[1] = color.g, pixel[2] = color.b;
    drawn_++;
  }

  const int width_, height_;
  const bool binary_;
  std::vector<char> rgb_;
  unsigned drawn_{}, missed_{};
};

#ifdef USE_TOUCHSCREEN
// Append lines to `file`; each poll takes one. "x y" is a finger at that pixel, and a poll that
// finds an empty line, or none, lifts it. So one line is a tap, and several are a hold or a swipe.
class FakeTouch : public touchscreen::Touchscreen {
 public:
  explicit FakeTouch(std::string file) : file_(std::move(file)) {}

  void setup() override {
    // Half pixels, so that ESPHome's rounding down lands on the pixel that was named.
    if (x_raw_max_ == x_raw_min_) set_calibration(-1, 2 * display_width_ - 1, -1, 2 * display_height_ - 1);
  }

 protected:
  void update_touches() override {
    std::ifstream touches(file_);
    std::string line;
    if (!std::getline(touches.seekg(taken_), line) || touches.eof()) return;
    taken_ += line.size() + 1;
    int x, y;
    if (std::sscanf(line.c_str(), "%d %d", &x, &y) == 2) add_raw_touch_position_(0, 2 * x, 2 * y);
  }

  const std::string file_;
  std::streamoff taken_{};
};
#endif

}  // namespace esphome::fakepanel
