configuration:
  displays:
    name: Display
    description: Per i moduli su SPI, GPIO, USB o framebuffer. Per uno su I2C o su un nodo ESPHome, usa invece Aggiungi display nell’integrazione lcd2mqtt.
    fields:
      id:
        name: ID
        description: Parte dei suoi argomenti MQTT, composta da a-z, 0-9, _ e -. Un nuovo ID crea un nuovo dispositivo.
      name:
        name: Nome
        description: Il suo nome in Home Assistant.
      module:
        name: Modulo
        description: Per i comuni display di testo 16x2 e 20x4, scegli hd44780. Per uno schermo a colori o e-paper, scegli screen.
      size:
        name: Dimensione
        description: Le colonne e le righe di un display di testo, ad esempio 16x2.
      connection:
        name: Collegamento
        description: Per il comune adattatore I2C, scegli pcf8574. Per un modulo su USB, scegli serial. Per uno schermo, scegli esphome o framebuffer.
      bus:
        name: Bus
        description: Il numero del bus I2C o SPI. Se vuoto, il bus I2C 1 o il bus SPI 0.
      node:
        name: Nodo
        description: L’ID del nodo ESPHome a cui è collegato, al posto di un bus. Obbligatorio per il collegamento esphome.
      address:
        name: Indirizzo I2C
        description: La maggior parte degli adattatori è a 0x27 o 0x3F, e la maggior parte degli OLED a 0x3C. Se vuoto, quello abituale del modulo.
      wiring:
        name: Cablaggio
        description: 'Altre chiavi del collegamento, separate da virgole, ad esempio a0: 24, reset: 25. Per serial indica la porta, ad esempio device: /dev/ttyUSB0. Un framebuffer usa device: /dev/fb0 se non ne indichi un altro.'
      settings:
        name: Impostazioni
        description: 'Altre chiavi del display, separate da virgole, ad esempio rom: A02, backlight: false'
  nodes:
    name: Nodi ESPHome
    description: Nodi con il pacchetto lcd2mqtt, per i display in altri punti della casa.
    fields:
      id:
        name: ID
        description: Un nome a tua scelta, composto da a-z, 0-9, _ e -.
      host:
        name: Host
        description: Il suo indirizzo IP o il suo nome, ad esempio cucina.local.
      port:
        name: Porta
      key:
        name: Chiave di crittografia
        description: La chiave sotto api, encryption nel suo YAML. Vuota per un nodo che non ne ha.
      setup:
        name: Aggiungi i suoi display da Home Assistant
  setup:
    name: Configurazione da Home Assistant
    description: Con auto si possono aggiungere e modificare display finché non ce n’è nessuno, e per dieci minuti dopo ogni avvio. In quel periodo può farlo chiunque possa pubblicare sul broker.
  bridge_id:
    name: ID del bridge
    description: Parte di ogni argomento MQTT, diversa per ogni bridge. Un nuovo ID crea nuovi dispositivi.
  mqtt:
    name: Broker MQTT
    description: Lascia vuoto l’host per usare l’applicazione Mosquitto broker, che qui non richiede credenziali.
    fields:
      host:
        name: Host
      port:
        name: Porta
      username:
        name: Nome utente
      password:
        name: Password
      tls:
        name: TLS
      ca_file:
        name: Autorità di certificazione
        description: Un file nella cartella ssl.
      cert_file:
        name: Certificato client
        description: Un file nella cartella ssl.
      key_file:
        name: Chiave client
        description: Un file nella cartella ssl.
      base_topic:
        name: Argomento di base
        description: Home Assistant rileva il bridge solo con il valore predefinito, lcd2mqtt.
  extra_devices:
    name: Dispositivi aggiuntivi
    description: Serve di rado. L’applicazione ha già i bus I2C da 0 a 31, i bus SPI 0 e 1, i GPIO, le porte seriali e i framebuffer da 0 a 2. Non si avvia finché manca un dispositivo di questo elenco.
