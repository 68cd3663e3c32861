# Commands. A counter or maximum is reset by writing 0 to it.

writing:
  unlock: {at: 0x0200, type: u32, value: 0xA5}
  lock: {at: 0x0200, type: u32, value: 0}

commands:
  set-tariff:
    label: Tariff in force
    when: tariffs
    arguments:
      tariff: {label: Tariff, at: 0x01BC, type: u32, choices: {1: Tariff 1, 2: Tariff 2, 3: Tariff 3, 4: Tariff 4}}

  set-user-register:
    label: User register
    help: A number of your own, which the meter keeps.
    when: {model: [qubo, qubo-dc]}
    arguments:
      value: {label: Value, at: 0x019E, type: u32, min: 0, max: 4294967295}

  set-maintenance:
    label: Hours to maintenance
    help: The meter counts them down to 0.
    when: {model: b4w}
    arguments:
      hours: {label: Hours, unit: h, at: 0x0184, type: s32, scale: 0.1, min: 0, max: 99999, example: 8000}

  set-address:
    label: Modbus address
    arguments:
      address: {label: Address, at: 0x0202, type: u32, min: 1, max: 247, sets: address}

  reset-counters:
    label: Reset counters
    arguments:
      counters:
        label: Counters
        choices:
          active-import:
            label: Active energy, imported
            erases: "energy.active.import{,.t1,.t2,.t3,.t4}"
            writes:
              - {at: 0x011A, type: u32, value: 0}
              - {at: 0x01BE, type: u32, value: 0, when: tariffs}
              - {at: 0x01C6, type: u32, value: 0, when: tariffs}
              - {at: 0x01CE, type: u32, value: 0, when: tariffs}
          active-export:
            label: Active energy, exported
            when: countsExport
            erases: "energy.active.export{,.t1,.t2,.t3,.t4}"
            writes:
              - {at: 0x013E, type: u32, value: 0}
              - {at: 0x01C2, type: u32, value: 0, when: exportTariffs}
              - {at: 0x01CA, type: u32, value: 0, when: exportTariffs}
              - {at: 0x01D2, type: u32, value: 0, when: exportTariffs}
          reactive-import:
            label: Reactive energy, imported
            when: {not: oneCircuit}
            erases: "energy.reactive.import{,.t1,.t2,.t3,.t4}"
            writes:
              - {at: 0x011C, type: u32, value: 0}
              - {at: 0x01C0, type: u32, value: 0, when: tariffs}
              - {at: 0x01C8, type: u32, value: 0, when: tariffs}
              - {at: 0x01D0, type: u32, value: 0, when: tariffs}
          reactive-export:
            label: Reactive energy, exported
            when: [countsExport, {not: oneCircuit}]
            erases: "energy.reactive.export{,.t1,.t2,.t3,.t4}"
            writes:
              - {at: 0x0140, type: u32, value: 0}
              - {at: 0x01C4, type: u32, value: 0, when: exportTariffs}
              - {at: 0x01CC, type: u32, value: 0, when: exportTariffs}
              - {at: 0x01D4, type: u32, value: 0, when: exportTariffs}
          apparent:
            label: Apparent energy
            when: tariffs
            erases: "energy.apparent.total{,.t1,.t2,.t3,.t4}"
            writes:
              - {at: 0x01D6, type: u32, value: 0}
              - {at: 0x01D8, type: u32, value: 0}
              - {at: 0x01DA, type: u32, value: 0}
              - {at: 0x01DC, type: u32, value: 0}
          partial:
            label: The partial counter of active energy
            when: {model: [qubo, qubo-dc]}
            erases: energy.active.import.partial
            writes: {at: 0x019C, type: u32, value: 0}
          charge-import: {label: "Ah, imported", when: dc, erases: charge.import, writes: {at: 0x01A0, type: u32, value: 0}}
          charge-export: {label: "Ah, exported", when: dc, erases: charge.export, writes: {at: 0x01A2, type: u32, value: 0}}
          total-hours:
            label: Total hours
            when: {model: [b4w, u2h, mcuh, u4l, u4h]}
            erases: hours.total
            writes: {at: 0x0180, type: u32, value: 0}
          partial-hours:
            label: Partial hours
            when: {model: [b4w, qubo, qubo-dc]}
            erases: hours.partial
            writes: {at: 0x0182, type: u32, value: 0}

  reset-maxima:
    label: Reset maxima
    arguments:
      maxima:
        label: Maxima
        choices:
          active: {label: Active demand, erases: max.demand.active, writes: {at: 0x0162, type: u32, value: 0}}
          reactive: {label: Reactive demand, when: qubo, erases: max.demand.reactive, writes: {at: 0x01A6, type: u32, value: 0}}
          current:
            label: Current demand
            when: currentDemand
            erases: max.demand.current
            writes:
              - {at: 0x0166, type: u32, value: 0}
              - {at: 0x0168, type: u32, value: 0, when: threePhase}
              - {at: 0x016A, type: u32, value: 0, when: threePhase}

  reset-demand:
    label: Reset demand
    arguments:
      demand:
        label: Demand
        choices:
          active: {label: Active, erases: demand.active, writes: {at: 0x0164, type: u32, value: 0}}
          reactive: {label: Reactive, when: qubo, erases: demand.reactive, writes: {at: 0x01A8, type: u32, value: 0}}
          current:
            label: Current
            when: currentDemand
            erases: demand.current
            writes:
              - {at: 0x016C, type: u32, value: 0}
              - {at: 0x016E, type: u32, value: 0, when: threePhase}
              - {at: 0x0170, type: u32, value: 0, when: threePhase}

  test-line:
    label: Test the line
    help: The meter sends back ten different patterns. Nothing is written.
    echo: 10
