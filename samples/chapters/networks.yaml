title: Compensating networks
problems:
  - id: q1
    kind: network
    type: lag
    R1: 90k
    R2: 10k
    C: 10uF
    ask: [transfer, ratio, tau, poles, zeros, max_phase, max_phase_frequency]

  - id: q2
    kind: network
    type: lead
    R1: 10k
    R2: 2k
    C: 1uF
    ask: [transfer, ratio, tau, poles, zeros, max_phase, max_phase_frequency]

  - id: q3
    kind: network
    type: lag-lead
    R1: 100k
    R2: 50k
    C1: 1uF
    C2: 20uF
    ask: [transfer, tau, poles, zeros, ratio, max_phase, max_phase_frequency]

  - id: q4
    kind: network
    type: lead
    R1: a k
    R2: 4k7
    C: c nF
    vary: {a: [15, 22, 33, 47, 68], c: [100, 220, 470]}
