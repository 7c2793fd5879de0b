title: Stability and the Routh criterion
problems:
  # The plain array.
  - id: a1
    kind: routh
    equation: s^4 + 8s^3 + 18s^2 + 16s + 5
    ask: [array, rhp, lhp, stability]
    expect: {array: 1 18 5; 1 2; 16 5; 1.7; 5, rhp: 0, lhp: 4, stability: stable}

  - id: a2 # positive coefficients are not enough
    kind: routh
    equation: s^3 + s^2 + 2s + 8
    ask: [stability, roots]
    expect: {stability: unstable, roots: "-2, 1/2 ± j√15/2"}

  - id: a3
    kind: routh
    equation: s^6 + 4s^5 + 3s^4 - 2s^3 + s^2 + 4s + 4
    ask: [stability]
    expect: {stability: unstable}

  - id: a4
    kind: routh
    equation: s^6 + 4s^5 + 3s^4 + s^2 + 4s + 4
    ask: [stability]
    expect: {stability: unstable}

  - id: a5
    kind: routh
    equation: s^3 + 10s^2 + 31s + 1030
    expect: {rhp: 2, stability: unstable}

  - id: a6
    kind: routh
    equation: s^4 + 2s^3 + 3s^2 + 4s + 5
    ask: [array, rhp, stability]
    expect: {array: 1 3 5; 2 4 0; 1 5; -6; 5, rhp: 2, stability: unstable}

  - id: a7
    kind: routh
    T: 2(s^2+2s+25)/(s^5+s^4+3s^3+9s^2+16s+10)
    expect: {rhp: 2, stability: unstable}

  - id: a8
    kind: routh
    equation: [3, 9, 6, 4, 7, 8, 2, 6]
    ask: [rhp, lhp, stability, roots]
    expect: {rhp: 4, lhp: 3, stability: unstable, roots: "-2.2859, -1.0265 ± 0.6541j, 0.6404 ± 0.7106j, 0.0291 ± 0.8028j"}

  - id: a9
    kind: routh
    equation: 9s^5 - 20s^4 + 10s^3 - s^2 - 9s - 10
    expect: {rhp: 3, lhp: 2, stability: unstable}

  - id: a10
    kind: routh
    equation: s^4 + 3s^3 + 8s^2 + 4s + 3
    expect: {rhp: 0, stability: stable}

  - id: a11 # a root at the origin
    kind: routh
    equation: s^4 + 2s^3 + 3s^2 + s

  - id: a12
    kind: routh
    G: 10/(s(s+1))
    H: 2/(s+4)
    ask: [characteristic, stability, axis_roots]

  - id: a13
    kind: routh
    G: 3/((s+1)(s+2))
    feedback: positive
    ask: [characteristic, stability, rhp]

  - id: a14 # relative stability
    kind: routh
    equation: s^3 + 6s^2 + 25s + 38
    sigma: -1
    expect: {rhp: 0, stability: stable}

  # A zero in the first column.
  - id: b1
    kind: routh
    equation: s^3 + s + 2
    expect: {rhp: 2, stability: unstable}

  - id: b2
    kind: routh
    equation: s^5 + s^4 + 2s^3 + 2s^2 + 3s + 5
    expect: {rhp: 2, lhp: 3, stability: unstable}

  - id: b3
    kind: routh
    T: 10/(s^5+2s^4+3s^3+6s^2+5s+3)
    ask: [rhp, stability, roots]
    expect: {rhp: 2, stability: unstable, roots: "-1.6681, 0.3429 ± 1.5083j, -0.5088 ± 0.702j"}

  - id: b4 # the same, without ε
    kind: routh
    T: 10/(s^5+2s^4+3s^3+6s^2+5s+3)
    method: reverse
    ask: [array, rhp]
    expect: {array: 3 6 2; 5 3 1; 4.2 1.4; 1.3333 1; -1.75; 1, rhp: 2}

  - id: b5 # ε hides a row of zeros
    kind: routh
    equation: s^6 + s^5 + 3s^4 + 3s^3 + 3s^2 + 2s + 1
    ask: [auxiliary, rhp, jw, lhp, stability]
    expect: {auxiliary: s^2 + 1, rhp: 2, jw: 2, lhp: 2, stability: unstable}

  # A row of zeros.
  - id: c1
    kind: routh
    equation: s^3 + 5s^2 + 6s + 30
    ask: [auxiliary, stability]
    expect: {auxiliary: 5s^2 + 30, stability: marginal}

  - id: c2
    kind: routh
    equation: s^3 + 2s^2 + s + 2
    ask: [array, axis_roots]
    expect: {array: 1 1; 2 2; ε; 2}

  - id: c3
    kind: routh
    equation: s^4 + 15s^3 + 75s^2 + 375s + 1250
    ask: [axis_roots, stability, roots]
    expect: {axis_roots: ±j5, stability: marginal, roots: "-10, -5, ±j5"}

  - id: c4
    kind: routh
    equation: s^5 + 4s^4 + 8s^3 + 8s^2 + 7s + 4
    expect: {jw: 2, lhp: 3, stability: marginal}

  - id: c5
    kind: routh
    equation: s^6 + 2s^5 + 8s^4 + 12s^3 + 20s^2 + 16s + 16
    ask: [array, auxiliary, axis_roots, jw, rhp, lhp, stability]
    expect:
      array: 1 8 20 16; 1 6 8; 1 6 8; 0 0; 1 3; 3 8; 0.33; 8
      auxiliary: s^4 + 6s^2 + 8
      axis_roots: ±j√2, ±j2
      jw: 4
      lhp: 2
      stability: marginal

  - id: c6
    kind: routh
    T: 10/(s^5+7s^4+6s^3+42s^2+8s+56)
    ask: [axis_roots, lhp, stability, roots]
    expect: {axis_roots: "±j√2, ±j2", lhp: 1, stability: marginal}

  - id: c7
    kind: routh
    T: 20/(s^8+s^7+12s^6+22s^5+39s^4+59s^3+48s^2+38s+20)
    ask: [rhp, jw, lhp, stability, roots]
    expect: {rhp: 2, jw: 4, lhp: 2, stability: unstable, roots: "0.5 ± 3.1225j, ±1.4142j, ±j, -1, -1"}

  - id: c8
    kind: routh
    T: 128/(s^8+3s^7+10s^6+24s^5+48s^4+96s^3+128s^2+192s+128)
    expect: {rhp: 2, jw: 2, lhp: 4, stability: unstable}

  - id: c9
    kind: routh
    equation: s^5 + 2s^4 + 24s^3 + 48s^2 - 25s - 50
    ask: [auxiliary, rhp, jw, lhp, roots]
    expect: {auxiliary: 2s^4 + 48s^2 - 50, rhp: 1, jw: 2, lhp: 2}

  - id: c10
    kind: routh
    equation: s^4 + 9s^3 + 4s^2 - 36s - 32
    expect: {rhp: 1, stability: unstable}

  - id: c11
    kind: routh
    equation: s^7 + 9s^6 + 24s^5 + 24s^4 + 24s^3 + 24s^2 + 23s + 15
    expect: {rhp: 2, lhp: 5, stability: unstable}

  - id: c12 # the same, by division
    kind: routh
    equation: s^7 + 9s^6 + 24s^5 + 24s^4 + 24s^3 + 24s^2 + 23s + 15
    method: divide
    ask: [auxiliary, rhp, lhp]
    expect: {auxiliary: s^4 + s^2 + 1, rhp: 2, lhp: 5}

  - id: c13
    kind: routh
    equation: s^7 + 5s^6 + 9s^5 + 9s^4 + 4s^3 + 20s^2 + 36s + 36
    method: divide
    expect: {rhp: 2, lhp: 5, stability: unstable}

  - id: c14 # repeated roots on the axis
    kind: routh
    equation: (s^2+1)^2 (s+1)

  # The range of gain.
  - id: d1
    kind: gain-range
    G: K/(s(s+1)(s+2))
    ask: [characteristic, range, critical_gain, frequency, critical_roots]
    expect: {range: 0 < K < 6, critical_gain: 6, frequency: √2, critical_roots: "-3, ±j√2"}

  - id: d2
    kind: gain-range
    T: K/(s^3+18s^2+77s+K)
    expect: {range: 0 < K < 1386, frequency: 8.775}

  - id: d3
    kind: gain-range
    T: K/(s(s^2+s+1)(s+2)+K)
    expect: {range: 0 < K < 14/9, frequency: 0.8165}

  - id: d4
    kind: gain-range
    G: K/((s+2)(s+4)(s^2+6s+25))
    expect: {range: 0 < K < 666.25, critical_gain: 666.25, frequency: 4.06}

  - id: d5 # the same, with negative gains
    kind: gain-range
    G: K/((s+2)(s+4)(s^2+6s+25))
    domain: real
    expect: {range: -200 < K < 666.25}

  - id: d6
    kind: gain-range
    G: K/(s(s+1)(s+3)(s+4))
    ask: [range]

  - id: d7
    kind: gain-range
    equation: s^4 + 4s^3 + 12s^2 + 36s + K
    ask: [range]
    expect: {range: 0 < K < 27}

  - id: d8
    kind: gain-range
    equation: s^3 + s^2 + 2s + K
    ask: [critical_gain, critical_roots]
    expect: {critical_gain: 2, critical_roots: "-1, ±j1.4142"}

  - id: d9 # an unstable plant, which is stable between two gains
    kind: gain-range
    G: K(s+1)/(s(s-1)(s^2+4s+16))
    expect: {range: 23.315 < K < 35.685, frequency: "1.56, 2.56"}

  - id: d10
    kind: gain-range
    G: K(s+3)/(s(s+5)(s+6)(s^2+2s+2))
    expect: {range: 0 < K < 35.519, frequency: 1.353}

  - id: d11 # two separate ranges
    kind: gain-range
    G: K(s^2+2s+4)/(s^5+11.4s^4+39s^3+43.6s^2+24s)
    expect: {range: 0 < K < 15.6106 or 67.5126 < K < 163.5568, frequency: "1.213, 2.1509, 3.7553"}

  - id: d12 # one delay, treated in three ways
    kind: gain-range
    G: K e^(-s)/(s(s^2+5s+9))
    delay: linear
    expect: {range: 0 < K < 7.5}

  - {id: d13, kind: gain-range, G: K e^(-s)/(s(s^2+5s+9)), delay: pade1}
  - {id: d14, kind: gain-range, G: K e^(-s)/(s(s^2+5s+9))}

  # Several parameters.
  - id: e1
    kind: parameters
    G: K(s+1)/(s^3 + as^2 + 2s + 1)
    oscillates_at: 2
    expect: {K: 2, a: 3/4}

  - id: e2
    kind: parameters
    equation: s^3 + (P+1)s^2 + Ps + K
    stable_for: 0 < K < 2
    ask: [P, frequency]
    expect: {P: 1, frequency: 1}

  - id: e3
    kind: parameters
    equation: s^3 + (P+1)s^2 + Ps + K
    expect: {region: 0 < K < P^2 + P}

  - id: e4
    kind: parameters
    equation: a0 s^3 + a1 s^2 + a2 s + a3
    expect: {region: a1 a2 > a0 a3}

  # Sheet 7. Problems 4 to 9 need figures that the sheet does not give.
  - {id: s1a, kind: routh, equation: s^2 + 5s + 2}
  - {id: s1b, kind: routh, equation: s^3 + 20s^2 + 5s + 100}
  - {id: s1c, kind: routh, equation: s^3 + 3s^2 + 4s + 2}
  - {id: s1d, kind: routh, equation: s^3 + 2s^2 - 4s + 20}
  - {id: s1e, kind: routh, equation: s^4 + s^3 + 2s^2 + 10s + 8}
  - {id: s1f, kind: routh, equation: s^5 + s^4 + 2s^3 + s + 5}
  - {id: s1g, kind: routh, equation: s^5 + s^4 + 2s^3 + s^2 + s + 15}
  - {id: s1h, kind: routh, equation: s^6 + 2s^5 + 8s^4 + 12s^3 + 20s^2 + 16s + 16}
  - {id: s2a, kind: gain-range, ask: [range], equation: s^3 + 10s^2 + 29s + K}
  - {id: s2b, kind: gain-range, ask: [range], equation: s^3 + 3s^2 + (K+1)s + 6}
  - {id: s2c, kind: gain-range, ask: [range], equation: s^3 + (K+2)s^2 + 2Ks + 10}
  - {id: s2d, kind: gain-range, ask: [range], equation: s^4 + s^3 + 3s^2 + 2s + K}
  - {id: s2e, kind: gain-range, ask: [range], equation: s^4 + 2s^3 + (4+K)s^2 + 9s + 25}
  - {id: s2f, kind: gain-range, ask: [range], equation: s^4 + Ks^3 + 5s^2 + 10s + 10K}
  - {id: s2g, kind: gain-range, ask: [range], equation: s^4 + Ks^3 + 2s^2 + (K+1)s + 10}
  - {id: s2h, kind: gain-range, ask: [range], equation: s^5 + s^4 + 2s^3 + s^2 + s + K}
  - {id: s3, kind: gain-range, ask: [critical_gain, frequency], equation: s^3 + (1+K)s^2 + 10s + (5+15K)}

  - id: s10
    kind: gain-range
    G: K(s+10)/(s(s+3)(s^2+4s+8))
    ask: [critical_gain, frequency, critical_roots]
    expect: {critical_gain: 6.8762, frequency: 2.1}

  - {id: s11a, kind: gain-range, G: K(s+4)(s+20)/(s^3(s+100)(s+500))}
  - {id: s11b, kind: gain-range, G: K(s+10)(s+20)/(s^2(s+2))}
  - {id: s11c, kind: gain-range, G: K/(s(s+10)(s+20))}
  - {id: s11d, kind: gain-range, G: K(s+1)/(s^3+2s^2+3s+1)}

  - id: s12
    kind: routh
    equation: [1, 1, 2, 2, -1, -1, -2, -2]
    ask: [array, rhp, lhp, jw]
    expect: {array: 1 2 -1 -2; 1 2 -1 -2; 3 4 -1; 1 -1 -3; 7 8; -15 -21; -9; -21}
