asyncapi: 3.0.0
info:
  title: lcd2mqtt
  version: "1" # the `protocol` in the bridge's info
  description: |
    Every MQTT topic of an lcd2mqtt bridge, and its payload. For example, `Hello` on
    `lcd2mqtt/hall/desk/text/set` shows that word on the display `desk` of the bridge `hall`.
    mqtt.md is the manual, with examples and limits. All times are in seconds.

    This document gives the standard form of each payload. The bridge also accepts some others,
    such as `on` for `ON`, or JSON without its quotes. Where a topic takes both text and JSON, a
    payload that starts with `{"` is JSON.

    `x-ability` marks a topic, message or key that needs an ability. Use it only if the bridge's
    info lists that ability for the display.

    A later release may add keys and abilities, so ignore those that you do not know. In what the
    bridge sends, a key that is not `required` may be missing from an older release.

channels:
  text:
    address: "{base}/{bridge}/{display}/text/set"
    description: Shows plain text in place of the pages. An empty payload removes it.
    parameters: &of-display
      base: { $ref: "#/components/parameters/base" }
      bridge: { $ref: "#/components/parameters/bridge" }
      display: { $ref: "#/components/parameters/display" }
    messages:
      Text: { $ref: "#/components/messages/Text" }
  line:
    address: "{base}/{bridge}/{display}/line/{row}/set"
    description: Sets one row of that text.
    parameters:
      base: { $ref: "#/components/parameters/base" }
      bridge: { $ref: "#/components/parameters/bridge" }
      display: { $ref: "#/components/parameters/display" }
      row: { $ref: "#/components/parameters/row" }
    messages:
      Text: { $ref: "#/components/messages/Text" }
  page:
    address: "{base}/{bridge}/{display}/page/{page}/set"
    description: Adds or changes a page. An empty payload removes it.
    parameters:
      base: { $ref: "#/components/parameters/base" }
      bridge: { $ref: "#/components/parameters/bridge" }
      display: { $ref: "#/components/parameters/display" }
      page: { $ref: "#/components/parameters/page" }
    messages:
      Markup: { $ref: "#/components/messages/Markup" }
      Page: { $ref: "#/components/messages/Page" }
  image:
    address: "{base}/{bridge}/{display}/image/set"
    description: Shows an image in place of the text. An empty payload removes it.
    parameters: *of-display
    messages:
      Image: { $ref: "#/components/messages/Image" }
      Empty: { $ref: "#/components/messages/Empty" }
  notify:
    address: "{base}/{bridge}/{display}/notify"
    description: Shows a notification or a question for a while.
    parameters: *of-display
    messages:
      Text: { $ref: "#/components/messages/Text" }
      Notification: { $ref: "#/components/messages/Notification" }
  dismiss:
    address: "{base}/{bridge}/{display}/dismiss"
    description: Removes the notification with this id. An empty payload removes the one that is showing.
    parameters: *of-display
    messages:
      Name: { $ref: "#/components/messages/Name" }
  dismissAny:
    address: "{base}/{bridge}/{display}/dismiss/any"
    description: Removes the notification that is showing. If there is none, it removes the image.
    x-ability: dismiss_any
    parameters: *of-display
    messages:
      Empty: { $ref: "#/components/messages/Empty" }
  show:
    address: "{base}/{bridge}/{display}/show/set"
    description: Chooses which page is shown.
    parameters: *of-display
    messages:
      Show: { $ref: "#/components/messages/Show" }
  backlight:
    address: "{base}/{bridge}/{display}/backlight/set"
    description: Switches, dims or colours the backlight.
    parameters: *of-display
    messages:
      BacklightText: { $ref: "#/components/messages/BacklightText" }
      Backlight: { $ref: "#/components/messages/Backlight" }
      Empty: { $ref: "#/components/messages/Empty" }
  power:
    address: "{base}/{bridge}/{display}/power/set"
    description: Switches the display on or off.
    parameters: *of-display
    messages:
      Switch: { $ref: "#/components/messages/Switch" }
      Empty: { $ref: "#/components/messages/Empty" }
  contrast:
    address: "{base}/{bridge}/{display}/contrast/set"
    description: Sets the contrast.
    parameters: *of-display
    messages:
      Contrast: { $ref: "#/components/messages/Contrast" }
      Empty: { $ref: "#/components/messages/Empty" }
  press:
    address: "{base}/{bridge}/{display}/press"
    description: Acts as if a key had been pressed.
    x-ability: press
    parameters: *of-display
    messages:
      Press: { $ref: "#/components/messages/Press" }
      Empty: { $ref: "#/components/messages/Empty" }
  menu:
    address: "{base}/{bridge}/{display}/menu/set"
    description: Sets the menu that the keys open. An empty payload removes it.
    x-ability: menu
    parameters: *of-display
    messages:
      Menu: { $ref: "#/components/messages/Menu" }
      Empty: { $ref: "#/components/messages/Empty" }
  sleepAfter:
    address: "{base}/{bridge}/{display}/sleep_after/set"
    description: Sets how long the display stays lit when nobody uses it.
    x-ability: sleep_after
    parameters: *of-display
    messages:
      SleepAfter: { $ref: "#/components/messages/SleepAfter" }
      Empty: { $ref: "#/components/messages/Empty" }
  night:
    address: "{base}/{bridge}/{display}/night/set"
    description: Sets the hours in which the display is dimmed. An empty payload removes them.
    x-ability: night
    parameters: *of-display
    messages:
      Night: { $ref: "#/components/messages/Night" }
      Empty: { $ref: "#/components/messages/Empty" }
  theme:
    address: "{base}/{bridge}/{display}/theme/set"
    description: Makes a screen dark or light.
    x-ability: theme
    parameters: *of-display
    messages:
      Theme: { $ref: "#/components/messages/Theme" }
      Empty: { $ref: "#/components/messages/Empty" }
  touch:
    address: "{base}/{bridge}/{display}/touch"
    description: Acts as if a screen had been touched. Like `press`, it cannot confirm.
    x-ability: touch
    parameters: *of-display
    messages:
      Touch: { $ref: "#/components/messages/Touch" }
      Empty: { $ref: "#/components/messages/Empty" }
  preview:
    address: "{base}/{bridge}/{display}/preview/get"
    description: Asks for a picture of the screen, or of some markup.
    parameters: *of-display
    messages:
      Preview: { $ref: "#/components/messages/Preview" }
      Empty: { $ref: "#/components/messages/Empty" }
  renew:
    address: "{base}/{bridge}/renew"
    description: Counts as sending all the pages of this owner again.
    parameters: &of-bridge
      base: { $ref: "#/components/parameters/base" }
      bridge: { $ref: "#/components/parameters/bridge" }
    messages:
      Name: { $ref: "#/components/messages/Name" }
  setup:
    address: "{base}/{bridge}/setup"
    description: Finds, tries, saves or removes a display. The answer comes on `reply`.
    parameters: *of-bridge
    messages:
      SetupRequest: { $ref: "#/components/messages/SetupRequest" }
      Empty: { $ref: "#/components/messages/Empty" }
  bridgeStatus:
    address: "{base}/{bridge}/status"
    description: Whether the bridge is connected. This is also its last will.
    parameters: *of-bridge
    messages:
      Status: { $ref: "#/components/messages/Status" }
  info:
    address: "{base}/{bridge}/info"
    description: The bridge and its displays.
    parameters: *of-bridge
    messages:
      Info: { $ref: "#/components/messages/Info" }
  reply:
    address: "{base}/{bridge}/reply"
    description: The answer to a request on `setup`.
    parameters: *of-bridge
    messages:
      SetupReply: { $ref: "#/components/messages/SetupReply" }
  bridgeError:
    address: "{base}/{bridge}/error"
    description: A problem with a message that was for no known display.
    parameters: *of-bridge
    messages:
      Error: { $ref: "#/components/messages/Error" }
  status:
    address: "{base}/{bridge}/{display}/status"
    description: Whether the display works. It is emptied when the display is removed.
    parameters: *of-display
    messages:
      Status: { $ref: "#/components/messages/Status" }
      Empty: { $ref: "#/components/messages/Empty" }
  state:
    address: "{base}/{bridge}/{display}/state"
    description: What the display was told to show. It is emptied when the display is removed.
    parameters: *of-display
    messages:
      State: { $ref: "#/components/messages/State" }
      Empty: { $ref: "#/components/messages/Empty" }
  health:
    address: "{base}/{bridge}/{display}/health"
    description: The display's errors and repairs. It is emptied when the display is removed.
    parameters: *of-display
    messages:
      Health: { $ref: "#/components/messages/Health" }
      Empty: { $ref: "#/components/messages/Empty" }
  key:
    address: "{base}/{bridge}/{display}/key"
    description: Somebody used a real key.
    parameters: *of-display
    messages:
      Key: { $ref: "#/components/messages/Key" }
  chosen:
    address: "{base}/{bridge}/{display}/chosen"
    description: Somebody chose something in the menu.
    parameters: *of-display
    messages:
      Chosen: { $ref: "#/components/messages/Chosen" }
  answer:
    address: "{base}/{bridge}/{display}/answer"
    description: A question has ended.
    parameters: *of-display
    messages:
      Answer: { $ref: "#/components/messages/Answer" }
  error:
    address: "{base}/{bridge}/{display}/error"
    description: A problem with a message for this display.
    parameters: *of-display
    messages:
      Error: { $ref: "#/components/messages/Error" }
  screenText:
    address: "{base}/{bridge}/{display}/preview/text"
    description: The screen as text, after a preview request without an id.
    parameters: *of-display
    messages:
      Text: { $ref: "#/components/messages/Text" }
  screenPicture:
    address: "{base}/{bridge}/{display}/preview/png"
    description: The screen as a picture, after a preview request without an id.
    parameters: *of-display
    messages:
      Picture: { $ref: "#/components/messages/Picture" }
  previewText:
    address: "{base}/{bridge}/{display}/preview/{preview}/text"
    description: The preview with this id, as text.
    parameters: &of-preview
      base: { $ref: "#/components/parameters/base" }
      bridge: { $ref: "#/components/parameters/bridge" }
      display: { $ref: "#/components/parameters/display" }
      preview: { $ref: "#/components/parameters/preview" }
    messages:
      Text: { $ref: "#/components/messages/Text" }
  previewPicture:
    address: "{base}/{bridge}/{display}/preview/{preview}/png"
    description: The preview with this id, as a picture.
    parameters: *of-preview
    messages:
      Picture: { $ref: "#/components/messages/Picture" }
  previewMistakes:
    address: "{base}/{bridge}/{display}/preview/{preview}/mistakes"
    description: The mistakes in the markup of a watched preview.
    parameters: *of-preview
    messages:
      Mistakes: { $ref: "#/components/messages/Mistakes" }
  previewPage:
    address: "{base}/{bridge}/{display}/preview/{preview}/page"
    description: The page that is on the display, for a watched preview of the display itself.
    parameters: *of-preview
    messages:
      PageName: { $ref: "#/components/messages/PageName" }

