configuration:
  displays:
    name: Wyświetlacze
    description: Dla modułów na SPI, GPIO, USB lub buforze ramki. Dla modułu na I2C lub na węźle ESPHome użyj opcji „Dodaj wyświetlacz” w integracji lcd2mqtt.
    fields:
      id:
        name: ID
        description: Część jego tematów, złożona z a-z, 0-9, _ i -. Nowe ID tworzy nowe urządzenie.
      name:
        name: Nazwa
        description: Jego nazwa w Home Assistancie.
      module:
        name: Moduł
        description: Dla popularnych wyświetlaczy tekstowych 16x2 i 20x4 wybierz hd44780. Dla ekranu kolorowego lub e-papieru wybierz screen.
      size:
        name: Rozmiar
        description: Kolumny i wiersze wyświetlacza tekstowego, np. 16x2.
      connection:
        name: Połączenie
        description: Dla popularnego konwertera I2C wybierz pcf8574. Dla modułu na USB wybierz serial. Dla ekranu wybierz esphome lub framebuffer.
      bus:
        name: Magistrala
        description: 'Numer magistrali I2C lub SPI. Jeśli puste: I2C 1 lub SPI 0.'
      node:
        name: Węzeł
        description: ID węzła ESPHome, do którego jest podłączony, zamiast magistrali. Wymagane dla połączenia esphome.
      address:
        name: Adres I2C
        description: 'Większość konwerterów ma adres 0x27 lub 0x3F, a większość OLED-ów 0x3C. Jeśli puste: typowy adres modułu.'
      wiring:
        name: Okablowanie
        description: 'Pozostałe klucze połączenia, rozdzielone przecinkami, np. a0: 24, reset: 25. Dla serial podaj port, np. device: /dev/ttyUSB0. Dla framebuffer domyślnie używane jest device: /dev/fb0.'
      settings:
        name: Ustawienia
        description: 'Pozostałe klucze wyświetlacza, rozdzielone przecinkami, np. rom: A02, backlight: false'
  nodes:
    name: Węzły ESPHome
    description: Węzły z pakietem lcd2mqtt, dla wyświetlaczy w innych miejscach domu.
    fields:
      id:
        name: ID
        description: Dowolna nazwa złożona z a-z, 0-9, _ i -.
      host:
        name: Host
        description: Jego adres IP lub nazwa, np. kuchnia.local.
      port:
        name: Port
      key:
        name: Klucz szyfrowania
        description: Klucz z sekcji api, encryption w jego pliku YAML. Puste, jeśli węzeł go nie ma.
      setup:
        name: Dodawaj jego wyświetlacze z Home Assistanta
  setup:
    name: Konfiguracja z Home Assistanta
    description: Przy auto wyświetlacze można dodawać i zmieniać, dopóki nie ma żadnego, oraz przez dziesięć minut po każdym uruchomieniu. W tym czasie może to zrobić każdy, kto może publikować u pośrednika.
  bridge_id:
    name: ID mostka
    description: Część każdego tematu, inna dla każdego mostka. Nowe ID tworzy nowe urządzenia.
  mqtt:
    name: Pośrednik MQTT
    description: Pozostaw host pusty, aby użyć aplikacji Mosquitto broker, która nie wymaga tu logowania.
    fields:
      host:
        name: Host
      port:
        name: Port
      username:
        name: Nazwa użytkownika
      password:
        name: Hasło
      tls:
        name: TLS
      ca_file:
        name: Urząd certyfikacji
        description: Plik w folderze ssl.
      cert_file:
        name: Certyfikat klienta
        description: Plik w folderze ssl.
      key_file:
        name: Klucz klienta
        description: Plik w folderze ssl.
      base_topic:
        name: Temat bazowy
        description: Home Assistant wykrywa mostek tylko przy wartości domyślnej, lcd2mqtt.
  extra_devices:
    name: Dodatkowe urządzenia
    description: Rzadko potrzebne. Aplikacja ma już magistrale I2C od 0 do 31, SPI 0 i 1, GPIO, porty szeregowe i bufory ramki od 0 do 2. Nie uruchomi się, dopóki brakuje urządzenia z tej listy.
