id: eastron-sdm630
name: Eastron SDM630
description: The three-phase SDM630 with Modbus. Its counters add up each phase's import and export without netting the phases.

# The maker allows 80 registers in a read, but some meters refuse more than 50.
modbus:
  function: 4
  maxRegisters: 50
  align: 2
  readable: 0x0000-0x004B

options:
  system:
    label: Wiring
    help: As set on the meter, which answers 0 for what its wiring lacks.
    choices:
      3p4w: 3 phases, 4 wires
      3p3w: 3 phases, 3 wires
      1p2w: 1 phase
    default: 3p4w
  wordOrder:
    label: Register order
    help: As set on the meter.
    choices:
      normal: Normal, high word first
      reversed: Reversed
    default: normal

codings:
  float:
    - {when: {wordOrder: reversed}, type: f32, wordOrder: low-first}
    - {type: f32}

registers:
  - {at: 0x0000, as: float, quantities: "{voltage,current,power.active,power.apparent,power.reactive,power_factor}.l{1..3}"}
  - {at: 0x0034, as: float, step: 4, quantities: "power.{active,apparent,reactive}"}
  - {at: 0x003E, as: float, quantity: power_factor}
  - {at: 0x0046, as: float, quantity: frequency}
  - {at: 0x0048, as: float, scale: 1000, quantities: "energy.active.{import,export}"}
  - {at: 0x0156, as: float, scale: 1000, quantity: energy.active.total}
  - {at: 0x015A, as: float, scale: 1000, quantities: "energy.active.{import,export}.l{1..3}"}

absent:
  - {when: {system: 3p3w}, matching: "{voltage,power,power_factor,energy}.l{1..3}"}
  - {when: {system: 1p2w}, matching: [l2, l3]}

recognise:
  plausible:
    "voltage.l{1..3}": {min: 40, max: 500}
    frequency: {min: 45, max: 65}
