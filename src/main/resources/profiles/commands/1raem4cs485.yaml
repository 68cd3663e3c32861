# Commands. Register 256 holds one-shot command bits beside the relay's bit 8, so a write keeps that bit alone.

writing:
  function: 6
  password: {at: 1, type: u16}
  allowed: {at: 583, bits: 6}

commands:
  set-ratios:
    label: Transformers
    effects: changes-scale
    arguments:
      ct: {label: CT value, unit: A, at: 259, type: u16, scale: 0.1, min: 0.1, max: 6553.5}
      vt: {label: VT value, unit: V, at: 260, type: u16, min: 1, max: 65535}

  set-threshold:
    label: Threshold
    effects: switches-output
    arguments:
      # The kind goes last, so that the relay is not armed with the old values.
      source: {label: Source, help: Its number in the meter's menu, at: 265, bits: 0-7, min: 0, max: 255}
      percent: {label: Threshold, unit: "%", at: 266, type: u16, scale: 0.1, min: 0, max: 6553.5, example: 80}
      delay: {label: Delay, unit: s, at: 264, type: u16, scale: 0.1, min: 0, max: 6553.5}
      delayed: {label: What is delayed, at: 263, bits: 0-7, choices: {pick-up: {code: 0, label: Picking up}, drop-out: {code: 1, label: Dropping out}}}
      kind: {label: Kind, at: 262, bits: 0-7, choices: {"off": {code: 0, label: "Off"}, maximum: {code: 1, label: Maximum}, minimum: {code: 2, label: Minimum}}}

  switch-relay:
    label: Relay
    help: It can be switched only while the threshold is off.
    when: {threshold: 0}
    effects: switches-output
    arguments:
      relay: {label: Relay, at: 256, bits: 8, keep: 0, choices: {"off": {code: 0, label: "Off"}, "on": {code: 1, label: "On"}}}

  set-display:
    label: Averaging and display
    arguments:
      averaging: {label: "Averaging of voltage, current and power", at: 257, bits: 0-7, min: 0, max: 255, example: 4}
      page: {label: Page shown at power-on, at: 261, bits: 0-7, min: 0, max: 255}

  reset-counters:
    label: Reset counters
    arguments:
      counters:
        label: Counters
        at: 256
        bits: 4-7
        keep: 0x0100
        writeOnly: true
        choices:
          active-import: {code: 1, label: "Active energy, imported", erases: energy.active.import}
          active-export: {code: 2, label: "Active energy, exported", erases: energy.active.export}
          reactive: {code: 4, label: Reactive energy, erases: energy.reactive.total}
          partial-hours: {code: 8, label: Partial hours, erases: hours.partial}

  save:
    label: Save the counters
    help: Stores the energy and hour counters in the meter's own memory.
    writes: {at: 256, bits: 3, keep: 0x0100, value: 1}

  reset-settings:
    label: Restore the factory settings
    effects: [changes-scale, switches-output]
    warning: The CT and VT values, the threshold and all other parameters go back to the factory's. The counters stay.
    writes: {at: 256, bits: 1, keep: 0x0100, value: 1}
