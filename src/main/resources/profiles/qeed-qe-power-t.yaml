id: qeed-qe-power-t
name: QEED QE-POWER-T
description: STD, PLUS and PRO, in each of the four number formats. The PRO's harmonics and voltage events are not read.

# An address is the manual's register number less 40001.

modbus:
  maxRegisters: 100
  wordOrder: low-first
  readable: [0-32, 238-445, 466-721]

options:
  hundredths:
    label: Coding of hundredths
    help: Matters only when the meter's number format is hundredths. The manual calls it “Float * 100”.
    choices:
      integer: Signed 32-bit integer
      float: Float
    default: integer
  swapped:
    label: What a swapped number format swaps
    choices:
      measurements: The measurements only
      counters: The energy counters too
    default: measurements

device:
  model: {at: 0, type: u16, names: {23: QE-POWER-T STD, 28: QE-POWER-T PLUS, 32: QE-POWER-T PRO}, example: 28}
  hardware: {at: 1, bits: 8-15}
  firmware: {at: 1, bits: 0-7, example: 9}
  baud:
    label: Baud rate
    at: 4
    type: u16
    names: {0: 1200, 1: 2400, 2: 4800, 3: 9600, 4: 19200, 5: 38400, 6: 57600, 7: 115200}
    example: 3
  parity: {label: Parity, at: 5, type: u16, names: {0: none, 1: odd, 2: even}}
  wiring:
    at: 6
    bits: 1-2
    names:
      0: 1 phase
      1: 3 phases, 3 wires, 2 currents
      2: 3 phases, 3 wires, 3 currents
      3: 3 phases, 4 wires, 3 currents
    example: 3
  terminals: {label: Terminals 8 to 10, at: 6, bits: 6, names: {0: RS-485, 1: digital output}}
  numberFormat:
    label: Number format
    at: 6
    bits: 11-12
    names: {0: float, 1: swapped float, 2: hundredths, 3: swapped hundredths}
  ctRatio: {label: CT ratio, at: 8, type: f32, example: 40}
  vtRatio: {label: VT ratio, at: 12, type: f32}
  demandMinutes: {label: "Demand period (min)", at: 24, type: u16, when: plus, example: 15}
  energyUnit: {label: Energy unit, at: 29, type: u16, names: {0: 0.1 Wh, 1: 1 Wh, 2: 10 Wh, 3: 100 Wh, 4: 1 kWh}}
  energySaves: {label: Times that the counters were saved, at: 356, type: u32}
  maxDemandTimeL1: {label: "Month's highest demand L1, at", at: 676, type: u32, format: month-day-time, when: plus, example: 0}
  maxDemandTimeL2: {label: "Month's highest demand L2, at", at: 678, type: u32, format: month-day-time, when: plus, example: 0}
  maxDemandTimeL3: {label: "Month's highest demand L3, at", at: 680, type: u32, format: month-day-time, when: plus, example: 0}
  maxDemandTime: {label: "Month's highest demand, at", at: 682, type: u32, format: month-day-time, when: plus, example: 0}

conditions:
  plus: {model: [28, 32]}
  singlePhase: {wiring: 0}

codings:
  measurement:
    - {when: {numberFormat: 0}, type: f32}
    - {when: {numberFormat: 1}, type: f32, wordOrder: high-first}
    - {when: {numberFormat: 2, hundredths: integer}, type: s32, scale: 0.01}
    - {when: {numberFormat: 3, hundredths: integer}, type: s32, scale: 0.01, wordOrder: high-first}
    - {when: {numberFormat: 2}, type: f32, scale: 0.01}
    - {when: {numberFormat: 3}, type: f32, scale: 0.01, wordOrder: high-first}
  minutes:
    - {when: {numberFormat: 0}, type: f32, scale: 1/60}
    - {when: {numberFormat: 1}, type: f32, scale: 1/60, wordOrder: high-first}
    - {when: {numberFormat: 2, hundredths: integer}, type: s32, scale: 1/6000}
    - {when: {numberFormat: 3, hundredths: integer}, type: s32, scale: 1/6000, wordOrder: high-first}
    - {when: {numberFormat: 2}, type: f32, scale: 1/6000}
    - {when: {numberFormat: 3}, type: f32, scale: 1/6000, wordOrder: high-first}
  counter:
    - {when: {swapped: counters, numberFormat: [1, 3]}, type: s64, scale: 0.1, timesTenTo: energyUnit, wordOrder: high-first}
    - {type: s64, scale: 0.1, timesTenTo: energyUnit}

