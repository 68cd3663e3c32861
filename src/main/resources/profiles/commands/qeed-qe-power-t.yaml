# Commands. Settings are always low word first, whatever the number format.

writing:
  save: {at: 243, type: u16, value: 0xC1C0}
  # The counters are saved first, since the meter itself does so only every 20 s, or never.
  restart: [{at: 243, type: u16, value: 0xBABA}, {at: 243, type: u16, value: 0xC1A0}]

commands:
  set-ratios:
    label: Transformers
    effects: changes-scale
    arguments:
      input:
        label: Current input
        at: 6
        bits: 0
        choices: {current: {code: 0, label: 1 A or 5 A}, voltage: {code: 1, label: 333 mV or Rogowski coil}}
      integrator: {label: Integrator, help: On for a Rogowski coil, at: 6, bits: 13, choices: {"off": {code: 0, label: "Off"}, "on": {code: 1, label: "On"}}}
      ctRatio: {label: CT ratio, help: "120 for 600 A to 5 A; amperes per volt for a voltage output", at: 8, type: f32, min: 0.001, max: 1000000}
      ctDelay: {label: CT phase shift at 50 Hz, unit: °, at: 10, type: f32, min: -180, max: 180, example: 0}
      vtRatio: {label: VT ratio, help: 10 for 1000 V to 100 V, at: 12, type: f32, min: 0.001, max: 1000000}
      vtDelay: {label: VT phase shift at 50 Hz, unit: °, at: 14, type: f32, min: -180, max: 180, example: 0}

  set-wiring:
    label: Wiring
    effects: changes-scale
    arguments:
      wiring:
        label: Wiring
        at: 6
        bits: 1-2
        choices:
          3p4w: {code: 3, label: "3 phases, 4 wires, 3 currents"}
          3p3w: {code: 2, label: "3 phases, 3 wires, 3 currents"}
          aron: {code: 1, label: "3 phases, 3 wires, 2 currents"}
          1p: {code: 0, label: 1 phase}

  set-phases:
    label: Order and direction of the phases
    help: Corrects swapped wires and reversed transformers without rewiring.
    effects: changes-scale
    arguments:
      correction: {label: Correction, at: 32, bits: 15, choices: {"off": {code: 0, label: "Off"}, "on": {code: 1, label: "On"}}}
      voltages:
        label: Voltage terminals
        at: 32
        bits: 0-2
        when: {correction: "on"}
        choices: {123: {code: 0, label: L1 L2 L3}, 312: {code: 1, label: L3 L1 L2}, 231: {code: 2, label: L2 L3 L1}, 132: {code: 3, label: L1 L3 L2}, 321: {code: 4, label: L3 L2 L1}, 213: {code: 5, label: L2 L1 L3}}
      currents:
        label: Current terminals
        at: 32
        bits: 3-5
        when: {correction: "on"}
        choices: {123: {code: 0, label: L1 L2 L3}, 312: {code: 1, label: L3 L1 L2}, 231: {code: 2, label: L2 L3 L1}, 132: {code: 3, label: L1 L3 L2}, 321: {code: 4, label: L3 L2 L1}, 213: {code: 5, label: L2 L1 L3}}
      directionL1: {label: Current L1, at: 32, bits: 6, when: {correction: "on"}, choices: {normal: {code: 0, label: Normal}, reversed: {code: 1, label: Reversed}}}
      directionL2: {label: Current L2, at: 32, bits: 7, when: {correction: "on"}, choices: {normal: {code: 0, label: Normal}, reversed: {code: 1, label: Reversed}}}
      directionL3: {label: Current L3, at: 32, bits: 8, when: {correction: "on"}, choices: {normal: {code: 0, label: Normal}, reversed: {code: 1, label: Reversed}}}

  set-demand:
    label: Demand and statistics
    when: plus
    arguments:
      minutes: {label: Demand period, unit: min, at: 24, type: u16, min: 0, max: 45}
      powerThreshold: {label: Power above which time is counted, unit: W, at: 42, type: f32, min: 0, max: 1000000000}
      meanSeconds: {label: Period of means, help: 0 for none, unit: s, at: 26, type: u16, min: 0, max: 30}
      maxSeconds: {label: Period of maxima, help: 0 for all time, unit: s, at: 27, type: u16, min: 0, max: 30}
      minSeconds: {label: Period of minima, help: 0 for all time, unit: s, at: 28, type: u16, min: 0, max: 30}

  set-measuring:
    label: Measuring
    arguments:
      reactive: {label: Reactive power, at: 6, bits: 5, example: budeanu, choices: {triangle: {code: 0, label: From the power triangle}, budeanu: {code: 1, label: Measured (Budeanu)}}}
      frequencyFrom: {label: Frequency from, at: 6, bits: 7, choices: {voltage: {code: 0, label: Voltage}, current: {code: 1, label: Current}}}
      voltageInput: {label: Voltage input, at: 6, bits: 8, choices: {normal: {code: 0, label: Normal}, pwm: {code: 1, label: PWM of an inverter}}}
      harmonics: {label: Harmonics, at: 6, bits: 3, choices: {absolute: {code: 0, label: Absolute}, relative: {code: 1, label: Relative to the fundamental}}}
      filter: {label: Filter, at: 6, bits: 15, choices: {"off": {code: 0, label: "Off"}, "on": {code: 1, label: "On"}}}
      keepCounters: {label: Save the counters every 20 s, at: 6, bits: 9, example: "on", choices: {"off": {code: 0, label: "Off"}, "on": {code: 1, label: "On"}}}
      voltageCutOff: {label: Voltage that reads as 0, unit: V, at: 16, type: f32, min: 0, max: 1000000}
      currentCutOff: {label: Current that reads as 0, unit: A, at: 18, type: f32, min: 0, max: 1000000}
      powerCutOff: {label: Power that reads as 0, unit: W, at: 20, type: f32, min: 0, max: 1000000000}
      dcSeconds: {label: Update period on DC, unit: s, at: 22, type: u16, scale: 0.1, min: 0.1, max: 6553.5, example: 1}
      acCycles: {label: Update period on AC, unit: cycles, at: 23, type: u16, min: 1, max: 65535, example: 50}

  set-number-format:
    label: Number format
    help: Wattledger reads every format. Other readers of this meter may not.
    arguments:
      format:
        label: Format
        at: 6
        bits: 11-12
        choices:
          float: {code: 0, label: Float}
          swapped-float: {code: 1, label: Swapped float}
          hundredths: {code: 2, label: Hundredths}
          swapped-hundredths: {code: 3, label: Swapped hundredths}

  set-energy-unit:
    label: Energy unit
    effects: changes-scale
    arguments:
      unit: {label: Unit, at: 29, type: u16, choices: {0.1wh: {code: 0, label: 0.1 Wh}, 1wh: {code: 1, label: 1 Wh}, 1kwh: {code: 4, label: 1 kWh}}}

  set-alarm-output:
    label: Alarm
    help: It drives the output once terminals 8 to 10 are set to that.
    effects: switches-output
    arguments:
      quantity:
        label: Quantity
        at: 35
        type: u16
        step: 2
        example: voltage.l2
        quantities:
          40359: ["voltage.{l1,l2,l3,ln,l1_l2,l2_l3,l3_l1,ll}", "current{.l1,.l2,.l3,.n,}"]
          40385: ["{power.active,power.reactive,power.apparent,power_factor}{.l1,.l2,.l3,}", "crest_factor.current.{l1,l2,l3,n}", frequency]
          40475: ["tan_phi{.l1,.l2,.l3,}", skip, temperature]
          40697: ["thd.voltage.{l1,l2,l3,l1_l2,l2_l3,l3_l1}", "thd.current.{l1,l2,l3,n}", "tdd.current.l{1..3}"]
      thresholds: {label: Thresholds, at: 6, bits: 10, choices: {one: {code: 0, label: One}, two: {code: 1, label: Two}}}
      side: {label: Closed, at: 6, bits: 14, example: above, choices: {below: {code: 0, label: Below one or between two}, above: {code: 1, label: Above one or outside two}}}
      threshold: {label: Threshold, at: 36, type: f32, min: -1000000000, max: 1000000000, example: 0}
      secondThreshold: {label: Second threshold, at: 40, type: f32, min: -1000000000, max: 1000000000, example: 0, when: {thresholds: two}}
      hysteresis: {label: Hysteresis, at: 38, type: f32, min: 0, max: 1000000000, example: 1}
      delay: {label: Delay, unit: ms, at: 34, type: u16, min: 0, max: 65535}

  set-combined-alarms:
    label: Combined alarms and the Fail LED
    effects: switches-output
    arguments:
      combined: {label: Alarm on any of the causes, at: 25, bits: 8, choices: {"off": {code: 0, label: "Off"}, "on": {code: 1, label: "On"}}}
      causes:
        label: Causes
        help: "The sum of 1, 2, 4 (threshold on L1, L2, L3), 8, 16, 32 (interruption), 64 (unbalance) and 128 (phase order)"
        at: 25
        bits: 0-7
        min: 0
        max: 255
      unbalance: {label: Voltage unbalance that counts, at: 30, type: f32, min: 0, max: 1000000}
      led:
        label: Causes that light the LED
        help: "The sum of 1 (memory), 2 (phase order), and from 4 to 8192 over and under range of each current, then each voltage"
        at: 7
        bits: 0-13
        min: 0
        max: 16383
        example: 1

  set-terminals:
    label: Use of terminals 8 to 10
    warning: As a digital output, the terminals no longer carry RS-485. The meter can then be read only through its T-BUS connector.
    arguments:
      use: {label: Use, at: 6, bits: 6, choices: {rs485: {code: 0, label: RS-485}, output: {code: 1, label: Digital output}}}

  switch-output:
    label: Switch the output
    when: {terminals: 1}
    effects: switches-output
    arguments:
      contact: {label: Contact, at: 243, type: u16, writeOnly: true, choices: {closed: {code: 0xDAAA, label: Close}, open: {code: 0xDAAB, label: Open}}}

  set-clock:
    label: Clock
    when: plus
    clock: {at: 690, format: fields}

  set-address:
    label: Modbus address
    help: With DIP switch 1 on, the meter stays at address 1.
    effects: restarts
    arguments:
      address: {label: Address, at: 2, type: u16, min: 1, max: 247, sets: address}

  set-line:
    label: Line settings
    help: With DIP switch 1 on, the switches set the baud rate.
    effects: restarts
    arguments:
      baud:
        label: Baud rate
        at: 4
        type: u16
        map: {0: 1200, 1: 2400, 2: 4800, 3: 9600, 4: 19200, 5: 38400, 6: 57600, 7: 115200}
        choices: {1200: 1200, 2400: 2400, 4800: 4800, 9600: 9600, 19200: 19200, 38400: 38400, 57600: 57600, 115200: 115200}
        sets: baud
      parity: {label: Parity, at: 5, type: u16, sets: parity, choices: {none: {code: 0, label: None}, odd: {code: 1, label: Odd}, even: {code: 2, label: Even}}}
      answerDelay: {label: Delay before an answer, unit: cycles, at: 3, type: u16, min: 1, max: 1000}

  reset-maxima:
    label: Reset the month's highest demand
    when: plus
    erases: max.demand
    writes: {at: 243, type: u16, value: 0xF000}

  reset-events:
    label: Erase recorded voltage events
    when: {model: 32}
    warning: The meter's records of this kind are erased. Wattledger cannot read them, and so has no copy.
    arguments:
      events:
        label: Events
        at: 243
        type: u16
        writeOnly: true
        choices: {sags: {code: 0xE100, label: Sags}, swells: {code: 0xE101, label: Swells}, interruptions: {code: 0xE102, label: Interruptions}}

  save:
    label: Save settings and counters
    help: Every change made here is saved anyway.
    writes: [{at: 243, type: u16, value: 0xC1C0}, {at: 243, type: u16, value: 0xBABA}]

  reboot:
    label: Restart the meter
    effects: restarts
