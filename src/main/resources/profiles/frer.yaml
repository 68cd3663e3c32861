id: frer
name: FRER, any model
description: The one register map of all FRER instruments. Choose the model, since no register tells it.

# Revision 17 of the Modbus manual, and revision 11 for the older models and for 0x014A to 0x0183.
# A register that a model lacks reads 0. Where the manuals leave in doubt whether a model has one, 0 is no reading.

modbus:
  maxRegisters: 124
  align: 2
  readable: 0x0100-0x01DD
  pauseSameUnitMs: 150
  pauseOtherUnitMs: 15
  minTimeoutMs: 500

options:
  model:
    label: Model
    choices:
      qubo: Qubo (Q72, Q96), NaNo (Q52), M52H, MCUP0H
      qubo-dc: Qubo dc, NaNo dc (Q52C3L, Q72C3L, Q96C3L), MCUCOL
      q96p3l: Q96P3L with RS-485
      b4w: Q15B4W, Q96B4W
      mcu: MCU
      mc2u: MC0U, MC2U
      c18: C18WSL040MD3AI
      c15l: C15…L, C96…L
      u2: Q15 or Q96 E2 and U2, MCUU
      u2h: Q15U2H
      mcuh: MCUH
      u4l: Q96U4L
      u4h: Q96U4H
      ucl: C15, C96, Q15 or Q96 UCL (DC)
    default: qubo
  phases:
    label: Version
    choices:
      three: Three-phase
      one: Single-phase
    default: three
  mainCounters:
    label: What the main counters hold
    help: The manual does not say. If they stand still while tariff 2, 3 or 4 is in force, they hold tariff 1.
    choices:
      total: The total of all tariffs
      tariff1: Tariff 1 alone
    default: total
  digital:
    label: Digital terminals
    help: On the Qubo and NaNo. A product code that ends in I has inputs.
    choices:
      outputs: Two alarm outputs
      input: One input (Q52)
      inputs: Two inputs (Q96)
      none: None
    default: outputs

device:
  energyMultiplier: {label: Energy multiplier, at: 0x011E, type: u32, assume: 0}
  chargeMultiplier: {label: Ah multiplier, at: 0x01A4, type: u32, when: dc}
  userRegister: {label: User register, at: 0x019E, type: u32, when: {model: [qubo, qubo-dc]}, example: 0}
  tariffIndex:
    label: Tariff in force
    at: 0x01BC
    type: u32
    names: {0: not in this firmware}
    when: wide
    assume: 0
    example: 1

conditions:
  qubo: {model: qubo}
  dc: {model: [qubo-dc, ucl]}
  older: {model: [c15l, u2, u2h, mcuh, u4l, u4h, ucl]}
  oneCircuit: {model: [qubo-dc, ucl, c18]}
  lines: {not: {model: [qubo-dc, ucl, c18, c15l]}}
  eachPhase: {model: [qubo, b4w, mcu, mc2u, mcuh, u4l, u4h]}
  distortion: {model: [qubo, mc2u, u2h, mcuh, u4h]}
  harmonics: {model: [u2h, mcuh, u4h]}
  meanVoltage: {model: [qubo, mc2u, u4h]}
  meanCurrent: {model: [qubo, mc2u, u4l, u4h]}
  singlePhase: [{not: oneCircuit}, {phases: one}]
  threePhase: [lines, {phases: three}]
  currentDemand: {any: [lines, {model: qubo-dc}]}
  countsExport: {not: {model: [b4w, q96p3l, c18]}}
  wide: {model: [qubo, q96p3l]}
  tariffs: [wide, {tariffIndex: {min: 1, max: 4}}]
  exportTariffs: [qubo, tariffs]
  byTariff: [{mainCounters: tariff1}, tariffs]
  inTotal: {not: byTariff}

codings:
  whole: {type: s32}
  milli: {type: s32, scale: 0.001}
  tenths: {type: s32, scale: 0.1}
  wideCounter: {type: u64, notAvailable: 0}
  # Revision 17 gives these two models no multiplier, and revision 11 gives the first of them one.
  counter:
    - {when: {model: [qubo-dc, c18], energyMultiplier: 0}, type: u32}
    - {type: u32, times: energyMultiplier}

