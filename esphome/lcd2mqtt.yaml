# Lets an lcd2mqtt bridge drive the I2C displays on this node: see docs/esphome.md.
#
# Home Assistant offers these actions to every user, so the node checks each request whole before
# it touches the bus. A request is a run of steps, with bytes in hex:
#
#   w NN BB…   write NN bytes; with none, send the bare address
#   r NN BB…   write NN bytes, perhaps none, then read one
#
# The answer is "ok" and the bytes read, or "address", "malformed", "long", or "bus" and an error.
esphome:
  min_version: 2025.12.0  # for api.respond

substitutions:
  lcd2mqtt_addresses: "0x27, 0x3F, 0x3C, 0x3D"
  # ESPHome does not tell a lambda its bus's clock. This must not be less than that.
  lcd2mqtt_hertz: "100000"

i2c_device:
  # With several buses, give it an i2c_id. Its address is set anew for each request.
  - id: lcd2mqtt_device
    address: 0x27

globals:
  - id: lcd2mqtt_allowed
    type: std::vector<uint8_t>
    initial_value: |-
      [] {
        std::vector<uint8_t> allowed;
        char *end;
        for (const char *at = R"(${lcd2mqtt_addresses})"; *at; at++) {
          if (!isdigit(*at)) continue;
          long address = strtol(at, &end, 0);
          if (address >= 0x08 && address <= 0x77) allowed.push_back(address);
          at = end - 1;
        }
        return allowed;
      }()
  # The bytes of one request, addresses included: under 40 ms of the bus.
  - id: lcd2mqtt_budget
    type: size_t
    initial_value: "std::min(std::max(${lcd2mqtt_hertz} / 250, 140), 1200)"
  - id: lcd2mqtt_answer
    type: std::string
  - id: lcd2mqtt_heard_at
    type: uint32_t

binary_sensor:
  - platform: template
    id: lcd2mqtt_live
    name: Display bridge
    device_class: connectivity
    entity_category: diagnostic
    lambda: |-
      if (millis() - id(lcd2mqtt_heard_at) > 30000) id(lcd2mqtt_heard_at) = 0;
      return id(lcd2mqtt_heard_at) != 0;

api:
  actions:
    - action: lcd2mqtt_hello
      then:
        - api.respond:
            # The protocol, the clock, the bytes in a message and in a request, and the addresses.
            error_message: !lambda |-
              std::string about = "1 ${lcd2mqtt_hertz} 128 " + std::to_string(id(lcd2mqtt_budget));
              for (uint8_t address : id(lcd2mqtt_allowed)) about += " " + std::to_string(address);
              return about;

    - action: lcd2mqtt_i2c
      variables:
        address: int
        steps: string
      then:
        - lambda: |-
            std::string &answer = id(lcd2mqtt_answer);
            const auto &allowed = id(lcd2mqtt_allowed);
            if (std::find(allowed.begin(), allowed.end(), address) == allowed.end()) {
              answer = "address";
              return;
            }
            const char *text = steps.c_str();
            const size_t size = steps.size();
            auto byte_at = [&](size_t at) {
              uint8_t byte;
              return at + 2 <= size && parse_hex(text + at, 2, &byte, 1) == 2 ? byte : -1;
            };
            id(lcd2mqtt_device).set_i2c_address(address);
            answer = "ok";
            // The first pass only checks.
            for (bool sending : {false, true}) {
              size_t spent = 0;
              for (size_t at = 0; at < size;) {
                uint8_t message[128], got;
                const bool reads = text[at] == 'r';
                const int count = byte_at(at + 1);
                bool sound = (reads || text[at] == 'w') && count >= 0;
                spent += 1 + count + 2 * reads;
                if (sound && (count > (int) sizeof message || spent > id(lcd2mqtt_budget))) {
                  answer = "long";
                  return;
                }
                at += 3;
                for (int n = 0; sound && n < count; n++, at += 2) {
                  const int byte = byte_at(at);
                  sound = byte >= 0;
                  message[n] = byte;
                }
                if (!sound) {
                  answer = "malformed";
                  return;
                }
                if (!sending) continue;
                if (int error = id(lcd2mqtt_device).write_read(message, count, &got, reads)) {
                  answer = "bus " + std::to_string(error);
                  return;
                }
                if (reads) answer += " " + std::to_string(got);
              }
            }
            id(lcd2mqtt_heard_at) = std::max<uint32_t>(millis(), 1);
        - api.respond:
            success: !lambda return id(lcd2mqtt_answer).rfind("ok", 0) == 0;
            error_message: !lambda return id(lcd2mqtt_answer);
