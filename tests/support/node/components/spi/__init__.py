"""A pretend SPI bus for the host, so that ESPHome's real display drivers can run. For tests only.

Each device writes its bytes to ID.spi. Pins are `{spi: bus, number: N}`: 0 is data/command, 1 is
busy (high while the file `busy` exists), others do nothing.
"""

import esphome.codegen as cg
import esphome.config_validation as cv

from esphome import pins

CONF_SPI_MODE, TYPE_SINGLE, TYPE_QUAD, TYPE_OCTAL = "spi_mode", "single", "quad", "octal"
spi_ns = cg.esphome_ns.namespace("spi")
Bus, SPIDevice, Pin = (
    spi_ns.class_("Bus"),
    spi_ns.class_("SPIDevice"),
    spi_ns.class_("Pin", cg.GPIOPin),
)
CONFIG_SCHEMA = cv.Schema({cv.GenerateID(): cv.declare_id(Bus)})


async def to_code(config):
    cg.new_Pvariable(config["id"])


def spi_device_schema(*_, **__):
    return cv.Schema(
        {cv.Optional("cs_pin"): pins.gpio_output_pin_schema, cv.Optional(CONF_SPI_MODE): cv.string}
    )


def final_validate_device_schema(*_, **__):
    return lambda config: config


async def register_spi_device(device, config, **_):
    cg.add(device.set_trace(f"{config['id']}.spi"))


@pins.PIN_SCHEMA_REGISTRY.register(
    "spi", pins.gpio_base_schema(Pin, cv.int_).extend({cv.Required("spi"): cv.use_id(Bus)})
)
async def pin_to_code(config):
    return cg.new_Pvariable(config["id"], config["number"])