# `receive` and `send` are what the bridge does. It always uses QoS 0.
operations:
  text: { action: receive, channel: { $ref: "#/channels/text" } }
  line: { action: receive, channel: { $ref: "#/channels/line" } }
  page: { action: receive, channel: { $ref: "#/channels/page" } }
  image: { action: receive, channel: { $ref: "#/channels/image" } }
  notify: { action: receive, channel: { $ref: "#/channels/notify" } }
  dismiss: { action: receive, channel: { $ref: "#/channels/dismiss" } }
  dismissAny: { action: receive, channel: { $ref: "#/channels/dismissAny" } }
  show: { action: receive, channel: { $ref: "#/channels/show" } }
  backlight: { action: receive, channel: { $ref: "#/channels/backlight" } }
  power: { action: receive, channel: { $ref: "#/channels/power" } }
  contrast: { action: receive, channel: { $ref: "#/channels/contrast" } }
  press: { action: receive, channel: { $ref: "#/channels/press" } }
  menu: { action: receive, channel: { $ref: "#/channels/menu" } }
  sleepAfter: { action: receive, channel: { $ref: "#/channels/sleepAfter" } }
  night: { action: receive, channel: { $ref: "#/channels/night" } }
  theme: { action: receive, channel: { $ref: "#/channels/theme" } }
  touch: { action: receive, channel: { $ref: "#/channels/touch" } }
  preview: { action: receive, channel: { $ref: "#/channels/preview" } }
  renew: { action: receive, channel: { $ref: "#/channels/renew" } }
  setup: { action: receive, channel: { $ref: "#/channels/setup" } }
  bridgeStatus:
    action: send
    channel: { $ref: "#/channels/bridgeStatus" }
    bindings: { mqtt: { retain: true } }
  info:
    action: send
    channel: { $ref: "#/channels/info" }
    bindings: { mqtt: { retain: true } }
  reply: { action: send, channel: { $ref: "#/channels/reply" } }
  bridgeError: { action: send, channel: { $ref: "#/channels/bridgeError" } }
  status:
    action: send
    channel: { $ref: "#/channels/status" }
    bindings: { mqtt: { retain: true } }
  state:
    action: send
    channel: { $ref: "#/channels/state" }
    bindings: { mqtt: { retain: true } }
  health:
    action: send
    channel: { $ref: "#/channels/health" }
    bindings: { mqtt: { retain: true } }
  key: { action: send, channel: { $ref: "#/channels/key" } }
  chosen: { action: send, channel: { $ref: "#/channels/chosen" } }
  answer: { action: send, channel: { $ref: "#/channels/answer" } }
  error: { action: send, channel: { $ref: "#/channels/error" } }
  screenText: { action: send, channel: { $ref: "#/channels/screenText" } }
  screenPicture: { action: send, channel: { $ref: "#/channels/screenPicture" } }
  previewText: { action: send, channel: { $ref: "#/channels/previewText" } }
  previewPicture: { action: send, channel: { $ref: "#/channels/previewPicture" } }
  previewMistakes: { action: send, channel: { $ref: "#/channels/previewMistakes" } }
  previewPage: { action: send, channel: { $ref: "#/channels/previewPage" } }

