id: abb-b23
name: ABB B23 and B24
description: The B23 and B24 with Modbus. Not for the EV3, which has the same addresses and another energy scale.

modbus:
  readable: 0x5B00-0x5B3D

# What the meter lacks reads as the largest number of its type.
registers:
  - {at: 0x5000, type: u64, scale: 10, notAvailable: max, quantities: "energy.active.{import,export}"}
  - {at: 0x5B00, type: u32, scale: 0.1, notAvailable: max, quantities: "voltage.l{1..3}"}
  - {at: 0x5B0C, type: u32, scale: 0.01, notAvailable: max, quantities: "current.l{1..3}"}
  - {at: 0x5B14, type: s32, scale: 0.01, notAvailable: max, quantities: "power.{active,reactive,apparent}{,.l1,.l2,.l3}"}
  - {at: 0x5B2C, type: u16, scale: 0.01, notAvailable: max, quantity: frequency}
  - {at: 0x5B3A, type: s16, scale: 0.001, notAvailable: max, quantities: "power_factor{,.l1,.l2,.l3}"}

recognise:
  plausible:
    voltage.l1: {min: 40, max: 500}
    frequency: {min: 45, max: 65}
