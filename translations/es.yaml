configuration:
  displays:
    name: Pantallas
    description: Para módulos por SPI, GPIO, USB o framebuffer. Para uno por I2C o en un nodo ESPHome, usa Añadir pantalla en la integración lcd2mqtt.
    fields:
      id:
        name: ID
        description: Parte de sus topics, formada por a-z, 0-9, _ y -. Un ID nuevo crea un dispositivo nuevo.
      name:
        name: Nombre
        description: Su nombre en Home Assistant.
      module:
        name: Módulo
        description: Para las pantallas de texto habituales de 16x2 y 20x4, elige hd44780. Para una pantalla en color o de tinta electrónica, elige screen.
      size:
        name: Tamaño
        description: Las columnas y filas de una pantalla de texto, por ejemplo 16x2.
      connection:
        name: Conexión
        description: Para el adaptador I2C habitual, elige pcf8574. Para un módulo por USB, elige serial. Para el módulo screen, elige esphome o framebuffer.
      bus:
        name: Bus
        description: El número del bus I2C o SPI. Si está vacío, el bus I2C 1 o el bus SPI 0.
      node:
        name: Nodo
        description: El ID del nodo ESPHome al que está conectada, en lugar de un bus. Obligatorio para la conexión esphome.
      address:
        name: Dirección I2C
        description: La mayoría de los adaptadores están en 0x27 o 0x3F, y la mayoría de las OLED en 0x3C. Si está vacío, la habitual del módulo.
      wiring:
        name: Cableado
        description: 'Otras claves de la conexión, separadas por comas, por ejemplo a0: 24, reset: 25. Para serial, indica el puerto, por ejemplo device: /dev/ttyUSB0. Un framebuffer usa device: /dev/fb0 salvo que indiques otro.'
      settings:
        name: Configuración
        description: 'Otras claves de la pantalla, separadas por comas, por ejemplo rom: A02, backlight: false'
  nodes:
    name: Nodos ESPHome
    description: Nodos con el paquete lcd2mqtt, para pantallas en otros lugares de la casa.
    fields:
      id:
        name: ID
        description: Un nombre a tu elección, formado por a-z, 0-9, _ y -.
      host:
        name: Host
        description: Su dirección IP o su nombre, por ejemplo cocina.local.
      port:
        name: Puerto
      key:
        name: Clave de cifrado
        description: La clave bajo api, encryption en su YAML. Vacío si el nodo no tiene.
      setup:
        name: Añadir sus pantallas desde Home Assistant
  setup:
    name: Configuración desde Home Assistant
    description: Con auto, se pueden añadir y cambiar pantallas mientras no haya ninguna y durante diez minutos tras cada inicio. En ese tiempo puede hacerlo cualquiera que pueda publicar en el bróker.
  bridge_id:
    name: ID del puente
    description: Parte de todos los topics, distinta para cada puente. Un ID nuevo crea dispositivos nuevos.
  mqtt:
    name: Bróker MQTT
    description: Deja el host vacío para usar la aplicación Mosquitto broker, que no necesita credenciales aquí.
    fields:
      host:
        name: Host
      port:
        name: Puerto
      username:
        name: Nombre de usuario
      password:
        name: Contraseña
      tls:
        name: TLS
      ca_file:
        name: Autoridad de certificación
        description: Un archivo de la carpeta ssl.
      cert_file:
        name: Certificado de cliente
        description: Un archivo de la carpeta ssl.
      key_file:
        name: Clave de cliente
        description: Un archivo de la carpeta ssl.
      base_topic:
        name: Topic base
        description: Home Assistant solo descubre el puente con el valor predeterminado, lcd2mqtt.
  extra_devices:
    name: Dispositivos adicionales
    description: Rara vez hace falta. La aplicación ya tiene los buses I2C 0 a 31, los buses SPI 0 y 1, GPIO, los puertos serie y los framebuffers 0 a 2. No se inicia mientras falte un dispositivo de esta lista.