components:
  parameters:
    base: { description: The `base_topic` in the bridge's configuration., default: lcd2mqtt }
    bridge: { description: The bridge's id. }
    display: { description: The display's id. }
    row: { description: The number of a row. The top row is 1. }
    page: { description: "The page's name: up to 64 characters, and not `auto`, `next` or `previous`." }
    preview: { description: The `id` of the preview request. }

  messages:
    Empty:
      contentType: text/plain
      payload: { const: "" }
    Text:
      contentType: text/plain
      payload: { type: string }
    Markup:
      description: Text with the tags of markup.md.
      contentType: text/plain
      payload: { type: string }
    Name:
      contentType: text/plain
      payload: { $ref: "#/components/schemas/Name" }
    Image:
      description: A PNG, JPEG, GIF or BMP file. It may also be in base64, or a `data:` address.
      x-ability: image
      contentType: application/octet-stream
    Picture:
      contentType: image/png
    Show:
      description: A page's name holds that page. `auto` lets the pages rotate again.
      contentType: text/plain
      payload: { type: string, maxLength: 64, examples: [weather, auto, next, previous] }
    Switch:
      contentType: text/plain
      payload: { $ref: "#/components/schemas/Switch" }
    BacklightText:
      description: "`ON`, `OFF`, or a brightness from 0 to 255."
      x-ability: backlight
      contentType: text/plain
      payload: { type: string, pattern: "^(ON|OFF|1?[0-9]?[0-9]|2[0-4][0-9]|25[0-5])$" }
    Contrast:
      description: A number from 0 to 100.
      x-ability: contrast
      contentType: text/plain
      payload: { type: string, pattern: "^([0-9]?[0-9]|100)$" }
    Press:
      description: The name of a key. `wake` only wakes the display.
      contentType: text/plain
      payload: { anyOf: [{ $ref: "#/components/schemas/KeyName" }, { const: wake }] }
    Night:
      contentType: application/json
      payload: { $ref: "#/components/schemas/Night" }

    Theme:
      contentType: text/plain
      payload: { enum: [dark, light] }

    Touch:
      contentType: application/json
      payload:
        description: Shares of the screen, from its top left corner. A swipe also has its end.
        type: object
        additionalProperties: false
        required: [x, y]
        properties:
          x: &share { type: number, minimum: 0, maximum: 1 }
          y: *share
          to_x: *share
          to_y: *share

    SleepAfter:
      description: Up to 86400 seconds. 0 means that the display never sleeps.
      contentType: text/plain
      payload: { type: string, pattern: "^[0-9]{1,5}([.][0-9]+)?$" }
    Status:
      contentType: text/plain
      payload: { enum: [online, offline] }

    Page:
      contentType: application/json
      payload:
        type: object
        additionalProperties: false
        oneOf: [{ required: [blocks] }, { required: [content] }]
        properties:
          blocks: { $ref: "#/components/schemas/Blocks" }
          content: { type: string, description: Markup. Empty content removes the page. }
          duration:
            description: How long its turn in the rotation lasts. With 0 it stays until `next`.
            default: 5
            allOf: [{ $ref: "#/components/schemas/Seconds" }]
          order:
            description: Pages rotate by their order, and then by their name.
            type: number
            minimum: -1000000000
            maximum: 1000000000
            default: 0
          stale_after:
            description: The page is marked as stale unless it is sent again within this time.
            allOf: [{ $ref: "#/components/schemas/Seconds" }]
          expire_after:
            description: The page is removed unless it is sent again or renewed within this time.
            x-ability: expire_after
            allOf: [{ $ref: "#/components/schemas/Seconds" }]
          owner:
            description: Who sends the page. `renew` and the state use this name.
            allOf: [{ $ref: "#/components/schemas/Name" }]
          take_over:
            description: While there are pages with this key, only they are shown.
            x-ability: take_over
            type: boolean
            default: false
          color: { $ref: "#/components/schemas/Color" }
          language: { $ref: "#/components/schemas/Language" }
          time_zone: { $ref: "#/components/schemas/TimeZone" }

    Notification:
      contentType: application/json
      payload:
        type: object
        additionalProperties: false
        required: [message]
        properties:
          message: { type: [string, number] }
          title: { type: string, description: It is shown above the message. }
          duration:
            description: By default, long enough to read it. With 0 it stays until it is dismissed.
            allOf: [{ $ref: "#/components/schemas/Seconds" }]
          priority:
            description: A higher priority interrupts a lower one. Equal ones wait their turn.
            enum: [low, normal, high, urgent]
            default: normal
          id:
            description: A notification replaces an earlier one with the same id.
            allOf: [{ $ref: "#/components/schemas/Name" }]
          markup: { type: boolean, default: false, description: Whether the texts are markup. }
          wake: { type: boolean, default: false, description: Lights the display while it shows. }
          flash: { type: boolean, default: false, description: Flashes three times at the start. }
          image:
            description: A picture, in base64 or as a `data:` address. The payload may then have 2 MiB.
            x-ability: notify_image
            type: string
          answers:
            description: Makes it a question. The answer comes on `answer`.
            x-ability: answers
            type: array
            maxItems: 8
            items: { $ref: "#/components/schemas/Option" }
          color: { $ref: "#/components/schemas/Color" }
          language: { $ref: "#/components/schemas/Language" }
          time_zone: { $ref: "#/components/schemas/TimeZone" }

    Backlight:
      x-ability: backlight
      contentType: application/json
      payload:
        type: object
        additionalProperties: false
        anyOf: [{ required: [state] }, { required: [brightness] }, { required: [color] }]
        properties:
          state: { $ref: "#/components/schemas/Switch" }
          brightness: { $ref: "#/components/schemas/Level" }
          transition: { type: number, minimum: 0, maximum: 3600, description: How long it fades. }
          color: { $ref: "#/components/schemas/Color" }

    Menu:
      contentType: application/json
      payload:
        type: object
        additionalProperties: false
        required: [items]
        properties:
          items: { $ref: "#/components/schemas/Items" }
          language: { $ref: "#/components/schemas/Language" }

    Preview:
      contentType: application/json
      payload:
        type: object
        additionalProperties: false
        dependencies: { blocks: [id], content: [id], color: [id], language: [id], time_zone: [id] }
        properties:
          id:
            description: The answers come on topics with this id.
            type: string
            pattern: "^[A-Za-z0-9_-]{1,64}$"
          blocks: { $ref: "#/components/schemas/Blocks" }
          content: { type: string, description: Markup to draw. The display does not change. }
          watch:
            description: For this long, the request is answered again at each change.
            x-ability: watch
            type: number
            minimum: 0
            maximum: 120
          color: { $ref: "#/components/schemas/Color" }
          language: { $ref: "#/components/schemas/Language" }
          time_zone: { $ref: "#/components/schemas/TimeZone" }

    SetupRequest:
      contentType: application/json
      payload:
        type: object
        additionalProperties: false
        required: [do]
        properties:
          id: { $ref: "#/components/schemas/RequestId" }
          do: { enum: [scan, try, renew, cancel, save, get, remove] }
          display: { $ref: "#/components/schemas/DisplayId" }
          settings: { $ref: "#/components/schemas/Settings" }
          timeout:
            description: How long `try` shows its test pattern. It needs set-up's ability `renew`.
            type: number
            minimum: 1
            maximum: 300
        allOf:
          - if: { properties: { do: { enum: [try, save] } } }
            then: { required: [display, settings] }
          - if: { properties: { do: { enum: [renew, get, remove] } } }
            then: { required: [display] }

    SetupReply:
      contentType: application/json
      payload:
        type: object
        additionalProperties: false
        required: [id, ok]
        if: { properties: { ok: { const: false } } }
        then: { required: [error] }
        properties:
          id: { $ref: "#/components/schemas/RequestId" }
          ok: { type: boolean }
          error: { type: string, description: Why the request failed. }
          found:
            description: After `scan`, each address that answered.
            type: array
            items: { $ref: "#/components/schemas/Found" }
          trouble:
            description: After `scan`, a sentence for each bus that could not be scanned.
            allOf: [{ $ref: "#/components/schemas/Texts" }]
          picture:
            description: After `try`, what the display should show now, as a PNG file.
            type: string
            contentEncoding: base64
          remedies:
            description: After `try`, what to do if the display shows something else.
            type: array
            items: { $ref: "#/components/schemas/Remedy" }
          settings: { $ref: "#/components/schemas/Settings" }

    Info:
      contentType: application/json
      payload:
        type: object
        additionalProperties: false
        required: [protocol, version, displays]
        properties:
          protocol: { const: 1 }
          version: { type: string, description: The bridge's release. }
          displays:
            type: object
            propertyNames: { $ref: "#/components/schemas/DisplayId" }
            additionalProperties: { $ref: "#/components/schemas/Display" }
          setup:
            type: object
            additionalProperties: false
            required: [open, displays]
            properties:
              open: { type: boolean, description: Whether set-up takes requests now. }
              displays:
                description: The displays that set-up can change.
                type: array
                items: { $ref: "#/components/schemas/DisplayId" }
              abilities: { type: array, items: { enum: [renew] } }
          icons:
            description: The names of the bridge's own icons.
            allOf: [{ $ref: "#/components/schemas/Texts" }]

    State:
      contentType: application/json
      payload:
        type: object
        additionalProperties: false
        required: [text, image, backlight, power, contrast, held_page, pages, owners]
        properties:
          text: { type: string }
          image: { type: boolean, description: Whether an image is set. }
          backlight:
            description: Null if the bridge cannot switch the backlight.
            type: [object, "null"]
            additionalProperties: false
            required: [state, brightness]
            properties:
              state: { $ref: "#/components/schemas/Switch" }
              brightness: { $ref: "#/components/schemas/Level" }
              color: { $ref: "#/components/schemas/Rgb" }
          power: { $ref: "#/components/schemas/Switch" }
          contrast:
            description: Null if the bridge cannot set the contrast.
            type: [integer, "null"]
            minimum: 0
            maximum: 100
          sleep_after: { type: number, minimum: 0, maximum: 86400 }
          asleep: { type: boolean, description: Whether it is dark because of `sleep_after`. }
          night:
            oneOf: [{ $ref: "#/components/schemas/Night" }, { type: "null" }]
          theme: { enum: [dark, light, null], description: Null unless it is a screen. }
          held_page: { type: [string, "null"], description: Null while the pages rotate. }
          pages:
            description: The names of the pages, in the order of their rotation.
            allOf: [{ $ref: "#/components/schemas/Texts" }]
          owners:
            description: The owner of each page that has one.
            type: object
            additionalProperties: { $ref: "#/components/schemas/Name" }

    Health:
      contentType: application/json
      payload:
        type: object
        additionalProperties: false
        required: [bus_errors, repairs, error]
        properties:
          bus_errors: { type: integer, minimum: 0, description: Since the bridge started. }
          repairs: { type: integer, minimum: 0, description: Since the bridge started. }
          error: { type: [string, "null"], description: Why the display is offline. }

    Key:
      contentType: application/json
      payload:
        type: object
        additionalProperties: false
        required: [key, event]
        properties:
          key: { $ref: "#/components/schemas/KeyName" }
          event: { enum: [single_press, long_press_start, long_press_end] }

    Chosen:
      contentType: application/json
      payload:
        type: object
        additionalProperties: false
        required: [id, value, source]
        properties:
          id: { $ref: "#/components/schemas/Id" }
          value:
            description: The value that was asked for. It is null for an action.
            type: [boolean, number, string, "null"]
          source: { $ref: "#/components/schemas/Source" }

    Answer:
      contentType: application/json
      payload:
        type: object
        additionalProperties: false
        required: [id, answer, source]
        properties:
          id: { type: [string, "null"], description: "The question's id, if it has one." }
          answer: { type: [string, "null"], description: Null if nobody answered. }
          source: { anyOf: [{ $ref: "#/components/schemas/Source" }, { type: "null" }] }

    Error:
      contentType: application/json
      payload:
        type: object
        additionalProperties: false
        required: [topic, error]
        properties:
          topic: { type: string, description: Where the message arrived. }
          error: { type: string, description: What was wrong with it. }

    PageName:
      description: It is empty while something else shows, such as a notification.
      contentType: text/plain
      payload: { type: string, maxLength: 64 }

    Mistakes:
      description: A sentence for each mistyped tag, icon or value.
      contentType: application/json
      payload: { $ref: "#/components/schemas/Texts" }

  schemas:
    Ability:
      description: |
        What a display can do. The first six depend on its hardware. The others are tags, keys and
        topics that an older bridge does not have.
      enum:
        - backlight # the bridge can switch it
        - brightness # the backlight dims
        - color # the backlight has colours
        - contrast
        - image
        - power
        - label # the tag <label>
        - language
        - time_zone
        - take_over
        - watch
        - press
        - menu
        - answers
        - sleep_after
        - qr # the tag <qr>
        - mdi # <icon> takes any icon of Material Design
        - scripts # tall letters, and text from right to left
        - asleep # the key in the state
        - dismiss_any
        - blocks
        - expire_after
        - notify_image # the key `image` of a notification
        - night
        - theme
        - touch

    Night:
      type: object
      additionalProperties: false
      required: [from, until]
      properties:
        from: &time-of-day { type: string, pattern: "^([01][0-9]|2[0-3]):[0-5][0-9]$" }
        until: *time-of-day
        brightness: { type: integer, minimum: 0, maximum: 100, description: In per cent. The default is 0. }
        time_zone: { type: [string, "null"], description: The default is the bridge's. }

    Blocks:
      description: What to show. The bridge lays it out. An empty list removes the page.
      x-ability: blocks
      type: array
      maxItems: 32
      items: { $ref: "#/components/schemas/Block" }

    Block:
      description: |
        Each type takes some of these keys: see blocks.md. The bridge passes over a key that it does
        not know, and draws an unknown type as a value.
      type: object
      additionalProperties: false
      properties:
        type: { enum: [value, gauge, chart, list, columns, clock, text, qr, markup] }
        size: { enum: [small, auto, large], default: auto }
        label: &label
          description: What it is. A list gives choices, best first.
          oneOf: [&words { type: [string, number], maxLength: 255 }, &choices { type: array, maxItems: 8, items: *words }]
        value: &value
          description: A list gives shorter forms, and null shows as `--`.
          oneOf: [*words, *choices, { type: "null" }]
        unit: *words
        icon: *words
        detail: *words
        until: &until { type: [string, number], description: A time that the value counts down to. }
        tone: &tone { enum: [good, warning, alert, muted] }
        color: &color { type: [string, array, object], description: "A colour, for a colour screen." }
        item: &item { type: string, maxLength: 255, description: The id of an item of the menu. }
        number: { type: [number, "null"], description: Where a gauge's bar ends. }
        min: { type: number, default: 0 }
        max: { type: number, default: 100 }
        series: { type: array, maxItems: 2016, items: { type: [number, "null"] } }
        style: { enum: [line, bars], default: line }
        mark: { type: integer, minimum: 0, description: The place in the series that is now. }
        low: *words
        high: *words
        items: { type: array, maxItems: 256, items: { $ref: "#/components/schemas/Reading" } }
        format: { type: string, default: "%H:%M" }
        date: { type: boolean, default: true }
        text: { type: string, maxLength: 2048 }
        content: { type: string, maxLength: 2048, description: Markup. }

    Reading:
      description: An item of a list or of columns. A text alone is its label.
      type: [object, string]
      additionalProperties: false
      properties:
        label: *label
        value: *value
        unit: *words
        icon: *words
        detail: *words
        until: *until
        tone: *tone
        color: *color
        item: *item

    Display:
      type: object
      additionalProperties: false
      required: [name, module, manufacturer, columns, rows, width, height, abilities]
      properties:
        name: { type: string }
        module: { type: string }
        manufacturer: { type: [string, "null"], description: Null for a generic module. }
        columns: { type: integer, minimum: 1 }
        rows: { type: integer, minimum: 1 }
        width: { type: [integer, "null"], description: In pixels. Null for a character module. }
        height: { type: [integer, "null"], description: In pixels. Null for a character module. }
        abilities: { type: array, items: { $ref: "#/components/schemas/Ability" } }
        keys:
          description: The real keys that it has.
          type: array
          items: { $ref: "#/components/schemas/KeyName" }

    Items:
      description: A menu has at most 256 items and 4 levels. No two items have the same id.
      type: array
      maxItems: 256
      items: { $ref: "#/components/schemas/Item" }
    Item:
      type: object
      additionalProperties: false
      required: [id, type]
      properties:
        id: { $ref: "#/components/schemas/Id" }
        label: { $ref: "#/components/schemas/Name" }
        type: { enum: [toggle, action, number, choice, info, menu] }
        value: { type: [boolean, number, string, "null"], description: The value to show. }
        confirm: { type: boolean, description: Asks again. Only a real key can answer Yes. }
        min: { type: number, default: 0 }
        max: { type: number, default: 100 }
        step: { type: number, exclusiveMinimum: 0, default: 1 }
        unit: { $ref: "#/components/schemas/Name" }
        options: { type: array, maxItems: 256, items: { $ref: "#/components/schemas/Option" } }
        items: { $ref: "#/components/schemas/Items" }
      allOf:
        - if: { properties: { type: { const: toggle } } }
          then: { properties: { value: { type: [boolean, "null"] } } }
        - if: { properties: { type: { const: number } } }
          then: { properties: { value: { type: [number, "null"] } } }
          else: { propertyNames: { not: { enum: [min, max, step, unit] } } }
        - if: { properties: { type: { const: choice } } }
          then: { required: [options] }
          else: { not: { required: [options] } }
        - if: { properties: { type: { const: menu } } }
          then: { required: [items] }
          else: { not: { required: [items] } }
    Option:
      description: An option of a choice, or an answer. A text alone is both the id and the label.
      anyOf:
        - { $ref: "#/components/schemas/Id" }
        - type: object
          additionalProperties: false
          required: [id]
          properties:
            id: { $ref: "#/components/schemas/Id" }
            label: { $ref: "#/components/schemas/Id" }

    Found:
      type: object
      additionalProperties: false
      required: [address, modules, kinds, used_by]
      oneOf: [{ required: [bus] }, { required: [node] }]
      properties:
        bus: { type: integer, description: The number of the I2C bus. }
        node: { type: string, description: The name of the ESPHome node. }
        address: { type: integer, minimum: 0, maximum: 127, description: It is 0 for a screen. }
        screen: { type: string, description: "Only for a node's screen: its size, such as 320x240." }
        modules:
          description: The modules that can have this address.
          allOf: [{ $ref: "#/components/schemas/Texts" }]
        kinds:
          description: How each possible module looks, with settings to try for each of its sizes.
          type: array
          items:
            type: object
            additionalProperties: false
            required: [looks, settings]
            properties:
              looks: { type: string }
              settings: { type: array, items: { $ref: "#/components/schemas/Settings" } }
        used_by: { type: [string, "null"], description: The display that has this address. }
    Remedy:
      type: object
      additionalProperties: false
      required: [symptom, seen, advice, settings]
      properties:
        symptom: { type: string, description: A fixed name for the problem. }
        seen: { type: string, description: What the user sees. }
        advice: { type: [string, "null"], description: What to do by hand. }
        settings: { type: [object, "null"], description: The settings to try next. }
    Settings:
      description: A display's settings, as in the configuration file. See configuration.md.
      type: object
    RequestId:
      description: The reply repeats the request's id.
      type: [string, number, "null"]
      maxLength: 255

    Color:
      description: The backlight's colour.
      x-ability: color
      anyOf:
        - { $ref: "#/components/schemas/Rgb" }
        - { type: array, minItems: 3, maxItems: 3, items: { $ref: "#/components/schemas/Level" } }
        - { type: string, maxLength: 64, examples: ["#ff5000", red] }
    Rgb:
      type: object
      additionalProperties: false
      required: [r, g, b]
      properties:
        r: { $ref: "#/components/schemas/Level" }
        g: { $ref: "#/components/schemas/Level" }
        b: { $ref: "#/components/schemas/Level" }
    Language:
      description: The language of dates and of a menu's own words. By default it is the bridge's.
      x-ability: language
      type: string
      examples: [de, pt-BR]
    TimeZone:
      description: The time zone of clocks. By default it is the bridge's.
      x-ability: time_zone
      type: string
      examples: [Europe/Berlin]
    Source:
      description: "`key` is a real key, and `press` is a message on the topic `press`."
      enum: [key, press]
    DisplayId: { type: string, pattern: "^[a-z0-9_-]+$" }
    Id: { type: string, minLength: 1, maxLength: 255 }
    KeyName: { enum: [up, down, left, right, select, back] }
    Level: { type: number, minimum: 0, maximum: 255 }
    Name: { type: string, maxLength: 255 }
    Seconds: { type: number, minimum: 0, maximum: 31622400 } # a year
    Switch: { enum: ["ON", "OFF"] }
    Texts: { type: array, items: { type: string } }
