# Commands: section 4.2 of the Modbus manual. Each parameter is a write of its own, as Modbus TCP requires there.

commands:
  set-ct:
    label: Current transformers
    when: ct
    effects: [erases-logs, stops-logs]
    erases: [energy, demand, max, min]
    warning: The digital output is switched off.
    arguments:
      primaryL1: {label: Primary L1, unit: A, at: 0x202C, type: u32, min: 1, max: 50000}
      secondaryL1: {label: Secondary L1, at: 0x202E, type: u32, choices: {1: 1 A, 5: 5 A}}
      primaryL2: {label: Primary L2, unit: A, at: 0x2030, type: u32, min: 1, max: 50000}
      secondaryL2: {label: Secondary L2, at: 0x2032, type: u32, choices: {1: 1 A, 5: 5 A}}
      primaryL3: {label: Primary L3, unit: A, at: 0x2034, type: u32, min: 1, max: 50000}
      secondaryL3: {label: Secondary L3, at: 0x2036, type: u32, choices: {1: 1 A, 5: 5 A}}

  set-current-scale:
    label: Full scale of the Rogowski coils
    when: {model: [0x06, 0x0C]}
    effects: [erases-logs, stops-logs]
    erases: [energy, demand, max, min]
    warning: The digital output is switched off.
    arguments:
      scaleL1: {label: L1, at: 0x202C, type: u32, choices: {500: 500 A, 4000: 4000 A, 20000: 20000 A}}
      scaleL2: {label: L2, at: 0x2030, type: u32, choices: {500: 500 A, 4000: 4000 A, 20000: 20000 A}}
      scaleL3: {label: L3, at: 0x2034, type: u32, choices: {500: 500 A, 4000: 4000 A, 20000: 20000 A}}

  set-vt:
    label: Voltage transformers
    help: Three times the primary voltage times the primary current must stay below 9999 MW.
    when: indirect
    effects: [erases-logs, stops-logs]
    erases: [energy, demand, max, min]
    warning: The digital output is switched off.
    arguments:
      primary: {label: Primary, help: 1 without transformers, unit: V, at: 0x2038, type: u32, min: 1, max: 999999}
      secondary: {label: Secondary, unit: V, at: 0x203A, type: u32, min: 80, max: 150, when: {not: {primary: 1}}}
    refuse:
      - {when: [{not: {primary: 1}}, {secondary: 1}], argument: secondary, because: A transformer needs a secondary voltage from 80 to 150 V.}

  set-wiring:
    label: Wiring
    effects: [erases-logs, stops-logs]
    erases: [energy, demand, max, min]
    warning: The digital output is switched off.
    arguments:
      wiring:
        label: Wiring
        at: 0x203C
        type: u32
        choices:
          3p4w: {code: 1, label: "3 phases, 4 wires, 3 currents"}
          3p3w: {code: 4, label: "3 phases, 3 wires, 3 currents"}
          aron: {code: 2, label: "3 phases, 3 wires, 2 currents"}
          1p: {code: 3, label: 1 phase}

  set-demand:
    label: Demand
    erases: [demand, max.demand]
    arguments:
      window: {label: Window, at: 0x203E, type: u32, choices: {fixed: {code: 0, label: Fixed}, sliding: {code: 1, label: Sliding}}}
      minutes: {label: Period, at: 0x2040, type: u32, choices: {5: 5 min, 10: 10 min, 15: 15 min, 30: 30 min, 45: 45 min, 60: 60 min}}
    refuse:
      - {when: {window: sliding, minutes: [45, 60]}, argument: minutes, because: A sliding window is at most 30 minutes long.}

  set-alarm-output:
    label: Output as an alarm
    when: {outputs: 1}
    effects: switches-output
    arguments:
      mode: {label: Closes, at: 0x204C, type: u32, choices: {above: {code: 1, label: Above the threshold}, below: {code: 2, label: Below the threshold}}}
      quantity:
        label: Quantity
        at: 0x204E
        type: u32
        quantities:
          0x01: ["voltage{.l1,.l2,.l3,.l1_l2,.l2_l3,.l3_l1,}", "current{.l1,.l2,.l3,.n,}", "power.{active,apparent,reactive}{.l1,.l2,.l3,}"]
          0x19: ["power_factor{.l1,.l2,.l3,}", "cos_phi.l{1..3}", "tan_phi{.l1,.l2,.l3,}"]
          0x24: ["thd.voltage.{l1,l2,l3,l1_l2,l2_l3,l3_l1}", "thd.current.{l1,l2,l3,n}", frequency]
          0x40: "demand.current{.l1,.l2,.l3,.n,}"
          0x45: ["demand.active{.l1,.l2,.l3,}.{import,export}", demand.active.net]
          0x4E: ["demand.apparent{.l1,.l2,.l3,}.{import,export}", demand.apparent.net]
          0x57: ["demand.reactive{.l1,.l2,.l3,}.{import,export}", demand.reactive.net]
          0x60: "demand.power_factor{.l1,.l2,.l3,}.{inductive,capacitive}"
      threshold: {label: Threshold, help: "In the quantity's base unit, such as V, A or W", at: 0x2050, type: u64, scale: 0.001, min: 0.001, max: 9999000000}
      hysteresis: {label: Hysteresis, unit: "%", at: 0x2054, type: u32, min: 0, max: 50}

  set-direction-output:
    label: Output by the direction of power
    when: {outputs: 1}
    effects: switches-output
    arguments:
      mode: {label: Closes, at: 0x204C, type: u32, choices: {export: {code: 1, label: On export}, import: {code: 2, label: On import}}}
      quantity: {label: Output's parameter, at: 0x204E, type: u32, value: 0x32}
      threshold: {label: Threshold, at: 0x2050, type: u64, value: 0}
      delay: {label: Delay, unit: s, at: 0x2054, type: u32, min: 1, max: 60}

  set-phase-order-output:
    label: Output by the phase order
    when: {outputs: 1}
    effects: switches-output
    arguments:
      mode: {label: Alarm mode, at: 0x204C, type: u32, choices: {high: {code: 1, label: High}, low: {code: 2, label: Low}}}
      quantity: {label: Output's parameter, at: 0x204E, type: u32, value: 0x2F}
      threshold: {label: Threshold, at: 0x2050, type: u64, value: 0}
      hysteresis: {label: Hysteresis, at: 0x2054, type: u32, value: 0}

  set-pulse-output:
    label: Output as energy pulses
    help: The output gives at most 8 pulses a second.
    when: {outputs: 1}
    effects: switches-output
    arguments:
      mode: {label: Output's mode, at: 0x204C, type: u32, value: 3}
      quantity:
        label: Counter
        at: 0x204E
        type: u32
        quantities:
          0xD7: "energy.active{.l1,.l2,.l3,}.{import,export}"
          0xE0: "energy.apparent{.l1,.l2,.l3,}{.capacitive,.inductive,}.{import,export}"
          0xFB: "energy.reactive{.l1,.l2,.l3,}.{capacitive,inductive}.{import,export}"
      weight: {label: Steps in a pulse, at: 0x2050, type: u64, min: 1, max: 9999}
      step:
        label: Step
        help: Or as many VAh or varh
        at: 0x2054
        type: u32
        choices:
          1wh: {code: 1, label: 1 Wh}
          10wh: {code: 2, label: 10 Wh}
          100wh: {code: 3, label: 100 Wh}
          1kwh: {code: 4, label: 1 kWh}
          10kwh: {code: 5, label: 10 kWh}
          100kwh: {code: 6, label: 100 kWh}
          1mwh: {code: 7, label: 1 MWh}

  disable-output:
    label: Switch the output off
    when: {outputs: 1}
    effects: switches-output
    arguments:
      mode: {label: Output's mode, at: 0x204C, type: u32, value: 0}

  set-clock:
    label: Clock
    effects: stops-logs
    clock: {at: 0x204A, format: unix, broadcast: true}

  set-address:
    label: Modbus address
    when: {port: 2}
    arguments:
      address: {label: Address, at: 0x2026, type: u32, min: 1, max: 247, sets: address}

  set-baud:
    label: Baud rate
    when: {port: 2}
    arguments:
      baud:
        label: Baud rate
        at: 0x2028
        type: u32
        map: {1: 300, 2: 600, 3: 1200, 4: 2400, 5: 4800, 6: 9600, 7: 19200, 8: 38400, 9: 57600}
        choices: {300: 300, 600: 600, 1200: 1200, 2400: 2400, 4800: 4800, 9600: 9600, 19200: 19200, 38400: 38400, 57600: 57600}
        sets: baud
        example: 9600

  set-framing:
    label: Modbus mode
    when: {port: 2}
    arguments:
      framing:
        label: Mode
        at: 0x202A
        type: u32
        choices: {rtu-8n1: {code: 1, label: "RTU, 8N1"}, ascii-7e2: {code: 0, label: "ASCII, 7E2"}}
        sets: framing

  reset-counters:
    label: Reset energy counters
    arguments:
      counters:
        label: Counters
        at: 0x2048
        type: u32
        writeOnly: true
        choices:
          active-import: {code: 1, label: "Active, imported", erases: energy.active.import}
          active-export: {code: 2, label: "Active, exported", erases: energy.active.export}
          apparent-import: {code: 3, label: "Apparent, imported", erases: energy.apparent.import}
          apparent-export: {code: 4, label: "Apparent, exported", erases: energy.apparent.export}
          reactive-import: {code: 5, label: "Reactive, imported", erases: energy.reactive.import}
          reactive-export: {code: 6, label: "Reactive, exported", erases: energy.reactive.export}
          all: {code: 7, label: All, erases: energy}

  reset-maxima:
    label: Reset maxima
    arguments:
      maxima:
        label: Maxima
        at: 0x2042
        type: u32
        writeOnly: true
        choices:
          voltage: {code: 0x01, label: Voltage, erases: max.voltage}
          current: {code: 0x02, label: Current, erases: max.current}
          active-import: {code: 0x03, label: "Active power, imported", erases: max.power.active.import}
          active-export: {code: 0x04, label: "Active power, exported", erases: max.power.active.export}
          apparent-import: {code: 0x05, label: "Apparent power, imported", erases: max.power.apparent.import}
          apparent-export: {code: 0x06, label: "Apparent power, exported", erases: max.power.apparent.export}
          reactive-import: {code: 0x07, label: "Reactive power, imported", erases: max.power.reactive.import}
          reactive-export: {code: 0x08, label: "Reactive power, exported", erases: max.power.reactive.export}
          power-factor-inductive: {code: 0x09, label: "Power factor, inductive", erases: max.power_factor.inductive}
          power-factor-capacitive: {code: 0x0A, label: "Power factor, capacitive", erases: max.power_factor.capacitive}
          tan-phi-import: {code: 0x0B, label: "tan φ, imported", erases: max.tan_phi.import}
          tan-phi-export: {code: 0x0C, label: "tan φ, exported", erases: max.tan_phi.export}
          thd-voltage: {code: 0x0D, label: Voltage THD, erases: max.thd.voltage}
          thd-current: {code: 0x0E, label: Current THD, erases: max.thd.current}
          demand-current: {code: 0x0F, label: Current demand, erases: max.demand.current}
          demand-active-import: {code: 0x10, label: "Active demand, imported", erases: max.demand.active.import}
          demand-active-export: {code: 0x11, label: "Active demand, exported", erases: max.demand.active.export}
          demand-apparent-import: {code: 0x12, label: "Apparent demand, imported", erases: max.demand.apparent.import}
          demand-apparent-export: {code: 0x13, label: "Apparent demand, exported", erases: max.demand.apparent.export}
          demand-reactive-import: {code: 0x14, label: "Reactive demand, imported", erases: max.demand.reactive.import}
          demand-reactive-export: {code: 0x15, label: "Reactive demand, exported", erases: max.demand.reactive.export}
          all: {code: 0x16, label: All, erases: max}

  reset-minima:
    label: Reset minima
    arguments:
      minima:
        label: Minima
        at: 0x2044
        type: u32
        writeOnly: true
        choices:
          active: {code: 1, label: Active power, erases: min.power.active}
          apparent: {code: 2, label: Apparent power, erases: min.power.apparent}
          reactive: {code: 3, label: Reactive power, erases: min.power.reactive}
          all: {code: 4, label: All, erases: min}

  reset-demand:
    label: Reset demand
    arguments:
      demand:
        label: Demand
        at: 0x2046
        type: u32
        writeOnly: true
        choices:
          current: {code: 0x01, label: Current, erases: demand.current}
          active-import: {code: 0x02, label: "Active, imported", erases: demand.active.import}
          active-export: {code: 0x03, label: "Active, exported", erases: demand.active.export}
          apparent-import: {code: 0x04, label: "Apparent, imported", erases: demand.apparent.import}
          apparent-export: {code: 0x05, label: "Apparent, exported", erases: demand.apparent.export}
          reactive-import: {code: 0x06, label: "Reactive, imported", erases: demand.reactive.import}
          reactive-export: {code: 0x07, label: "Reactive, exported", erases: demand.reactive.export}
          power-factor-inductive: {code: 0x08, label: "Power factor, inductive", erases: demand.power_factor.inductive}
          power-factor-capacitive: {code: 0x09, label: "Power factor, capacitive", erases: demand.power_factor.capacitive}
          all: {code: 0x0A, label: All, erases: demand}

  reset-ethernet:
    label: Reset the Ethernet settings
    when: {port: 3}
    warning: The meter's IP address, user names and passwords go back to the factory's. It cannot be read until its bus has that address.
    writes: {at: 0x2074, type: u32, value: 0xAAAAAAAA}

  erase-logs:
    label: Erase the logs
    help: The recording settings stay as they are.
    effects: erases-logs
    arguments:
      logs:
        label: Logs
        at: 0xF002
        type: u32
        writeOnly: true
        choices:
          values: {code: 1, label: Values}
          counters: {code: 2, label: Energy counters, when: enh}
          all: {code: 3, label: Both, when: enh}
