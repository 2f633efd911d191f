"""What a page's Jinja becomes on its way to the bridge."""

from random import Random

import pytest
from homeassistant.helpers import template as ha_template

from custom_components.lcd2mqtt.pages.template.source import renamed
from custom_components.lcd2mqtt.pages.template.tracking import Failure, Renderer

MISSING_STATES = ["unknown", "unavailable", "None", "nan"]


@pytest.mark.parametrize("value", ["1.50", "21,5", "007", "[1,  2]", "True", "1e3", "  x "])
async def test_a_result_is_shown_as_written(home, bridge, show, value):
    await home.set("sensor.a", value)
    assert await show("{{ states('sensor.a') }}") == value
    await home.set("sensor.a", "other")
    await home.set("sensor.a", value)
    assert bridge["desk"].contents["Page"] == value


@pytest.mark.parametrize(
    ("template", "markup"),
    [
        ("1.50", "1.50"),
        ("   indented {{ 1 }}", "   indented 1"),
        ("\nsecond row {{ 2 }}", "\nsecond row 2"),
        ("a\r\n\r\n{{ 'b' }}\r\n", "a\n\nb"),
        (r"a\nb \\n", "a\nb \\n"),
        ("Zażółć 21.5°C", "Zażółć 21.5°C"),
        ("{% set x = 2 %}\n{# why #}\n  {% if x %}\nyes\n  {% endif %}\nend", "yes\nend"),
        ("a  {{- 'b' -}} \n c", "abc"),
        ("a\n{%- if true -%}\n b\n{%- endif %}", "ab"),
        ("{% for n in 'ab' %}\n{{ loop.index }}{{ n }}\n{% endfor %}", "1a\n2b"),
        ("{% for n in range(9) %}{% if n > 1 %}{% break %}{% endif %}{{ n }}{% endfor %}", "01"),
        ("{{ ['a', 'b'] | join('\\n') }}", "a\nb"),
        ("a{{ 'b' if false }}", "a"),
        ("{{ {'a': {'b': 1}}.a.b }}", "1"),
        ("{{ 1 +\n 2 }}", "3"),
        ("{% raw %}{{ x }}<fill>{% endraw %}", "{{ x }}<fill>"),
        ("{{ 1 < 2 }} {{ 'a<b' }}", "True a<lt>b"),
        ("{{ 'a1' | regex_replace('(?P<bar>1)', '2') }}", "a2"),
        ("{% macro a() %}{{ b() }}{% endmacro %}{% macro b() %}x{% endmacro %}{{ a() }}", "x"),
        ("{% macro m() %}({{ caller() }}){% endmacro %}{% call m() %}x{% endcall %}", "(x)"),
        (
            "{% set n = namespace(x=0) %}{% for i in [1] %}{% set n.x = 7 %}{% endfor %}{{ n.x }}",
            "7",
        ),
    ],
)
async def test_layout_and_jinja_are_kept(show, template, markup):
    assert await show(template) == markup


@pytest.mark.parametrize("missing", [*MISSING_STATES, None])
@pytest.mark.parametrize(
    ("template", "waiting", "arrived"),
    [
        ("In {{ states('sensor.a') }}°C", "In --°C", "In 21.5°C"),
        ("In {{ states('sensor.a') | float * 2 }}°C", "In --°C", "In 43.0°C"),
        ("In {{ states('sensor.a') | round(0) }}°C", "In --°C", "In 22°C"),
        ("In {{ states.sensor.a.state }}°C", "In --°C", "In 21.5°C"),
        ("<bar {{ states('sensor.a') }}>", "<bar -->", "<bar 21.5>"),
        ("{% set t = states('sensor.a') | int %}In {{ t }}", "--", "In 21"),
    ],
)
async def test_a_missing_source_is_two_dashes_until_it_comes(
    home, bridge, show, missing, template, waiting, arrived
):
    if missing:
        await home.set("sensor.a", missing)
    assert await show(template) == waiting
    assert not home.issues
    await home.set("sensor.a", "21.5")
    assert bridge["desk"].contents["Page"] == arrived


@pytest.mark.parametrize(
    ("expression", "shown"),
    [
        ("state_attr('sensor.a', 'absent')", "--"),
        ("state_attr('sensor.a', 'absent') + 1", "--"),
        ("state_attr('sensor.a', 'absent') | round(1)", "--"),
        ("states.sensor.a.attributes.absent", "--"),
        ("states('sensor.a', with_unit=True)", "-- W"),
        ("states('sensor.a') | float(0)", "0"),
        ("'Unknown Pleasures'", "Unknown Pleasures"),
    ],
)
async def test_other_ways_to_lack_a_value(home, show, expression, shown):
    await home.set("sensor.a", "unavailable", unit_of_measurement="W")
    assert await show(f"x {{{{ {expression} }}}}") == f"x {shown}"