registers:
  # Voltage, current and frequency
  - {at: 0x0100, as: milli, when: [lines, {not: [singlePhase, meanVoltage]}], quantities: "voltage.{l1,l2,l3,l1_l2,l2_l3,l3_l1}"}
  - {at: 0x010C, as: milli, when: [lines, {not: [singlePhase, meanCurrent]}], quantities: "current.l{1..3}"}
  - {at: 0x0112, as: milli, when: {any: [lines, {model: c18}]}, quantity: frequency}
  - {at: 0x0120, as: milli, when: {model: [b4w, mc2u, q96p3l, u4l, u4h]}, quantity: voltage.ll}
  - {at: 0x0120, as: milli, when: qubo, notAvailable: 0, quantity: voltage.ll}
  - {at: 0x0122, as: milli, when: meanVoltage, quantity: voltage.ln}
  - {at: 0x0122, as: milli, when: {any: [oneCircuit, [singlePhase, meanVoltage]]}, quantity: voltage}
  - {at: 0x0124, as: milli, when: {any: [oneCircuit, meanCurrent]}, quantity: current}
  - {at: 0x0126, as: whole, when: {model: [qubo, u4h]}, quantity: unbalance.voltage.ll}
  - {at: 0x0128, as: whole, when: qubo, quantities: [unbalance.voltage.ln, unbalance.current]}
  - {at: 0x012C, as: milli, when: distortion, quantities: [current.n, cos_phi]}
  - {at: 0x017E, type: u32, map: {123: 0, 132: 1}, when: {any: [qubo, harmonics]}, quantity: flag.wrong_phase_order}

  # Power
  - {at: 0x0114, as: whole, quantity: power.active}
  - {at: 0x0116, as: whole, when: {not: oneCircuit}, quantity: power.reactive}
  - {at: 0x0118, as: milli, when: lines, quantity: power_factor}
  - {at: 0x0130, as: milli, when: harmonics, quantity: avg.power_factor}
  - {at: 0x0142, as: whole, when: lines, quantity: power.apparent}
  - {at: 0x0144, as: whole, when: {any: [eachPhase, {model: q96p3l}]}, quantities: "power.active.l{1..3}"}
  - {at: 0x014A, as: whole, when: eachPhase, quantities: "power.{reactive,apparent}.l{1..3}"}
  - {at: 0x014A, as: whole, when: {model: q96p3l}, notAvailable: 0, quantities: "power.{reactive,apparent}.l{1..3}"}
  - {at: 0x0156, as: milli, when: eachPhase, quantities: "power_factor.l{1..3}"}
  - {at: 0x0156, as: milli, when: {model: [q96p3l, c15l, u2, u2h]}, notAvailable: 0, quantities: "power_factor.l{1..3}"}
  - {at: 0x015C, as: milli, when: distortion, quantities: "cos_phi.l{1..3}"}
  - {at: 0x0194, as: milli, when: qubo, quantities: "phase_angle{,.l1,.l2,.l3}"}
  - {at: 0x0194, as: milli, when: {model: [b4w, mc2u]}, notAvailable: 0, group: slow, quantities: "phase_angle{,.l1,.l2,.l3}"}

  # Demand: moving averages and their maxima
  - {at: 0x0162, as: whole, when: {not: {model: [q96p3l, c18]}}, quantities: "{max.,}demand.active"}
  - {at: 0x0162, as: whole, when: {model: [q96p3l, c18]}, notAvailable: 0, quantities: "{max.,}demand.active"}
  - {at: 0x0166, as: milli, when: [lines, {not: {model: q96p3l}}], quantities: "{max.,}demand.current.l{1..3}"}
  - {at: 0x0166, as: milli, when: {model: q96p3l}, notAvailable: 0, quantities: "{max.,}demand.current.l{1..3}"}
  - {at: 0x0166, as: milli, when: {model: qubo-dc}, step: 6, quantities: "{max.,}demand.current"}
  - {at: 0x01A6, as: whole, when: qubo, quantities: "{max.,}demand.reactive"}

  # Distortion, in % of the nominal, RMS or fundamental value, as the instrument's menu says
  - {at: 0x0132, as: tenths, when: distortion, quantities: "thd.{voltage,current}.l{1..3}"}
  - {at: 0x0172, as: milli, when: harmonics, quantities: "distortion.{voltage,current}.l{1..3}"}
  - {at: 0x0188, as: milli, when: harmonics, quantities: "crest_factor.{voltage,current}.l{1..3}"}
  - {at: 0x0500, type: u16, scale: 0.1, when: harmonics, quantities: "harmonic.voltage.h{1..31}.l{1..3}"}
  - {at: 0x0600, type: u16, scale: 0.1, when: harmonics, quantities: "harmonic.current.h{1..31}.l{1..3}"}

  # Main counters: 64 bits where the firmware has them, or else 32 bits times the multiplier
  - {at: 0x01AC, as: wideCounter, when: [wide, inTotal], quantities: "energy.{active,reactive}.import"}
  - {at: 0x01B4, as: wideCounter, when: [qubo, inTotal], quantities: "energy.{active,reactive}.export"}
  - {at: 0x011A, as: counter, when: inTotal, quantity: energy.active.import}
  - {at: 0x011C, as: counter, when: [{not: oneCircuit}, inTotal], quantity: energy.reactive.import}
  - {at: 0x013E, as: counter, when: [{model: [qubo, qubo-dc, mcu, mc2u]}, inTotal], quantity: energy.active.export}
  - {at: 0x0140, as: counter, when: [{model: [qubo, mcu, mc2u]}, inTotal], quantity: energy.reactive.export}
  - {at: 0x013E, as: counter, when: older, notAvailable: 0, quantity: energy.active.export}
  - {at: 0x0140, as: counter, when: [older, {not: dc}], notAvailable: 0, quantity: energy.reactive.export}
  - {at: 0x01D6, as: counter, when: [tariffs, inTotal], quantity: energy.apparent.total}
  - {at: 0x019C, as: counter, when: {model: [qubo, qubo-dc]}, quantity: energy.active.import.partial}
  - {at: 0x01A0, type: u32, scale: 0.001, times: chargeMultiplier, when: dc, quantities: "charge.{import,export}"}

  # Tariffs
  - {at: 0x01BC, type: u32, when: tariffs, quantity: tariff}
  - {at: 0x01BE, as: counter, step: 8, when: tariffs, quantities: "energy.active.import.t{2..4}"}
  - {at: 0x01C0, as: counter, step: 8, when: tariffs, quantities: "energy.reactive.import.t{2..4}"}
  - {at: 0x01C2, as: counter, step: 8, when: exportTariffs, quantities: "energy.active.export.t{2..4}"}
  - {at: 0x01C4, as: counter, step: 8, when: exportTariffs, quantities: "energy.reactive.export.t{2..4}"}
  - {at: 0x01D8, as: counter, when: tariffs, quantities: "energy.apparent.total.t{2..4}"}

  # Where the main counters hold tariff 1, the totals are sums.
  - {at: 0x01AC, as: wideCounter, when: byTariff, quantities: "energy.{active,reactive}.import.t1"}
  - {at: 0x01B4, as: wideCounter, when: [qubo, byTariff], quantities: "energy.{active,reactive}.export.t1"}
  - {at: 0x011A, as: counter, when: byTariff, quantities: "energy.{active,reactive}.import.t1"}
  - {at: 0x013E, as: counter, when: [qubo, byTariff], quantities: "energy.{active,reactive}.export.t1"}
  - {at: 0x01D6, as: counter, when: byTariff, quantity: energy.apparent.total.t1}
  - {when: byTariff, quantity: energy.active.import, sum: "energy.active.import.t{1..4}"}
  - {when: byTariff, quantity: energy.reactive.import, sum: "energy.reactive.import.t{1..4}"}
  - {when: byTariff, quantity: energy.active.export, sum: "energy.active.export.t{1..4}"}
  - {when: byTariff, quantity: energy.reactive.export, sum: "energy.reactive.export.t{1..4}"}
  - {when: byTariff, quantity: energy.apparent.total, sum: "energy.apparent.total.t{1..4}"}

  # Hours, temperature and the digital terminals
  - {at: 0x0180, as: tenths, when: {model: [b4w, u2h, mcuh, u4l, u4h]}, quantity: hours.total}
  - {at: 0x0182, as: tenths, when: {model: [b4w, qubo, qubo-dc]}, quantity: hours.partial}
  - {at: 0x0180, as: tenths, when: {model: [q96p3l, c18]}, notAvailable: 0, quantities: "hours.{total,partial}"}
  - {at: 0x0184, as: tenths, when: {model: b4w}, quantity: hours.to_maintenance}
  - {at: 0x0186, as: tenths, when: {model: [b4w, q96p3l, qubo, qubo-dc]}, group: slow, quantity: temperature}
  - {at: 0x01AA, type: u32, when: {model: [qubo, qubo-dc], digital: outputs}, flags: "flag.output.{2,1}"}
  - {at: 0x01AA, type: u32, bits: 1, when: {model: qubo, digital: [input, inputs]}, quantity: flag.input.1}
  - {at: 0x01AA, type: u32, bits: 0, when: {model: qubo, digital: inputs}, quantity: flag.input.2}

  # A single-phase version fills the system's register, and that of L1 only where there is none.
  - {when: singlePhase, quantity: voltage, sum: voltage.l1}
  - {when: singlePhase, quantity: current, sum: current.l1}

absent:
  - when: singlePhase
    matching:
      - "{l2,l3,l1_l2,l2_l3,l3_l1,ll,ln,n,unbalance,wrong_phase_order}"
      - "{power,power_factor,cos_phi,phase_angle}.l1"
