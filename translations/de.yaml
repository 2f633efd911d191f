configuration:
  displays:
    name: Displays
    description: Für Module an SPI, GPIO, USB oder einem Framebuffer. Für ein Modul an I2C oder an einem ESPHome-Knoten verwende stattdessen „Display hinzufügen“ in der lcd2mqtt-Integration.
    fields:
      id:
        name: ID
        description: Teil seiner Topics, bestehend aus a-z, 0-9, _ und -. Eine neue ID ergibt ein neues Gerät.
      name:
        name: Name
        description: So heißt es in Home Assistant.
      module:
        name: Modul
        description: Wähle hd44780 für die üblichen Textdisplays mit 16x2 und 20x4. Wähle screen für einen Farbbildschirm oder E-Paper.
      size:
        name: Größe
        description: Die Spalten und Zeilen eines Textdisplays, etwa 16x2.
      connection:
        name: Anschluss
        description: Wähle pcf8574 für den üblichen I2C-Adapter, serial für ein Modul an USB und esphome oder framebuffer für einen Bildschirm.
      bus:
        name: Bus
        description: Die Nummer des I2C- oder SPI-Busses. Wenn leer, I2C-Bus 1 oder SPI-Bus 0.
      node:
        name: Knoten
        description: Die ID des ESPHome-Knotens, an dem es angeschlossen ist, anstelle eines Busses. Für den Anschluss esphome erforderlich.
      address:
        name: I2C-Adresse
        description: Die meisten I2C-Adapter haben 0x27 oder 0x3F, die meisten OLEDs 0x3C. Wenn leer, die übliche Adresse des Moduls.
      wiring:
        name: Verkabelung
        description: 'Weitere Schlüssel des Anschlusses, durch Kommas getrennt, etwa a0: 24, reset: 25. Gib bei serial den Port an, etwa device: /dev/ttyUSB0. Ein Framebuffer verwendet device: /dev/fb0, sofern du nichts anderes angibst.'
      settings:
        name: Einstellungen
        description: 'Weitere Schlüssel des Displays, durch Kommas getrennt, etwa rom: A02, backlight: false'
  nodes:
    name: ESPHome-Knoten
    description: Knoten mit dem lcd2mqtt-Paket, für Displays an anderen Orten im Haus.
    fields:
      id:
        name: ID
        description: Ein Name deiner Wahl, bestehend aus a-z, 0-9, _ und -.
      host:
        name: Host
        description: Seine IP-Adresse oder sein Name, etwa kueche.local.
      port:
        name: Port
      key:
        name: Verschlüsselungscode
        description: Der Wert von key unter api, encryption in seinem YAML. Leer bei einem Knoten ohne Verschlüsselung.
      setup:
        name: Seine Displays über Home Assistant hinzufügen
  setup:
    name: Einrichtung über Home Assistant
    description: Bei auto lassen sich Displays hinzufügen und ändern, solange es keines gibt, sowie zehn Minuten lang nach jedem Start. In dieser Zeit können das alle, die auf dem Broker veröffentlichen dürfen.
  bridge_id:
    name: Bridge-ID
    description: Teil jedes Topics und für jede Bridge verschieden. Eine neue ID ergibt neue Geräte.
  mqtt:
    name: MQTT-Broker
    description: Lass den Host leer, um die App Mosquitto broker zu verwenden. Dafür sind hier keine Anmeldedaten nötig.
    fields:
      host:
        name: Host
      port:
        name: Port
      username:
        name: Benutzername
      password:
        name: Passwort
      tls:
        name: TLS
      ca_file:
        name: Zertifizierungsstelle
        description: Eine Datei im Ordner ssl.
      cert_file:
        name: Client-Zertifikat
        description: Eine Datei im Ordner ssl.
      key_file:
        name: Client-Schlüssel
        description: Eine Datei im Ordner ssl.
      base_topic:
        name: Basis-Topic
        description: Home Assistant entdeckt die Bridge nur unter dem Standardwert lcd2mqtt.
  extra_devices:
    name: Zusätzliche Geräte
    description: Selten nötig. Die App hat bereits die I2C-Busse 0 bis 31, die SPI-Busse 0 und 1, GPIO, serielle Ports und die Framebuffer 0 bis 2. Sie startet nicht, solange ein Gerät aus dieser Liste fehlt.
