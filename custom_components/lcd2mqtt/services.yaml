notify:
  target: &displays
    entity:
      integration: lcd2mqtt
      domain: notify
  fields:
    message: &message
      required: true
      example: Somebody is at the door
      selector:
        text:
          multiline: true
    title: &title
      example: Doorbell
      selector:
        text:
    duration: &seconds
      selector:
        number:
          min: 0
          max: 31536000
          step: any
          unit_of_measurement: s
          mode: box
    priority: &priority
      default: normal
      selector:
        select:
          translation_key: priority
          # The editor shows the labels if it draws the field before its translations have loaded.
          options:
            - {value: low, label: Low}
            - {value: normal, label: Normal}
            - {value: high, label: High}
            - {value: urgent, label: Urgent}
    id: &id
      example: doorbell
      selector:
        text:
    markup: &flag
      default: false
      selector:
        boolean:
    wake: *flag
    flash: *flag
    color: &color
      example: "[255, 80, 0]"
      selector:
        color_rgb:
    image: &picture
      selector:
        entity:
          filter:
            domain:
              - camera
              - image

ask:
  target: *displays
  fields:
    message: *message
    answers:
      required: true
      example: '["Close it", "Leave it"]'
      selector:
        text:
          multiple: true
    title: *title
    duration: *seconds
    priority: *priority
    id: *id
    markup: *flag
    wake:
      default: true
      selector:
        boolean:
    flash: *flag
    color: *color

press:
  target: *displays
  fields:
    key:
      required: true
      selector:
        select:
          translation_key: key
          options:
            - {value: up, label: Up}
            - {value: down, label: Down}
            - {value: left, label: Left}
            - {value: right, label: Right}
            - {value: select, label: Select}
            - {value: back, label: Back}
            - {value: wake, label: Only wake it}

dismiss:
  target: *displays
  fields:
    id: *id

set_page:
  target: *displays
  fields:
    name: &name
      required: true
      example: Washer
      selector:
        text:
    content:
      required: true
      example: "Washer<fill><bar 42 width=8>"
      selector:
        text:
          multiline: true
    duration: *seconds
    order:
      selector:
        number:
          min: -1000
          max: 1000
          mode: box
    stale_after: *seconds
    color: *color

remove_page:
  target: *displays
  fields:
    name: *name

export_page:
  target: *displays
  fields:
    name: *name

import_page:
  target: *displays
  fields:
    page:
      required: true
      example: "{name: Hall, parts: [{kind: clock}]}"
      selector:
        object:

show_image:
  target: *displays
  fields:
    source: *picture
    path:
      example: /config/www/logo.png
      selector:
        text:
