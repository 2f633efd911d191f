configuration:
  displays:
    name: Afficheurs
    description: Pour les modules sur SPI, GPIO, USB ou un framebuffer. Pour un module sur I2C ou sur un nœud ESPHome, utilisez plutôt « Ajouter un afficheur » dans l’intégration lcd2mqtt.
    fields:
      id:
        name: ID
        description: Fait partie de ses topics. Composé de a-z, 0-9, _ et -. Un nouvel ID crée un nouvel appareil.
      name:
        name: Nom
        description: Son nom dans Home Assistant.
      module:
        name: Module
        description: Pour les afficheurs de texte courants 16x2 et 20x4, choisissez hd44780. Pour un écran couleur ou à encre électronique, choisissez screen.
      size:
        name: Taille
        description: Les colonnes et les lignes d’un afficheur de texte, par exemple 16x2.
      connection:
        name: Connexion
        description: Pour l’adaptateur I2C courant, choisissez pcf8574. Pour un module sur USB, choisissez serial. Pour un écran, choisissez esphome ou framebuffer.
      bus:
        name: Bus
        description: Le numéro du bus I2C ou SPI. Si vide, le bus I2C 1 ou le bus SPI 0.
      node:
        name: Nœud
        description: L’ID du nœud ESPHome auquel il est relié, à la place d’un bus. Obligatoire pour la connexion esphome.
      address:
        name: Adresse I2C
        description: La plupart des adaptateurs sont à 0x27 ou 0x3F, et la plupart des OLED à 0x3C. Si vide, l’adresse habituelle du module.
      wiring:
        name: Câblage
        description: 'Les autres clés de la connexion, séparées par des virgules, par exemple a0: 24, reset: 25. Pour serial, indiquez le port, par exemple device: /dev/ttyUSB0. Un framebuffer utilise device: /dev/fb0 sauf indication contraire.'
      settings:
        name: Paramètres
        description: 'Les autres clés de l’afficheur, séparées par des virgules, par exemple rom: A02, backlight: false'
  nodes:
    name: Nœuds ESPHome
    description: Les nœuds dotés du paquet lcd2mqtt, pour des afficheurs ailleurs dans la maison.
    fields:
      id:
        name: ID
        description: Un nom de votre choix, composé de a-z, 0-9, _ et -.
      host:
        name: Hôte
        description: Son adresse IP ou son nom, par exemple cuisine.local.
      port:
        name: Port
      key:
        name: Clé de chiffrement
        description: La clé sous api, encryption dans son YAML. Vide pour un nœud qui n’en a pas.
      setup:
        name: Ajouter ses afficheurs depuis Home Assistant
  setup:
    name: Configuration depuis Home Assistant
    description: Avec auto, il est possible d’ajouter et de modifier des afficheurs tant qu’il n’y en a aucun, et pendant dix minutes après chaque démarrage. Pendant ce temps, toute personne pouvant publier sur le broker peut le faire.
  bridge_id:
    name: ID du pont
    description: Fait partie de chaque topic et diffère pour chaque pont. Un nouvel ID crée de nouveaux appareils.
  mqtt:
    name: Broker MQTT
    description: Laissez l’hôte vide pour utiliser l’application Mosquitto broker, qui ne demande pas d’identifiants ici.
    fields:
      host:
        name: Hôte
      port:
        name: Port
      username:
        name: Nom d’utilisateur
      password:
        name: Mot de passe
      tls:
        name: TLS
      ca_file:
        name: Autorité de certification
        description: Un fichier du dossier ssl.
      cert_file:
        name: Certificat client
        description: Un fichier du dossier ssl.
      key_file:
        name: Clé client
        description: Un fichier du dossier ssl.
      base_topic:
        name: Topic de base
        description: Home Assistant ne découvre le pont que sous la valeur par défaut, lcd2mqtt.
  extra_devices:
    name: Périphériques supplémentaires
    description: Rarement nécessaire. L’application dispose déjà des bus I2C 0 à 31, des bus SPI 0 et 1, des GPIO, des ports série et des framebuffers 0 à 2. Elle ne démarre pas tant qu’un périphérique de cette liste est absent.
