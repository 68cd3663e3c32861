id: frer-qubo
name: FRER Qubo and NaNo
description: The AC models Q72, Q96, Q52, M52H and MCUP0H.
extends: frer

fixed: {model: qubo}

# These values take one read of more than 38 registers, which a B4W refuses.
recognise:
  identity: {energyMultiplier: {min: 1, max: 100000000}}
  plausible:
    frequency: {min: 45, max: 65}
    power_factor: {min: -1, max: 1}
    current.l1: {min: 0, max: 100000}
    power.apparent: {min: 0, max: 2000000000}
