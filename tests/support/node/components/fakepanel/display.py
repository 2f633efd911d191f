import esphome.codegen as cg
import esphome.config_validation as cv
from esphome.components import display

from . import fakepanel_ns

FakePanel = fakepanel_ns.class_("FakePanel", display.DisplayBuffer)

CONFIG_SCHEMA = display.FULL_DISPLAY_SCHEMA.extend({cv.GenerateID(): cv.declare_id(FakePanel)})


async def to_code(config):
    await display.register_display(cg.new_Pvariable(config["id"]), config)
