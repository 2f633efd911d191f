"""Stand-ins for the servers behind real integrations, in the formats that their libraries read.

Each takes `price(start)`, which gives the price of the slot that starts then. Where the library of
the oldest Home Assistant asks another server, both are here.
"""

import re
from datetime import UTC, date, datetime, time, timedelta
from zoneinfo import ZoneInfo

# Its models cannot be built while the clock is frozen.
import open_meteo as _open_meteo  # noqa: F401
from homeassistant.helpers.aiohttp_client import async_get_clientsession
from homeassistant.util import dt as dt_util
from pytest_homeassistant_custom_component.test_util.aiohttp import AiohttpClientMockResponse

CET = ZoneInfo("Europe/Amsterdam")


def stamp(moment):
    return f"{moment.astimezone(UTC):%Y-%m-%dT%H:%M:%SZ}"


def slots_of(day, minutes=60):
    """Give a day's starts and ends. Tomorrow's prices come out at 13:00."""
    start, step = datetime.combine(day, time(), CET), timedelta(minutes=minutes)
    if dt_util.utcnow() < start - timedelta(hours=11):
        return []
    return [(start + n * step, start + (n + 1) * step) for n in range(24 * 60 // minutes)]


def serve(mock, host, answer, empty_status=404):
    async def respond(method, url, data):
        body = answer(url, data)
        status = empty_status if body is None else 200
        headers = {"Content-Type": "text/plain" if body is None else "application/json"}
        response = AiohttpClientMockResponse(method, url, status, json=body, headers=headers)
        response.closed = True  # which Tibber's library looks at
        return response

    for method in ("get", "post"):
        mock.request(method, re.compile(f"^https://{re.escape(host)}/"), side_effect=respond)


def nordpool(mock, price):
    def answer(url, _data):
        day, areas = date.fromisoformat(url.query["date"]), url.query["deliveryArea"].split(",")
        if not (slots := slots_of(day, 15)):
            return None
        return {
            "deliveryDateCET": day.isoformat(),
            "updatedAt": stamp(slots[0][0] - timedelta(hours=11)),
            "multiAreaEntries": [
                {
                    "deliveryStart": stamp(start),
                    "deliveryEnd": stamp(end),
                    "entryPerArea": {a: price(start) * (1000 if a == "FI" else 7) for a in areas},
                }
                for start, end in slots
            ],
            "blockPriceAggregates": [],
            "currency": "EUR",
            "exchangeRate": 1,
            "areaStates": [{"state": "Final", "areas": areas}],
            "areaAverages": [{"areaCode": area, "price": 800} for area in areas],
        }

    serve(mock, "dataportal-api.nordpoolgroup.com", answer, empty_status=204)


def energyzero(mock, price):
    """All-in prices are 0.15 higher, and gas costs 1.25."""

    def answer(url, _data):
        day = datetime.strptime(url.query["date"], "%d-%m-%Y").replace(tzinfo=CET).date()
        gas = "GAS" in url.query["energyType"]
        minutes = 24 * 60 if gas else 15 if "QUARTER" in url.query["interval"] else 60
        extras = {"base": -0.01, "base_with_vat": 0, "all_in": 0.1, "all_in_with_vat": 0.15}
        streams = {
            name: [
                {
                    "start": stamp(start),
                    "end": stamp(end),
                    "price": {"value": str(1.25 if gas else round(price(start) + extra, 5))},
                }
                for start, end in slots_of(day, minutes)
            ]
            for name, extra in extras.items()
        }
        return streams if streams["base"] else None

    def old_answer(url, _data):
        day, gas = date.fromisoformat(url.query["fromDate"][:10]), url.query["usageType"] == "3"
        prices = [
            {"readingDate": stamp(start), "price": 1.25 if gas else price(start)}
            for start, _ in slots_of(day)
        ]
        return {"Prices": prices, "average": 0.1}

    serve(mock, "public.api.energyzero.nl", answer)
    serve(mock, "api.energyzero.nl", old_answer)


def easyenergy(mock, price):
    """Gas costs 1.25. Only the old server has a price of its own for return, which is half."""

    def answer(url, _data):
        gas = url.query["type"] == "gas"
        others = ("price", "energyTax", "purchasePrice", "invoicePrice", "average", "averageInc")
        prices = [
            {
                "from": start.isoformat(),
                "until": end.isoformat(),
                "priceIncVat": 1.25 if gas else price(start),
                **dict.fromkeys(others, 0.5),
                "unit": "m3" if gas else "kWh",
                "granularity": url.query["granularity"],
            }
            for start, end in slots_of(date.fromisoformat(url.query["start"]), 1440 if gas else 60)
        ]
        return {"prices": prices}

    def old_answer(url, _data):
        return [
            {
                "Timestamp": start.isoformat(),
                "TariffUsage": price(start) if "apx" in url.path else 1.25,
                "TariffReturn": price(start) / 2,
            }
            for start, _ in slots_of(date.fromisoformat(url.query["startTimestamp"][:10]))
        ]

    serve(mock, "price-graph.mijn.easyenergy.com", answer)
    serve(mock, "mijn.easyenergy.com", old_answer)


def tibber(hass, mock, price, names):
    """There is a home for each name. Prices in the second are twice those in the first."""

    def home(number):
        today, tomorrow = (
            [
                {"startsAt": start.isoformat(), "total": price(start) * number, "level": "NORMAL"}
                for start, _ in slots_of(dt_util.now().date() + timedelta(days), 15)
            ]
            for days in (0, 1)
        )
        prices = {"current": {"currency": "NOK"}, "today": today, "tomorrow": tomorrow}
        used = {"from": today[0]["startsAt"], "consumption": 1, "cost": 1, "totalCost": 1}
        return {
            "appNickname": names[number - 1],
            "address": {"address1": f"Street {number}"},
            "features": {"realTimeConsumptionEnabled": False},
            "meteringPointData": {"gridCompany": "Grid", "estimatedAnnualConsumption": 9000},
            "currentSubscription": {"status": "running", "priceInfo": prices},
            "consumption": {"nodes": [used], "pageInfo": {"startCursor": None}},
            "production": None,
        }

    def answer(_url, data):
        if asked := re.search(r'home\(id: *"home(\d)"', data["query"]):
            return {"data": {"viewer": {"home": home(int(asked[1]))}}}
        homes = [
            {"id": f"home{number}", "subscriptions": [{"status": "running"}]}
            for number in range(1, len(names) + 1)
        ]
        return {"data": {"viewer": {"name": "Test", "userId": "1", "homes": homes}}}

    async_get_clientsession(hass).headers["User-Agent"] = "test"  # as a real session has
    serve(mock, "api.tibber.com", answer)
    serve(mock, "data-api.tibber.com", lambda _url, _data: {"homes": []})


def open_meteo(mock, highs):
    """`highs` has a temperature for each date. While it is empty, the server fails."""

    def answer(_url, _data):
        weather = {"temperature": 9, "windspeed": 3, "winddirection": 90, "weathercode": 0}
        place = {"latitude": 40, "longitude": -74, "elevation": 10, "utc_offset_seconds": 0}
        forecast = {
            **place,
            "generationtime_ms": 1,
            "current_weather": {"time": f"{dt_util.utcnow():%Y-%m-%dT%H:00}", **weather},
            "daily": {"time": list(highs), "temperature_2m_max": list(highs.values())},
        }
        return forecast if highs else None

    serve(mock, "api.open-meteo.com", answer, empty_status=503)
