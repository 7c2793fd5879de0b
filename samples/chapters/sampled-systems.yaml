title: Sampled systems
problems:
  - id: q1
    kind: discrete
    G: 2/(s(s+2))
    period: 0.2
    hold: none
    ask: [pulse, characteristic, stability]
    expect:
      characteristic: z^2 - 1.34z + 0.67 = 0

  - id: q2
    kind: discrete
    G: 2/(s(s+2))
    period: 0.2
    ask: [pulse, characteristic, stability]

  - id: q3
    kind: discrete
    G: K/(s(s+a))
    period: 0.2
    vary: {a: 1..5}
    ask: [pulse, characteristic, range]

  - id: q4
    kind: discrete
    equation: z^4 - 1.2z^3 + 0.07z^2 + 0.3z - 0.08 = 0

  - id: q5
    kind: discrete
    equation: z^3 - 1.1z^2 - 0.1z + 0.2 = 0

  - id: q6
    kind: discrete
    G: K(z+0.5)/(z(z-1)(z-0.4))
