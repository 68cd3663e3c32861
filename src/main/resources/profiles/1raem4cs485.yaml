id: 1raem4cs485
name: 1RAEM4CS485
description: The three-phase multifunction meter in four DIN modules. Its counters move in whole kWh.

# The manual does not say whether a read may cross a hole in the map, so none does.

modbus:
  maxUnitId: 255

device:
  family: {label: Family code, at: 512, bits: 8-15}
  model: {label: Type code, at: 512, bits: 0-7, example: 4}
  firmware: {at: 513, bits: 8-15}
  revision: {label: Firmware revision, at: 513, bits: 0-7, example: 2}
  ctPrimary: {label: "CT (A)", at: 259, type: u16, scale: 0.1, example: 200}
  vtPrimary: {label: "VT (V)", at: 260, type: u16, example: 400}
  threshold: {label: Threshold, at: 262, bits: 0-7, names: {0: "off", 1: maximum, 2: minimum}}
  thresholdTimer: {label: Threshold's delay timer, at: 584, type: u16, example: 0}
  rmsFactor: {label: RMS factor, at: 514, type: u16, example: 4096}
  calibrationI1: {label: Calibration of current L1, at: 515, type: u16, example: 4101}
  calibrationI2: {label: Calibration of current L2, at: 516, type: u16, example: 4089}
  calibrationI3: {label: Calibration of current L3, at: 517, type: u16, example: 4094}
  calibrationV1: {label: Calibration of voltage L1, at: 518, type: u16, example: 4110}
  calibrationV2: {label: Calibration of voltage L2, at: 519, type: u16, example: 4107}
  calibrationV3: {label: Calibration of voltage L3, at: 520, type: u16, example: 4092}
  calibrationF: {label: Calibration of frequency, at: 521, type: u16, example: 5000}
  frequencyAveraging: {label: Averaging of frequency, at: 523, type: u16, example: 8}
  display: {label: Display, at: 586, bits: 0-7, names: {0: normal, 1: cover page, 2: programming}}
  page: {label: Page on display, at: 587, bits: 0-7}
  keys: {label: Keys pressed, at: 588, bits: 0-1, names: {0: none, 1: right, 2: left, 3: both}}
  keysHeld: {label: Keys steady, at: 588, bits: 6-7, names: {0: "no", 1: briefly, 2: long, 3: long}}

registers:
  # A value whose overflow flag is set is no reading.
  - {at: 526, type: u16, invalidWhen: {at: 539, bits: 11}, quantity: voltage.l1}
  - {at: 527, type: u16, invalidWhen: {at: 539, bits: 12}, quantity: voltage.l2}
  - {at: 528, type: u16, invalidWhen: {at: 539, bits: 13}, quantity: voltage.l3}
  - {at: 529, type: u16, quantities: "voltage.{l1_l2,l2_l3,l3_l1}"}
  - {at: 534, type: u16, scale: 0.1, invalidWhen: {at: 539, bits: 8}, quantity: current.l1}
  - {at: 535, type: u16, scale: 0.1, invalidWhen: {at: 539, bits: 9}, quantity: current.l2}
  - {at: 536, type: u16, scale: 0.1, invalidWhen: {at: 539, bits: 10}, quantity: current.l3}
  - {at: 538, type: u16, scale: 0.1, invalidWhen: {at: 539, bits: 0}, quantity: current.n}
  - {at: 540, type: u16, scale: 0.01, invalidWhen: {at: 539, bits: 1}, quantity: frequency}
  - {at: 539, flags: "flag.over_range.{current.n,frequency}"}
  - {at: 539, bits: 8, flags: "flag.over_range.{current,voltage}.l{1..3}"}

  # A capacitive power factor is negative.
  - {at: 541, bits: 0-7, scale: 0.01, negativeWhen: {at: 545, bits: 1}, quantity: power_factor.l1}
  - {at: 542, bits: 0-7, scale: 0.01, negativeWhen: {at: 545, bits: 2}, quantity: power_factor.l2}
  - {at: 543, bits: 0-7, scale: 0.01, negativeWhen: {at: 545, bits: 3}, quantity: power_factor.l3}
  - {at: 544, bits: 0-7, scale: 0.01, negativeWhen: {at: 545, bits: 0}, quantity: power_factor}

  - {at: 546, type: s32, quantities: "power.{active,reactive}{.l1,.l2,.l3,}"}
  - {at: 562, type: u32, quantities: "power.apparent{.l1,.l2,.l3,}"}
  - {at: 570, type: u32, scale: 1000, quantities: "energy.{active.import,active.export,reactive.total}"}

  # The two hour counters share their seconds, which can only be in step with the one that is never reset.
  - {quantity: hours.total, sum: [{at: 576, type: u32}, {at: 578, bits: 0-7, scale: 1/60}, {at: 582, bits: 0-7, scale: 1/3600}]}
  - {quantity: hours.partial, sum: [{at: 579, type: u32}, {at: 581, bits: 0-7, scale: 1/60}]}

  # Bit 2 is as in the Italian text: the English one repeats the meaning of bit 6 there.
  - {at: 583, bits: 0, map: {0: 1, 1: 0}, quantity: flag.wrong_phase_order}
  - {at: 583, bits: 1, flags: "flag.{local_setup,output_enabled,alarm,alarm_pending,output,remote_write}"}

# The manual does not give the codes in register 512.
recognise:
  plausible:
    voltage.l1: {min: 40, max: 40000}
    frequency: {min: 45, max: 65}
    "power_factor{.l1,}": {min: -1, max: 1}
