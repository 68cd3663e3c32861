id: carlo-gavazzi-em340
name: Carlo Gavazzi EM340
description: The EM330, EM340, ET330, ET340 and the EM24 with Ethernet. Not for the EM24 with RS-485, whose map differs.

# The maker's text allows 50 registers in a read, and its table of frames 20.
modbus:
  function: 4
  maxRegisters: 20
  wordOrder: low-first
  minTimeoutMs: 500

# Register 0x000B holds the model only when it is read alone, so it cannot select a coding.
device:
  model:
    at: 0x000B
    type: u16
    names: {330: EM330 sample, 340: EM340 sample, 341: EM340, 345: ET340, 346: EM341}
    assume: 0
    example: 341

conditions:
  sample: {model: [330, 340]}
  series: {not: sample}

# The largest 32-bit number means over range.
codings:
  tenths: {type: s32, scale: 0.1, notAvailable: max}
  milli: {type: s32, scale: 0.001, notAvailable: max}
  counter: {type: s32, scale: 100, notAvailable: max}

registers:
  - {at: 0x0000, as: tenths, when: series, quantities: "voltage.l{1..3}"}
  - {at: 0x000C, as: milli, when: series, quantities: "current.l{1..3}"}
  - {at: 0x0012, as: tenths, when: series, quantities: "power.{active,apparent,reactive}.l{1..3}"}
  - {at: 0x0028, as: tenths, when: series, quantities: "power.{active,apparent,reactive}"}
  - {at: 0x0034, as: counter, when: series, step: 26, quantities: "energy.active.{import,export}"}
  - {at: 0x002E, type: s16, scale: 0.001, notAvailable: max, quantities: "power_factor{.l1,.l2,.l3,}"}
  - {at: 0x0033, type: s16, scale: 0.1, notAvailable: max, quantity: frequency}

  # The maker's samples send the high word first.
  - {at: 0x0000, as: tenths, when: sample, wordOrder: high-first, quantities: "voltage.l{1..3}"}
  - {at: 0x000C, as: milli, when: sample, wordOrder: high-first, quantities: "current.l{1..3}"}
  - {at: 0x0012, as: tenths, when: sample, wordOrder: high-first, quantities: "power.{active,apparent,reactive}.l{1..3}"}
  - {at: 0x0028, as: tenths, when: sample, wordOrder: high-first, quantities: "power.{active,apparent,reactive}"}
  - {at: 0x0034, as: counter, when: sample, wordOrder: high-first, step: 26, quantities: "energy.active.{import,export}"}

recognise:
  plausible:
    voltage.l1: {min: 40, max: 500}
    power_factor: {min: -1, max: 1}
    frequency: {min: 45, max: 65}
