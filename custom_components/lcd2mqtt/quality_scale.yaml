# A self-assessment: Home Assistant grades only the integrations in its core.
# The documentation meant is docs/home-assistant.md.
rules:
  # Bronze
  action-setup: done
  appropriate-polling:
    status: exempt
    comment: The bridge pushes every change.
  brands:
    status: done
    comment: In the brand folder, as a custom integration ships them.
  common-modules:
    status: done
    comment: The base entity is in entity.py. Nothing is polled, so there is no coordinator.
  config-flow-test-coverage: done
  config-flow: done
  dependency-transparency:
    status: exempt
    comment: There are no requirements.
  docs-actions: done
  docs-conditions:
    status: exempt
    comment: The integration provides no conditions.
  docs-high-level-description: done
  docs-installation-instructions: done
  docs-removal-instructions: done
  docs-triggers:
    status: exempt
    comment: The integration provides no triggers.
  entity-event-setup: done
  entity-unique-id: done
  has-entity-name: done
  runtime-data: done
  test-before-configure:
    status: done
    comment: The flow checks the broker connection and reads the bridge's description.
  test-before-setup:
    status: done
    comment: >-
      Setup is retried until the MQTT integration is there. It does not wait for the bridge,
      which announces itself when it starts; its entities are unavailable until then.
  unique-config-entry: done

  # Silver
  action-exceptions: done
  config-entry-unloading: done
  docs-configuration-parameters: done
  docs-installation-parameters: done
  entity-unavailable: done
  integration-owner:
    status: exempt
    comment: >-
      The project is not on GitHub yet, so there is no account to name in codeowners. The rule
      applies from the day that it is published.
  log-when-unavailable: done
  parallel-updates: done
  reauthentication-flow:
    status: exempt
    comment: The only credentials are the broker's, which belong to the MQTT integration.
  test-coverage: done

  # Gold
  devices: done
  diagnostics: done
  discovery-update-info:
    status: exempt
    comment: >-
      No network address is stored. A bridge's topic is its identity, so one under a new topic
      cannot be recognised; the reconfigure flow moves an entry there.
  discovery: done
  docs-data-update: done
  docs-examples: done
  docs-known-limitations: done
  docs-supported-devices: done
  docs-supported-functions: done
  docs-troubleshooting: done
  docs-use-cases: done
  dynamic-devices: done
  entity-category: done
  entity-device-class: done
  entity-disabled-by-default: done
  entity-translations: done
  exception-translations: done
  icon-translations: done
  reconfiguration-flow: done
  repair-issues: done
  stale-devices: done

  # Platinum
  async-dependency:
    status: exempt
    comment: There are no requirements. All traffic goes through Home Assistant's MQTT client.
  inject-websession:
    status: exempt
    comment: The integration makes no HTTP requests.
  strict-typing: done
