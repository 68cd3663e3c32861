id: algodue-upm209
name: Algodue UPM209
description: All six models (CT, 80 A direct and Rogowski, each BASIC or ENH), over RS-485 or Ethernet.

# Section numbers are those of the Modbus manual (4.1, 4.2) and of the user manual (8.7 to 8.14).
# The integer registers are used throughout: the IEEE copies of the counters lose watt-hours above 16.8 MWh.

modbus:
  function: 3
  maxRegisters: {ascii: 63}
  readable: [0x2000-0x201D, 0x2026-0x2041, 0x2100-0x214B]

options:
  apparentCounters:
    label: Apparent energy counters
    help: The meter is made with one kind or the other, and no register says which. Its display shows them.
    choices:
      total: Totals
      separate: Inductive and capacitive apart
    default: total

device:
  serial: {at: 0x2000, type: text, words: 6}
  model:
    at: 0x200A
    type: u32
    names:
      0x04: UPM209 CT BASIC
      0x05: UPM209 80 A BASIC
      0x06: UPM209 Rogowski BASIC
      0x0A: UPM209 CT ENH
      0x0B: UPM209 80 A ENH
      0x0C: UPM209 Rogowski ENH
    example: 0x0A
  firmware: {at: 0x2006, type: u32, scale: 0.01, example: 1.02}
  hardware: {at: 0x2008, type: u32, scale: 0.01}
  port: {label: Port, at: 0x200C, type: u32, names: {2: RS-485, 3: Ethernet}}
  outputs: {label: Digital outputs, at: 0x2010, type: u32}
  calibrated: {label: Calibrated on, at: 0x2016, type: u32, format: date, example: 1709251200}
  wiring:
    at: 0x203C
    type: u32
    names:
      1: 3 phases, 4 wires, 3 currents
      2: 3 phases, 3 wires, 2 currents
      3: 1 phase
      4: 3 phases, 3 wires, 3 currents
  currentScaleL1: {label: "CT primary or full scale L1 (A)", at: 0x202C, type: u32, when: indirect, example: 1000}
  currentScaleL2: {label: "CT primary or full scale L2 (A)", at: 0x2030, type: u32, when: indirect, example: 1000}
  currentScaleL3: {label: "CT primary or full scale L3 (A)", at: 0x2034, type: u32, when: indirect, example: 1000}
  ctSecondaryL1: {label: "CT secondary L1 (A)", at: 0x202E, type: u32, when: ct, example: 5}
  ctSecondaryL2: {label: "CT secondary L2 (A)", at: 0x2032, type: u32, when: ct, example: 5}
  ctSecondaryL3: {label: "CT secondary L3 (A)", at: 0x2036, type: u32, when: ct, example: 5}
  vtPrimary: {label: "VT primary (V; 1 without a VT)", at: 0x2038, type: u32, when: indirect}
  vtSecondary: {label: "VT secondary (V)", at: 0x203A, type: u32, when: indirect}
  demandWindow: {label: Demand window, at: 0x203E, type: u32, names: {0: fixed, 1: sliding}}
  demandMinutes: {label: "Demand period (min)", at: 0x2040, type: u32, example: 15}

conditions:
  enh: {model: [0x0A, 0x0B, 0x0C]}
  ct: {model: [0x04, 0x0A]}
  indirect: {model: [0x04, 0x06, 0x0A, 0x0C]}
  singlePhase: {wiring: 3}
  totals: {apparentCounters: total}
  separate: {apparentCounters: separate}
  mixedRatios:
    any:
      - [indirect, {not: {same: [currentScaleL1, currentScaleL2, currentScaleL3]}}]
      - [ct, {not: {same: [ctSecondaryL1, ctSecondaryL2, ctSecondaryL3]}}]

# Some models code a negative number with a sign bit, the others in two's complement.
codings:
  milli: {type: u32, scale: 0.001}
  signedMilli: {type: s32, negative: either, scale: 0.001}
  power: {type: u64, scale: 0.001}
  signedPower: {type: s64, negative: either, scale: 0.001}
  counter: {type: u64, scale: 0.1}
  # Full and stopped. A ring log is full in normal use, and keeps recording.
  logFull: {type: u32, bits: 0-1, map: {0: 0, 1: 0, 2: 1, 3: 0}}
  balance: {type: s64, negative: either, scale: 0.1}