registers:
  # Status
  - at: 238
    type: u32
    flags:
      - "flag.{settings,calibration}_error"
      - "flag.{over,under}_range.current.l1"
      - "flag.{over,under}_range.current.l2"
      - "flag.{over,under}_range.current.l3"
      - "flag.{over,under}_range.voltage.l1"
      - "flag.{over,under}_range.voltage.l2"
      - "flag.{over,under}_range.voltage.l3"
      - "{flag.zero_crossing,skip,flag.storage_error,skip,skip,flag.alarm}"
  - {at: 238, type: u32, bits: 15, map: {0: 1, 1: 0}, when: {terminals: 1}, quantity: flag.output}
  - {at: 238, type: u32, bits: 28, flags: "flag.capacitive.l{1..3}"}

  # Counters. Inductive reactive energy counts as imported, and capacitive as exported.
  - {at: 244, as: counter, quantities: "energy.active.{net,import}{.l1,.l2,.l3,}"}
  - {at: 276, as: counter, transform: magnitude, quantities: "energy.active.export{.l1,.l2,.l3,}"}
  - {at: 292, as: counter, quantities: "energy.reactive.{net,import}{.l1,.l2,.l3,}"}
  - {at: 324, as: counter, transform: magnitude, quantities: "energy.reactive.export{.l1,.l2,.l3,}"}
  - {at: 340, as: counter, quantities: "energy.apparent.total{.l1,.l2,.l3,}"}

  # All models
  - {at: 358, as: measurement, quantities: ["voltage.{l1,l2,l3,ln,l1_l2,l2_l3,l3_l1,ll}", "current{.l1,.l2,.l3,.n,}"]}
  - {at: 384, as: measurement, quantities: "{power.active,power.reactive,power.apparent,power_factor}{.l1,.l2,.l3,}"}
  - {at: 416, as: measurement, quantities: ["crest_factor.current.{l1,l2,l3,n}", frequency]}
  - {at: 426, as: measurement, quantities: ["peak.voltage.{l1,l2,l3,l1_l2,l2_l3,l3_l1}", "peak.current.{l1,l2,l3,n}"]}
  - {at: 482, as: measurement, quantity: flag.wrong_phase_order}

  # PLUS and PRO
  - {at: 466, as: measurement, when: plus, quantities: ["distortion.power_factor.{l1,l2,l3,n}", "tan_phi{.l1,.l2,.l3,}"]}
  - {at: 484, as: measurement, when: plus, quantity: temperature}
  - at: 486
    as: measurement
    when: plus
    group: slow
    quantities:
      - "voltage.{l1,l2,l3,ln,l1_l2,l2_l3,l3_l1,ll}.{avg,max,min}"
      - "current{.l1,.l2,.l3,.n,}.{avg,max,min}"
      - "{power.active,power.reactive,power.apparent,power_factor}{.l1,.l2,.l3,}.{avg,max,min}"
  - {at: 660, as: minutes, when: plus, quantities: "hours.above_threshold{.l1,.l2,.l3,}"}
  - {at: 668, as: measurement, when: plus, quantities: "max.demand.active{.l1,.l2,.l3,}"}
  - {at: 684, as: measurement, when: plus, quantities: "k_factor.l{1..3}"}
  - {at: 696, as: measurement, when: plus, quantities: ["thd.voltage.{l1,l2,l3,l1_l2,l2_l3,l3_l1}", "thd.current.{l1,l2,l3,n}"]}
  - {at: 716, as: measurement, when: plus, quantities: "tdd.current.l{1..3}"}

  # Wired to one phase, the meter's means over the phases say nothing: that phase is the system.
  - {when: singlePhase, quantity: voltage, sum: voltage.l1}
  - {when: singlePhase, quantity: current, sum: current.l1}

absent:
  - {when: {wiring: [0, 1]}, matching: n}
  - {when: singlePhase, matching: ["{l2,l3,l1_l2,l2_l3,l3_l1,ln,ll,wrong_phase_order}", system.current]}

recognise:
  identity: {model: [23, 28, 32], baud: {min: 0, max: 7}, parity: {min: 0, max: 2}}
