notify:
  target: &displays
    entity:
      integration: lcd2mqtt
      domain: notify
  fields:
    message:
      required: true
      example: Somebody is at the door
      selector:
        text:
          multiline: true
    title:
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
    priority:
      default: normal
      selector:
        select:
          translation_key: priority
          options:
            - low
            - normal
            - high
            - urgent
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

remove_page:
  target: *displays
  fields:
    name: *name

show_image:
  target: *displays
  fields:
    source:
      selector:
        entity:
          filter:
            domain:
              - camera
              - image
    path:
      example: /config/www/logo.png
      selector:
        text:
