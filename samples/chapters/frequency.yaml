title: Frequency response and compensator design
problems:
  - id: q1
    kind: margins
    G: 2/(s(s+1)(s+2))
    ask: [gain_crossover, phase_margin, phase_crossover, gain_margin, stability, bandwidth, resonant_frequency, resonant_peak]
    expect: {phase_crossover: sqrt(2), gain_margin: 9.54 dB, phase_margin: 32.6, stability: stable}

  - id: q2 # a delay, treated exactly
    kind: margins
    G: 4 e^(-s)/(s(s^2+5s+9))
    expect: {phase_crossover: 1.008, gain_margin: 7.53 dB, phase_margin: 50.7}

  - id: q3 # a resonance gives three gain crossovers
    kind: margins
    G: 0.3/(s(s^2+0.2s+1))
    expect: {phase_crossover: 1, gain_margin: 2/3, stability: unstable}

  - id: q4 # stable, with a negative gain margin
    kind: margins
    G: (s^2+0.5s+0.05)/s^3
    expect: {gain_margin: -20 dB, stability: stable}

  - id: q5
    kind: nyquist
    G: 10/(s(s+1)(s+2))
    ask: [P, crossings, N, Z, stability, range]
    expect: {crossings: -5/3, N: 2, Z: 2, stability: unstable, range: 0 < K < 0.6}

  - id: q6 # an unstable plant, which feedback makes stable
    kind: nyquist
    G: 30(s+1)/(s(s-1)(s^2+4s+16))
    expect: {P: 1, N: -1, Z: 0, stability: stable}

  - id: q7 # the contour goes round poles at ±j2
    kind: nyquist
    G: 2/((s+1)(s^2+4))
    expect: {P: 0, N: 2, Z: 2, stability: unstable}

  - id: q8
    kind: nyquist
    G: K(s+3)/(s(s-1))
    expect: {P: 1, range: K > 1}

  - id: q9
    kind: compensator
    type: lead
    G: 4/(s(s+2))
    spec: {Kv: ">= 20", phase_margin: ">= 50", gain_margin: ">= 10"}
    ask: {design: {points: 4}}
    expect: {design: 41.7(s+4.41)/(s+18.4)}

  - id: q10
    kind: compensator
    type: lag
    G: 1/(s(s+1)(0.5s+1))
    spec: {Kv: ">= 5", phase_margin: ">= 40", gain_margin: ">= 10"}
    ask: {design: {points: 4}}
    expect: {design: 5(10s+1)/(100s+1)}

  - id: q11
    kind: compensator
    type: lag-lead
    G: 1/(s(s+1)(s+2))
    spec: {Kv: ">= 10", phase_margin: ">= 50", gain_margin: ">= 10"}
    ask: {design: {points: 4}}
    expect: {design: 20(s+0.7)(s+0.15)/((s+7)(s+0.015))}

  - id: q12 # a specification in time, which takes several passes
    kind: compensator
    type: lead
    G: 100/(s(s+36)(s+100))
    spec: {Kv: "= 40", overshoot: "<= 20%", peak_time: "<= 0.1 s"}
    ask: {design: {points: 4}}
