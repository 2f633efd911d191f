"""Opening and submitting the forms for a page."""

import pytest

FIELDS = {"name": "Mine", "displays": ["desk"], "template": "Hello"}


def in_sections(fields):
    top = {key: value for key, value in fields.items() if key in ("name", "template", "part")}
    return top | {"showing": {key: fields[key] for key in fields.keys() - top.keys()}}


@pytest.fixture
def submit(hass, home):
    async def submit(form, **fields):
        fields = in_sections(fields) if form["step_id"] == "page" else fields
        result = await hass.config_entries.subentries.async_configure(form["flow_id"], fields)
        await home.settle()
        return result

    return submit


async def add(hass, entry):
    handler = (entry.entry_id, "page")
    return await hass.config_entries.subentries.async_init(handler, context={"source": "user"})


async def edit(hass, entry, subentry):
    context = {"source": "reconfigure", "subentry_id": subentry.subentry_id}
    return await hass.config_entries.subentries.async_init(
        (entry.entry_id, "page"), context=context
    )


@pytest.fixture
async def editor(hass, entry, submit):
    return await submit(await add(hass, entry), displays=["desk"])


def suggested(form):
    fields = form["data_schema"].schema
    keys = [*fields, *(fields["showing"].schema.schema if "showing" in fields else ())]
    values = _suggestions(keys)
    if "part" in fields:
        values["part"] = _suggestions(fields["part"].schema.schema)
    return values


def _suggestions(keys):
    return {key.schema: key.description["suggested_value"] for key in keys if key.description}
