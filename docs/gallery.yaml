# Twelve pages of blocks. `python scripts/draw_gallery.py FOLDER` draws them on every kind of display.
hall:
  language: de
  blocks:
    - {type: clock}
    - {value: -3, unit: °, icon: mdi:weather-snowy}
    - type: list
      items:
        - {label: Wohnzimmer, value: "21,5", unit: °C, icon: mdi:sofa}
        - {label: Waschmaschine, until: "2027-03-17T10:18:07+01:00", icon: mdi:washing-machine}
        - {label: Gelbe Tonne, value: morgen, icon: mdi:trash-can}
weather:
  blocks:
    - {label: Partly cloudy, value: 12, unit: °, icon: mdi:weather-partly-cloudy, detail: 64 %}
    - type: columns
      items:
        - {label: Thu, value: 14°, detail: 3°, icon: mdi:weather-sunny}
        - {label: Fri, value: 9°, detail: 2°, icon: mdi:weather-rainy}
        - {label: Sat, value: 1°, detail: -12°, icon: mdi:weather-snowy}
        - {label: Sun, value: 4°, detail: -2°, icon: mdi:weather-cloudy}
        - {label: Mon, value: 6°, detail: 1°, icon: mdi:weather-pouring}
clock:
  language: fr
  blocks:
    - {type: clock}
one-value:
  blocks:
    - {label: [Living room, Living], value: 21.5, unit: °C, icon: mdi:sofa}
energy:
  blocks:
    - {label: Solar, value: 3.4, unit: kW, icon: mdi:white-balance-sunny, color: gold}
    - {label: House, value: 820, unit: W, icon: mdi:home}
    - {label: Grid, value: -1200, unit: W, icon: mdi:transmission-tower}
    - {label: Battery, value: 87, unit: "%", icon: mdi:battery-80, tone: good}
gauges:
  blocks:
    - {type: gauge, label: Battery, number: 87, unit: "%", icon: mdi:battery-80}
    - {type: gauge, label: Grid, number: -1.2, min: -4, max: 4, unit: kW, icon: mdi:flash}
history:
  blocks:
    - type: chart
      label: Outside
      value: -6.0
      unit: °C
      low: -6.2
      high: 2.2
      series: [-6.0, -5.7, -5.5, -5.3, -5.2, -5.0, -4.8, -4.4, -3.9, -3.3, -2.6, -1.9, -1.3, -0.9, -0.5, -0.2, 0.1, 0.5, 1.0, 1.5, 1.9, 2.2, 2.2, 2.1, 1.9, 1.6, 1.4, 1.2, 1.1, 0.9, 0.7, 0.2, -0.4, -1.0, -1.8, -2.4, -2.9, -3.3, -3.6, -3.9, -4.3, -4.7, -5.2, -5.7, -6.0, -6.2, -6.2, -6.0]
prices:
  blocks:
    - type: chart
      label: Current price
      value: 0.34
      unit: SEK/kWh
      style: bars
      mark: 7
      series: [0.09, 0.08, 0.1, 0.15, 0.2, 0.26, 0.31, 0.34, 0.35, 0.33, 0.28, 0.23, 0.18, 0.15, 0.14, 0.15, 0.19, 0.25, 0.31, 0.36, 0.39, 0.4, 0.39, 0.35]
long-names:
  blocks:
    - type: list
      label: Car
      items:
        - {label: Front passenger door, value: Closed}
        - {label: Front passenger window, value: Open, tone: alert}
        - {label: Charger has multiple phases, value: "On"}
        - {label: Last updated, value: "06:40"}
        - {label: Address, value: 192.168.10.1}
wifi:
  blocks:
    - {type: qr, label: Guest Wi-Fi, text: "WIFI:T:WPA;S:Guests;P:correct horse;;"}
hebrew:
  language: he
  blocks:
    - {type: clock}
    - type: list
      items:
        - {label: סלון, value: 21.5, unit: °C, icon: mdi:sofa}
        - {label: דלת כניסה, value: פתוחה, icon: mdi:door, tone: alert}
chinese:
  language: zh
  blocks:
    - {label: 客厅温度, value: 21.5, unit: °C, icon: mdi:sofa}
    - {label: 湿度, value: 54, unit: "%", icon: mdi:water-percent}
