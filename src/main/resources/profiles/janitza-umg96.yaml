id: janitza-umg96
name: Janitza UMG 96RM and UMG 604
description: The block from address 19000 that these meters share. Its counters are floats, which step by 2 Wh above 16.8 MWh.

modbus:
  readable: 19000-19051

# Reactive power and cos φ are those of the fundamental.
registers:
  - {at: 19000, type: f32, quantities: "voltage.l{1..3}"}
  - {at: 19012, type: f32, quantities: "current.l{1..3}"}
  - {at: 19020, type: f32, quantities: ["power.{active,apparent,reactive}{.l1,.l2,.l3,}", "cos_phi.l{1..3}", frequency]}
  - {at: 19068, type: f32, step: 8, quantities: "energy.active.{import,export}"}

recognise:
  plausible:
    voltage.l1: {min: 40, max: 300000}
    frequency: {min: 45, max: 65}
