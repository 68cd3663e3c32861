id: schneider-iem3000
name: Schneider iEM3000
description: The Modbus models iEM3150, 3155, 3250, 3255, 3350 and 3355.

# An address is the maker's register number less 1. What the meter lacks reads NaN.

options:
  model:
    label: Model
    choices:
      bidirectional: iEM3155, iEM3255 or iEM3355
      import-only: iEM3150, iEM3250 or iEM3350, which count no export
    default: bidirectional
  powerFactor:
    label: Power factor
    help: The meter sends a number from -2 to 2, in which more than 1 either way means capacitive.
    choices:
      folded: Folded into -1 to 1
      raw: As the meter sends it
    default: folded

registers:
  - {at: 2999, type: f32, quantities: "current.l{1..3}"}
  - {at: 3027, type: f32, quantities: "voltage.l{1..3}"}
  - {at: 3053, type: f32, scale: 1000, quantities: "power.active{.l1,.l2,.l3,}"}
  - {at: 3067, type: f32, scale: 1000, step: 8, quantities: "power.{reactive,apparent}"}
  - {at: 3083, type: f32, transform: quadrant, when: {powerFactor: folded}, quantity: power_factor}
  - {at: 3083, type: f32, when: {powerFactor: raw}, quantity: power_factor}
  - {at: 3109, type: f32, quantity: frequency}
  - {at: 3203, type: s64, quantity: energy.active.import}
  - {at: 3207, type: s64, when: {model: bidirectional}, quantity: energy.active.export}

recognise:
  plausible:
    voltage.l1: {min: 40, max: 500}
    frequency: {min: 45, max: 65}
