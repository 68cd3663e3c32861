id: eastron-sdm120
name: Eastron SDM120
description: The single-phase SDM120 with Modbus. It leaves the factory at 2400 baud.

modbus:
  function: 4
  maxRegisters: 50
  align: 2
  readable: 0x0000-0x004B

registers:
  - {at: 0x0000, type: f32, step: 6, quantities: "{voltage,current,power.active,power.apparent,power.reactive,power_factor}"}
  - {at: 0x0046, type: f32, quantity: frequency}
  - {at: 0x0048, type: f32, scale: 1000, quantities: "energy.active.{import,export}"}

  # Its one phase is also L1.
  - {quantity: voltage.l1, sum: voltage}
  - {quantity: current.l1, sum: current}
  - {quantity: power.active.l1, sum: power.active}
  - {quantity: power.apparent.l1, sum: power.apparent}
  - {quantity: power.reactive.l1, sum: power.reactive}
  - {quantity: power_factor.l1, sum: power_factor}

recognise:
  plausible:
    voltage: {min: 40, max: 500}
    frequency: {min: 45, max: 65}