@pytest.mark.parametrize(
    "template",
    [
        "<scroll>{{ states('sensor.song') }}",
        "{% set song = states('sensor.song') %}<scroll>{{ song }}",
        "{{ '<scroll>' ~ states('sensor.song') }}",
        "{{ '<scroll>%s' | format(states('sensor.song') | safe) }}",
        "{% macro row(text) %}<scroll>{{ text }}{% endmacro %}{{ row(states('sensor.song')) }}",
        "{% set row %}<scroll>{{ states('sensor.song') }}{% endset %}{{ row }}",
    ],
)
async def test_only_the_author_writes_tags(home, show, template):
    await home.set("sensor.song", r"<big>Hit <3 AC\nDC")
    assert await show(template) == r"<scroll><lt>big>Hit <lt>3 AC\nDC"


async def test_values_can_be_a_tags_arguments(home, show):
    await home.set("sensor.a", "42", icon="mdi:home")
    template = "<icon {{ state_attr('sensor.a', 'icon') }}><bar {{ states('sensor.a') }} max=50>"
    assert await show(template) == "<icon mdi:home><bar 42 max=50>"


async def test_the_author_can_trust_a_value(home, show):
    await home.set("input_text.note", r"<center>Hi\nthere")
    assert await show("{{ markup(states('input_text.note')) }}") == "<center>Hi\nthere"


async def test_an_imported_macro_is_a_value_unless_trusted(hass, show, tmp_path):
    hass.config.config_dir = str(tmp_path)
    (tmp_path / "custom_templates").mkdir()
    (tmp_path / "custom_templates/lcd.jinja").write_text("{% macro m() %}<fill>{% endmacro %}")
    await ha_template.async_load_custom_templates(hass)
    template = "{% from 'lcd.jinja' import m %}{{ m() }} {{ markup(m()) }}"
    assert await show(template) == "<lt>fill> <fill>"


async def test_a_template_that_raises_says_so_and_where(home, bridge, show, expected_log, caplog):
    expected_log.append("The template of the page Page fails: line 3: division by zero")
    await home.set("sensor.a", "4")
    assert await show("{% set a = 8 %}\nShare\n{{ a // states('sensor.a') | int }}") == "Share\n2"

    await home.set("sensor.a", "0")
    assert bridge["desk"].contents["Page"].startswith("Template error\nPage, template: line 3: ")
    [issue] = home.issues
    assert issue.translation_key == "template_failed"
    assert issue.translation_placeholders == {
        "page": "Page",
        "bridge": "hall",
        "error": "line 3: division by zero",
    }

    await home.set("sensor.a", "<big>")
    assert "int got invalid input '<lt>big>' but no default" in bridge["desk"].contents["Page"]
    assert "invalid input '<big>'" in home.issues[0].translation_placeholders["error"]
    assert caplog.text.count("The template of the page") == 1

    await home.set("sensor.a", "2")
    assert bridge["desk"].contents["Page"] == "Share\n4"
    assert not home.issues


@pytest.mark.parametrize(
    ("template", "cause"),
    [
        ("a\n{{ 1 + }}", "line 2: unexpected"),
        ("{{ 'x' * 17000 }}", "its result is 17014 bytes"),
        ("{{ 'x' * 300000 }}", "exceeded maximum size"),
        ("{% macro m() %}{{ m() }}{% endmacro %}{{ m() }}", "recursion"),
    ],
)
async def test_a_stored_template_that_cannot_work(home, show, expected_log, template, cause):
    expected_log += ["The template of the page", "Error while processing template"]
    assert cause in await show(template)
    assert cause in home.issues[0].translation_placeholders["error"]


async def test_a_condition_shows_and_hides_its_page(home, bridge, show):
    condition = "{{ states('sensor.power') | float > 5 }}"
    assert await show("{{ states('sensor.power') }} W", condition=condition) is None
    assert not home.issues
    for power, contents in [("9", {"Page": "9 W"}), ("1", {}), ("7", {"Page": "7 W"})]:
        await home.set("sensor.power", power)
        assert bridge["desk"].contents == contents
    await home.set("sensor.power", "unavailable")
    assert bridge["desk"].contents == {}


