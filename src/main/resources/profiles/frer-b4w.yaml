id: frer-b4w
name: FRER Q15/96 B4W
description: The Q15B4W and Q96B4W, which take 38 registers in a read.
extends: frer

modbus:
  maxRegisters: 38

fixed: {model: b4w, mainCounters: total, digital: none}

recognise:
  identity: {energyMultiplier: {min: 1, max: 100000000}}
  plausible:
    frequency: {min: 45, max: 65}
    power_factor: {min: -1, max: 1}
