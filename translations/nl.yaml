configuration:
  displays:
    name: Displays
    description: Voor modules op SPI, GPIO, USB of een framebuffer. Gebruik voor een module op I2C of op een ESPHome-node Display toevoegen in de lcd2mqtt-integratie.
    fields:
      id:
        name: ID
        description: Deel van de topics, bestaande uit a-z, 0-9, _ en -. Een nieuwe ID maakt een nieuw apparaat.
      name:
        name: Naam
        description: De naam in Home Assistant.
      module:
        name: Module
        description: Kies hd44780 voor de gangbare tekstdisplays van 16x2 en 20x4. Kies screen voor een kleurenscherm of e-paper.
      size:
        name: Formaat
        description: De kolommen en regels van een tekstdisplay, zoals 16x2.
      connection:
        name: Aansluiting
        description: Kies pcf8574 voor de gangbare I2C-adapter, serial voor een module op USB en esphome of framebuffer voor een scherm.
      bus:
        name: Bus
        description: 'Het nummer van de I2C- of SPI-bus. Indien leeg: I2C-bus 1 of SPI-bus 0.'
      node:
        name: Node
        description: De ID van de ESPHome-node waarop het is aangesloten, in plaats van een bus. Vereist voor de aansluiting esphome.
      address:
        name: I2C-adres
        description: 'De meeste I2C-adapters hebben 0x27 of 0x3F, de meeste OLED''s 0x3C. Indien leeg: het gebruikelijke adres van de module.'
      wiring:
        name: Bedrading
        description: 'Overige sleutels van de aansluiting, gescheiden door komma''s, zoals a0: 24, reset: 25. Geef bij serial de poort op, zoals device: /dev/ttyUSB0. Een framebuffer gebruikt device: /dev/fb0, tenzij je iets anders opgeeft.'
      settings:
        name: Instellingen
        description: 'Overige sleutels van het display, gescheiden door komma''s, zoals rom: A02, backlight: false'
  nodes:
    name: ESPHome-nodes
    description: Nodes met het lcd2mqtt-pakket, voor displays elders in huis.
    fields:
      id:
        name: ID
        description: Een naam naar keuze, bestaande uit a-z, 0-9, _ en -.
      host:
        name: Host
        description: Het IP-adres of de naam, zoals keuken.local.
      port:
        name: Poort
      key:
        name: Encryptiesleutel
        description: De sleutel onder api, encryption in de YAML van de node. Leeg voor een node zonder sleutel.
      setup:
        name: Displays van deze node toevoegen vanuit Home Assistant
  setup:
    name: Instellen vanuit Home Assistant
    description: Bij auto kunnen displays worden toegevoegd en gewijzigd zolang er geen is, en tien minuten lang na elke start. In die tijd kan iedereen die op de broker kan publiceren dat doen.
  bridge_id:
    name: Bridge-ID
    description: Deel van elk topic en voor elke bridge anders. Een nieuwe ID maakt nieuwe apparaten.
  mqtt:
    name: MQTT-broker
    description: Laat de host leeg om de app Mosquitto broker te gebruiken. Daarvoor zijn hier geen inloggegevens nodig.
    fields:
      host:
        name: Host
      port:
        name: Poort
      username:
        name: Gebruikersnaam
      password:
        name: Wachtwoord
      tls:
        name: TLS
      ca_file:
        name: Certificaatautoriteit
        description: Een bestand in de map ssl.
      cert_file:
        name: Clientcertificaat
        description: Een bestand in de map ssl.
      key_file:
        name: Clientsleutel
        description: Een bestand in de map ssl.
      base_topic:
        name: Basistopic
        description: Home Assistant ontdekt de bridge alleen onder de standaardwaarde, lcd2mqtt.
  extra_devices:
    name: Extra apparaten
    description: Zelden nodig. De app heeft al de I2C-bussen 0 tot en met 31, de SPI-bussen 0 en 1, GPIO, seriële poorten en de framebuffers 0 tot en met 2. De app start niet zolang een apparaat uit deze lijst ontbreekt.
