asyncapi: 3.0.0
info:
  title: Pelorus gateway
  version: 3.0.0
  description: All that a gateway sends and receives over MQTT 3.1.1. docs/messages.md explains the fields.
defaultContentType: application/json
channels:
  detections:
    address: pelorus/{gateway}/detections
    description: The sources of one frame.
    parameters:
      gateway: {$ref: '#/components/parameters/gateway'}
    messages:
      detections:
        payload: {$ref: './detection.schema.json'}
  tracks:
    address: pelorus/{gateway}/tracks
    description: A source appeared, moved or went.
    parameters:
      gateway: {$ref: '#/components/parameters/gateway'}
    messages:
      tracks:
        payload: {$ref: './track.schema.json'}
  fixes:
    address: pelorus/{gateway}/fixes
    description: A source's position, from a gateway that runs the locator.
    parameters:
      gateway: {$ref: '#/components/parameters/gateway'}
    messages:
      fixes:
        payload: {$ref: './fix.schema.json'}
  status:
    address: pelorus/{gateway}/status
    description: Online or offline, the array, faults and versions. It is also the last will.
    parameters:
      gateway: {$ref: '#/components/parameters/gateway'}
    messages:
      status:
        payload: {$ref: './status.schema.json'}
  health:
    address: pelorus/{gateway}/health
    description: Frames, load, memory, the outbox and the channels.
    parameters:
      gateway: {$ref: '#/components/parameters/gateway'}
    messages:
      health:
        payload: {$ref: './health.schema.json'}
  summary:
    address: pelorus/{gateway}/summary
    description: What is heard now, for Home Assistant.
    parameters:
      gateway: {$ref: '#/components/parameters/gateway'}
    messages:
      summary:
        payload: {$ref: './summary.schema.json'}
  update:
    address: pelorus/{gateway}/cmd/update/{id}
    description: A piece of a signed package, from push.
    parameters:
      gateway: {$ref: '#/components/parameters/gateway'}
      id: {description: 'Chosen by push, of 8 to 64 letters, digits, - and _.'}
    messages:
      update:
        contentType: application/octet-stream
        payload: {type: string, format: binary}
  result:
    address: pelorus/{gateway}/cmd/result
    description: How far a push has come.
    parameters:
      gateway: {$ref: '#/components/parameters/gateway'}
    messages:
      result:
        payload:
          type: object
          required: [schema, id, state]
          properties:
            schema: {const: 1}
            id: {type: string}
            state: {enum: [receiving, waiting, executing, successful, failed]}
            received: {type: integer, description: 'The bytes so far, while it is receiving.'}
            reason: {type: string, description: Why it failed.}
  echo:
    address: pelorus/{gateway}/cmd/update/echo
    description: The gateway sends these to itself, to see that the broker delivers.
    parameters:
      gateway: {$ref: '#/components/parameters/gateway'}
    messages:
      echo:
        contentType: text/plain
        payload: {type: string}
  get:
    address: pelorus/{gateway}/cmd/update/get
    description: A signed request for a piece of the log, the history, a clip or a capture.
    parameters:
      gateway: {$ref: '#/components/parameters/gateway'}
    messages:
      get:
        contentType: application/octet-stream
        payload: {type: string, format: binary}
  data:
    address: pelorus/{gateway}/cmd/data
    description: The answer to such a request. It is a line of JSON, and then the piece in zlib format.
    parameters:
      gateway: {$ref: '#/components/parameters/gateway'}
    messages:
      data:
        contentType: application/octet-stream
        payload: {type: string, format: binary}
  discovery:
    address: '{prefix}/device/{gateway}/config'
    description: The gateway as a device, in the format of Home Assistant's MQTT discovery.
    parameters:
      prefix: {$ref: '#/components/parameters/prefix'}
      gateway: {description: 'The gateway.id, with _dot_ for each dot.'}
    messages:
      discovery:
        payload: {type: object}
  birth:
    address: '{prefix}/status'
    description: Home Assistant says that it has started, and the gateway then announces itself again.
    parameters:
      prefix: {$ref: '#/components/parameters/prefix'}
    messages:
      birth:
        contentType: text/plain
        payload: {type: string}
operations:
  detections:
    action: send
    channel: {$ref: '#/channels/detections'}
    bindings: {mqtt: {qos: 1, retain: false}}
  tracks:
    action: send
    channel: {$ref: '#/channels/tracks'}
    bindings: {mqtt: {qos: 1, retain: false}}
  fixes:
    action: send
    channel: {$ref: '#/channels/fixes'}
    bindings: {mqtt: {qos: 1, retain: false}}
  status:
    action: send
    channel: {$ref: '#/channels/status'}
    bindings: {mqtt: {qos: 1, retain: true}}
  health:
    action: send
    channel: {$ref: '#/channels/health'}
    bindings: {mqtt: {qos: 0, retain: false}}
  summary:
    action: send
    channel: {$ref: '#/channels/summary'}
    bindings: {mqtt: {qos: 1, retain: true}}
  update:
    action: receive
    channel: {$ref: '#/channels/update'}
    bindings: {mqtt: {qos: 1, retain: false}}
  result:
    action: send
    channel: {$ref: '#/channels/result'}
    bindings: {mqtt: {qos: 1, retain: false}}
  echo:
    action: send
    channel: {$ref: '#/channels/echo'}
    bindings: {mqtt: {qos: 1, retain: false}}
  get:
    action: receive
    channel: {$ref: '#/channels/get'}
    bindings: {mqtt: {qos: 1, retain: false}}
  data:
    action: send
    channel: {$ref: '#/channels/data'}
    bindings: {mqtt: {qos: 1, retain: false}}
  discovery:
    action: send
    channel: {$ref: '#/channels/discovery'}
    bindings: {mqtt: {qos: 1, retain: true}}
  birth:
    action: receive
    channel: {$ref: '#/channels/birth'}
components:
  parameters:
    gateway: {description: The gateway.id.}
    prefix: {description: The mqtt.homeassistant.prefix., default: homeassistant}
