"""The few words that pages add by themselves, in the home's language.

A word comes from Home Assistant's own translations where they have it. A model wrote the table for
the others. In a language that the table lacks, pages use signs and weekdays in place of English.
"""

from homeassistant.core import HomeAssistant
from homeassistant.helpers.translation import async_get_cached_translations

_KEYS = (
    "today tomorrow until more cheapest open entities clock solar prices now_playing batteries"
    " people qr"
)
_ROWS = {
    "en": "Today|Tomorrow|until {}|and {} more|Cheapest|Open|Home|Clock|Solar|Prices|Now playing"
    "|Batteries|People|QR code",
    "cs": "Dnes|Zítra|konec {}|a další: {}|Nejlevněji|Otevřeno|Domov|Hodiny|Solár|Ceny|Právě hraje"
    "|Baterie|Lidé|QR kód",
    "da": "I dag|I morgen|til {}|og {} mere|Billigst|Åben|Hjem|Ur|Solceller|Priser|Spiller nu"
    "|Batterier|Personer|QR-kode",
    "de": "Heute|Morgen|bis {}|und {} weitere|Günstigste Zeit|Offen|Zuhause|Uhr|Solar|Preise"
    "|Wiedergabe|Batterien|Personen|QR-Code",
    "es": "Hoy|Mañana|hasta {}|y {} más|Más barato|Abierto|Casa|Reloj|Solar|Precios|Reproduciendo"
    "|Baterías|Personas|Código QR",
    "fi": "Tänään|Huomenna|päättyy {}|ja {} muuta|Halvin|Auki|Koti|Kello|Aurinko|Hinnat|Nyt soi"
    "|Paristot|Henkilöt|QR-koodi",
    "fr": "Aujourd'hui|Demain|jusqu'à {}|et {} de plus|Moins cher|Ouvert|Maison|Horloge|Solaire"
    "|Prix|En lecture|Piles|Personnes|Code QR",
    "it": "Oggi|Domani|fino a {}|e altri {}|Più economico|Aperto|Casa|Orologio|Solare|Prezzi"
    "|In riproduzione|Batterie|Persone|Codice QR",
    "ja": "今日|明日|{}まで|他{}件|最安|開|ホーム|時計|太陽光|料金|再生中|電池|人|QRコード",
    "ko": "오늘|내일|{}까지|외 {}개|최저가|열림|집|시계|태양광|요금|재생 중|배터리|사람|QR 코드",
    "nb": "I dag|I morgen|til {}|og {} til|Billigst|Åpen|Hjem|Klokke|Solceller|Priser|Spilles nå"
    "|Batterier|Personer|QR-kode",
    "nl": "Vandaag|Morgen|tot {}|en nog {}|Goedkoopst|Open|Thuis|Klok|Zonnestroom|Prijzen|Speelt nu"
    "|Batterijen|Personen|QR-code",
    "pl": "Dziś|Jutro|koniec {}|i jeszcze {}|Najtaniej|Otwarte|Dom|Zegar|Fotowoltaika|Ceny"
    "|Teraz gra|Baterie|Osoby|Kod QR",
    "pt": "Hoje|Amanhã|até {}|e mais {}|Mais barato|Aberto|Casa|Relógio|Solar|Preços|A tocar"
    "|Baterias|Pessoas|Código QR",
    "ru": "Сегодня|Завтра|конец: {}|и ещё {}|Дешевле всего|Открыто|Дом|Часы|Солнце|Цены"
    "|Сейчас играет|Батареи|Люди|QR-код",
    "sv": "I dag|I morgon|till {}|och {} till|Billigast|Öppet|Hem|Klocka|Solceller|Priser|Spelas nu"
    "|Batterier|Personer|QR-kod",
    "uk": "Сьогодні|Завтра|кінець: {}|і ще {}|Найдешевше|Відчинено|Дім|Годинник|Сонце|Ціни"
    "|Зараз грає|Батареї|Люди|QR-код",
    "zh-Hans": "今天|明天|至{}|还有{}项|最低价|打开|家|时钟|太阳能|电价|正在播放|电池|人员|二维码",
    "zh-Hant": "今天|明天|至{}|還有{}項|最低價|開啟|家|時鐘|太陽能|電價|正在播放|電池|人員|QR碼",
}
_TABLE = {
    language: dict(zip(_KEYS.split(), row.split("|"), strict=True))
    for language, row in _ROWS.items()
}
_ANY_LANGUAGE = _TABLE["en"] | {
    "today": "",
    "tomorrow": "",
    "until": "→ {}",
    "more": "+{}",
    "cheapest": "min",
}
# Where Home Assistant has a word that does for a language that the table lacks.
_BORROWED = {
    "open": ("binary_sensor", "opening.state.on"),
    "entities": ("person", "_.state.home"),
    "people": ("person", "_.name"),
    "batteries": ("sensor", "battery.name"),
    "now_playing": ("media_player", "_.state.playing"),
}


def of_domain(hass: HomeAssistant, domain: str, key: str) -> str:
    """Return one of a loaded domain's words, such as `temperature.name` of `sensor`, or nothing."""
    found = async_get_cached_translations(hass, hass.config.language, "entity_component", domain)
    return found.get(f"component.{domain}.entity_component.{key}", "")


def word(hass: HomeAssistant, key: str) -> str:
    """Return one of our words. "Today" and "Tomorrow" are empty where they are not known."""
    language = hass.config.language
    if row := _TABLE.get(language) or _TABLE.get(language.partition("-")[0]):
        return row[key]
    return (key in _BORROWED and of_domain(hass, *_BORROWED[key])) or _ANY_LANGUAGE[key]