async def test_a_condition_that_raises(home, bridge, show, expected_log):
    expected_log.append("The condition of the page Page fails")
    await home.set("sensor.a", "0")
    shown = await show("Fine", condition="{{ 1 / states('sensor.a') | int > 0 }}")
    assert shown == "Template error\nPage, condition: line 1: division by zero"
    assert home.issues[0].translation_key == "condition_failed"
    await home.set("sensor.a", "1")
    assert bridge["desk"].contents == {"Page": "Fine"}
    assert not home.issues


async def test_a_page_with_nothing_to_show_leaves_the_rotation(show):
    assert await show("{% if false %}x{% endif %} \n") is None


@pytest.mark.parametrize(
    ("template", "shown"),
    [
        ("{{ states('sensor.a') ~ ' C' }}", "-- C"),
        ("{{ 'In ' + states('sensor.a') }}", "In --"),
        (
            "{{ '%s C' | format(states('sensor.a')) }} {{ '{} C'.format('sensor.a' | states) }}",
            "-- C -- C",
        ),
        ("{{ [states('sensor.a'), states.sensor.a.state] | join('/') }}", "--/--"),
        ("{% set t = states('sensor.a') ~ ' C' %}{{ t }}", "-- C"),
        ("{{ states('sensor.a') | replace('_', ' ') | title }}", "--"),
        ("{{ state_attr('sensor.a', 'absent') ~ ' C' }}", "-- C"),
        ("{{ states('sensor.a') | replace('unavailable', 'n/a') }}", "n/a"),
        ("a {{ states.sensor.a.attributes.current_temperature | round(1) }}", "a --"),
        ("a {{ today_at(states('sensor.a')) }}", "a --"),
        ("a {{ [1][3] + 1 }} {{ ([] | first).name }} {{ [1][3] }}", "a -- -- --"),
        ("a {{ ['sensor.a'] | map('states') | map('float') | sum }}", "a --"),
        ("a {{ 5 / states('sensor.a') | float(0) }}", "a --"),
        ("{{ 'None' }} {{ 'unknown' if not has_value('sensor.a') }}", "None unknown"),
        ("{% set word = 'None' %}{{ 'Alerts: ' ~ (none or word) }}", "Alerts: None"),
        ("{{ states('sensor.caller') }} {{ states('sensor.a') }}", "Unknown --"),
        ("{{ state_attr('sensor.caller', 'name') }}", "Nan"),
        ("{{ states('sensor.caller') ~ ' ' ~ states('sensor.a') }}", "Unknown --"),
        ("{{ 'yes' if states('sensor.a') ~ '' == 'unavailable' }}", "yes"),
    ],
)
async def test_what_is_missing_is_told_from_text_that_looks_so(home, show, template, shown):
    await home.set("sensor.a", "unavailable")
    await home.set("sensor.caller", "Unknown", name="Nan")
    assert await show(template) == shown
    assert not home.issues


@pytest.mark.parametrize(
    ("template", "shown"),
    [
        ("{{ x | replace('<right>', '') }}", "ab"),
        ("{{ x.replace('<right>', '<fill>') }}", "a<fill>b"),
        ("{% for tag in ['<right>'] %}{{ (x ~ '<right>') | replace(tag, '') }}{% endfor %}", "ab"),
        ("{{ x | regex_replace('<right>', '-') }} {{ x is search('<right>') }}", "a-b True"),
        (
            "{{ x.split('<right>') | last }} {{ '<right>' in x }} {{ x == 'a<right>b' }}",
            "b True True",
        ),
        ("{{ is_state('sensor.a', 'a<right>b') }}", "True"),
        ("{{ state_attr('sensor.a', 'odd') }}", "\ufdd0big>\ufdd1\ufdd2"),
    ],
)
async def test_a_tag_in_a_value_is_text_that_can_be_found(home, show, template, shown):
    await home.set("sensor.a", "a<right>b", odd="\ufdd0big>\ufdd1\ufdd2")
    assert await show("{% set x = states('sensor.a') %}" + template) == shown


PIECES = [
    "{{",
    "}}",
    "{%",
    "%}",
    "{#",
    "#}",
    "-",
    "\n",
    "\r",
    " ",
    "'",
    "if x",
    "endif",
    "'a.b'",
    "<big>",
    "~",
]


async def test_no_source_upsets_the_compiler_or_is_damaged_by_a_rename(hass, entry):
    random, info = Random(1), entry.runtime_data.displays["desk"].info
    for _ in range(400):
        source = "".join(random.choices(PIECES, k=random.randrange(9)))
        source += random.choice(["", "{{ 'a.b' }}"])
        assert isinstance(Renderer(hass, info, source).render(), str | Failure)
        there_and_back = renamed(renamed(source, "a.b", "c.d"), "c.d", "a.b")
        assert there_and_back.split() == source.split()