registers:
  # Instantaneous values
  - {at: 0x0000, as: milli, quantities: "voltage{.l1,.l2,.l3,.l1_l2,.l2_l3,.l3_l1,}"}
  - {at: 0x000E, as: signedMilli, quantities: "current{.l1,.l2,.l3,.n,}"}
  - {at: 0x0018, as: signedPower, quantities: "power.{active,apparent,reactive}{.l1,.l2,.l3,}"}
  - {at: 0x0048, as: signedMilli, quantities: ["power_factor{.l1,.l2,.l3,}", "cos_phi.l{1..3}", "tan_phi{.l1,.l2,.l3,}"]}
  - {at: 0x005E, as: milli, quantities: ["thd.voltage.{l1,l2,l3,l1_l2,l2_l3,l3_l1}", "thd.current.{l1,l2,l3,n}", frequency]}
  - {at: 0x0074, type: u32, map: {0: 0, 1: 1}, quantity: flag.wrong_phase_order}
  - {at: 0x0076, type: u32, scale: 0.1, quantities: [hours.total, hours.measuring], when: enh}
  - {at: 0x201C, type: u32, group: slow, flags: [skip, flag.over_range, flag.clock_lost, flag.pulse_overrun]}
  - {at: 0x2106, as: logFull, group: slow, quantity: flag.log_full.1}
  - {at: 0x2148, as: logFull, group: slow, quantity: flag.log_full.2, when: enh}

  # Demand. For a power factor, the manual's + and - mean inductive and capacitive.
  - {at: 0x010E, as: milli, quantities: "demand.current{.l1,.l2,.l3,.n,}"}
  - {at: 0x0118, as: power, quantities: "demand.active{.l1,.l2,.l3,}.{import,export}"}
  - {at: 0x013C, as: power, quantities: "demand.apparent{.l1,.l2,.l3,}.{import,export}"}
  - {at: 0x0160, as: power, quantities: "demand.reactive{.l1,.l2,.l3,}.{import,export}"}
  - {at: 0x0138, as: signedPower, step: 0x24, quantities: "demand.{active,apparent,reactive}.net"}
  - {at: 0x0184, as: milli, quantities: "demand.power_factor{.l1,.l2,.l3,}.{inductive,capacitive}"}

  # Maxima
  - {at: 0x0200, as: milli, quantities: ["max.voltage{.l1,.l2,.l3,.l1_l2,.l2_l3,.l3_l1,}", "max.current{.l1,.l2,.l3,.n,}"]}
  - {at: 0x0218, as: power, quantities: "max.power.{active,apparent,reactive}{.l1,.l2,.l3,}.{import,export}"}
  - {at: 0x0278, as: milli, quantities: "max.power_factor{.l1,.l2,.l3,}.{inductive,capacitive}"}
  - {at: 0x0288, as: milli, quantities: "max.tan_phi{.l1,.l2,.l3,}.{import,export}"}
  - {at: 0x0298, as: milli, quantities: ["max.thd.voltage.{l1,l2,l3,l1_l2,l2_l3,l3_l1}", "max.thd.current.{l1,l2,l3,n}"]}
  - {at: 0x02AC, as: milli, quantities: "max.demand.current{.l1,.l2,.l3,}"}
  - {at: 0x02B4, as: power, quantities: "max.demand.{active,apparent,reactive}{.l1,.l2,.l3,}.{import,export}"}

  # Minima. The Italian edition puts them at 02F4, on top of the maxima.
  - {at: 0x0314, as: signedPower, quantities: "min.power.{active,apparent,reactive}"}

  # Counters
  - {at: 0x0400, as: counter, quantities: "energy.active{.l1,.l2,.l3,}.{import,export}"}
  - {at: 0x0420, as: balance, quantity: energy.active.net}
  - {at: 0x0424, as: counter, step: 0x18, when: separate, quantities: "energy.apparent.import.capacitive{.l1,.l2,.l3,}"}
  - {at: 0x0428, as: counter, step: 0x18, when: separate, quantities: "energy.apparent.export.capacitive{.l1,.l2,.l3,}"}
  - {at: 0x042C, as: counter, step: 0x18, when: separate, quantities: "energy.apparent.import.inductive{.l1,.l2,.l3,}"}
  - {at: 0x0430, as: counter, step: 0x18, when: separate, quantities: "energy.apparent.export.inductive{.l1,.l2,.l3,}"}
  - {at: 0x0434, as: counter, step: 0x18, when: totals, quantities: "energy.apparent.import{.l1,.l2,.l3,}"}
  - {at: 0x0438, as: counter, step: 0x18, when: totals, quantities: "energy.apparent.export{.l1,.l2,.l3,}"}
  - {at: 0x0484, as: balance, when: separate, quantities: "energy.apparent.net.{capacitive,inductive}"}
  - {at: 0x048C, as: balance, quantity: energy.apparent.net}
  - {at: 0x0490, as: counter, quantities: "energy.reactive{.l1,.l2,.l3,}.{capacitive,inductive}.{import,export}"}
  - {at: 0x04D0, as: balance, quantities: "energy.reactive.net{.capacitive,.inductive,}"}
  - {quantity: energy.reactive.import, sum: "energy.reactive.import.{inductive,capacitive}"}
  - {quantity: energy.reactive.export, sum: "energy.reactive.export.{inductive,capacitive}"}
  - {quantity: energy.apparent.import, sum: "energy.apparent.import.{inductive,capacitive}"}
  - {quantity: energy.apparent.export, sum: "energy.apparent.export.{inductive,capacitive}"}

  # Harmonics
  - {at: 0x0500, type: u32, scale: 0.01, when: enh, quantities: "harmonic.voltage.{l1,l2,l3,l1_l2,l2_l3,l3_l1}.h{0..15}"}
  - {at: 0x05C0, type: u32, scale: 0.01, when: enh, quantities: "harmonic.current.{l1,l2,l3,n}.h{0..15}"}

  # Wired to one phase, the meter has no system values: that phase is the system.
  - {when: singlePhase, quantity: voltage, sum: voltage.l1}
  - {when: singlePhase, quantity: current, sum: current.l1}
  - {when: singlePhase, quantity: power.active, sum: power.active.l1}
  - {when: singlePhase, quantity: power.reactive, sum: power.reactive.l1}
  - {when: singlePhase, quantity: power.apparent, sum: power.apparent.l1}
  - {when: singlePhase, quantity: power_factor, sum: power_factor.l1}
  - {when: singlePhase, quantity: demand.active.import, sum: demand.active.import.l1}
  - {when: singlePhase, quantity: demand.active.export, sum: demand.active.export.l1}
  - {when: singlePhase, quantity: max.demand.active.import, sum: max.demand.active.import.l1}
  - {when: singlePhase, quantity: max.demand.active.export, sum: max.demand.active.export.l1}
  - {when: singlePhase, quantity: energy.active.import, sum: energy.active.import.l1}
  - {when: singlePhase, quantity: energy.active.export, sum: energy.active.export.l1}
  - {when: singlePhase, quantity: energy.reactive.import.inductive, sum: energy.reactive.import.inductive.l1}
  - {when: singlePhase, quantity: energy.reactive.import.capacitive, sum: energy.reactive.import.capacitive.l1}
  - {when: singlePhase, quantity: energy.reactive.export.inductive, sum: energy.reactive.export.inductive.l1}
  - {when: singlePhase, quantity: energy.reactive.export.capacitive, sum: energy.reactive.export.capacitive.l1}
  - {when: singlePhase, quantity: energy.apparent.import, sum: energy.apparent.import.l1}
  - {when: singlePhase, quantity: energy.apparent.export, sum: energy.apparent.export.l1}
  - {when: singlePhase, quantity: energy.apparent.import.inductive, sum: energy.apparent.import.inductive.l1}
  - {when: singlePhase, quantity: energy.apparent.import.capacitive, sum: energy.apparent.import.capacitive.l1}
  - {when: singlePhase, quantity: energy.apparent.export.inductive, sum: energy.apparent.export.inductive.l1}
  - {when: singlePhase, quantity: energy.apparent.export.capacitive, sum: energy.apparent.export.capacitive.l1}

absent:
  - when: {any: [{wiring: [2, 3, 4]}, mixedRatios]}
    matching: current.n
  - when: {wiring: [2, 4]}
    matching:
      - "{voltage,power,power_factor,cos_phi,tan_phi,energy}.l{1..3}"
      - "demand.{active,apparent,reactive}.l{1..3}"
  - when: {wiring: 2}
    matching: "{thd,harmonic}.current.l2"
  - when: singlePhase
    matching:
      - "{l2,l3,l1_l2,l2_l3,l3_l1,wrong_phase_order}"
      - "system.{voltage,current,power,power_factor,tan_phi,import,export}"

recognise:
  identity: {model: [0x04, 0x05, 0x06, 0x0A, 0x0B, 0x0C], port: [2, 3]}
