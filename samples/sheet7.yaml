# A whole assignment. The students in answers.csv and roster.csv are synthetic.
title: Stability and design, sheet 7
course: Classical Control
instructions: >
  Use the Routh criterion unless a problem says otherwise. Give fractions and surds exactly,
  or to three significant figures.
seed: spring
due: 2026-03-09 17:00
timezone: Europe/London
late_penalty: 10% per day
extensions: {"0260017": 3 days}
attempt: last
reveal: after_due
problems:
  # The special cases of the array.
  - {id: A1, kind: routh, equation: s^4+8s^3+18s^2+16s+5, ask: [array, rhp, stability], expect: {stability: stable}}
  - {id: A2, kind: routh, equation: s^5+2s^4+3s^3+6s^2+5s+3, ask: [rhp, stability], expect: {rhp: 2}}
  - {id: A3, kind: routh, equation: s^6+2s^5+8s^4+12s^3+20s^2+16s+16, ask: [auxiliary, axis_roots, stability], expect: {jw: 4}}
  - {id: A4, kind: routh, equation: s^6+s^5+3s^4+3s^3+3s^2+2s+1, ask: [rhp, jw, lhp], expect: {rhp: 2}}
  - {id: A5, kind: routh, equation: s^3+6s^2+25s+38, sigma: -1, ask: [stability], expect: {stability: stable}}

  # Ranges of gain.
  - id: B1
    kind: gain-range
    G: K/(s(s+a)(s+2))
    vary: {a: 1..9}
    ask: {characteristic: 1, range: 2, critical_gain: 1, frequency: 1}
    expect: {range: "0 < K < {2a(a+2)}"}
  - id: B2
    kind: gain-range
    G: K(s+1)/(s(s-1)(s^2+4s+16))
    text: The pitch loop of an aircraft's autopilot, below, has an unstable plant.
    ask: {range: 2, frequency: 1}
    expect: {range: 23.315 < K < 35.685}
  - {id: B3, kind: gain-range, G: K(s^2+2s+4)/(s^5+11.4s^4+39s^3+43.6s^2+24s), ask: {range: 2}}
  - {id: B4, kind: gain-range, G: K e^(-s)/(s(s^2+5s+9)), delay: linear, ask: [range], expect: {range: 0 < K < 7.5}, accept: {range: 0 < K < 9.515}} # the exact delay's range

  # Sheet 7.
  - {id: 1a, kind: routh, equation: s^2+5s+2, ask: [stability]}
  - {id: 1b, kind: routh, equation: s^3+20s^2+5s+100, ask: [stability]}
  - {id: 1c, kind: routh, equation: s^3+3s^2+4s+2, ask: [stability]}
  - {id: 1d, kind: routh, equation: s^3+2s^2-4s+20, ask: [stability]}
  - {id: 1e, kind: routh, equation: s^4+s^3+2s^2+10s+8, ask: [stability]}
  - {id: 1f, kind: routh, equation: s^5+s^4+2s^3+s+5, ask: [stability]}
  - {id: 1g, kind: routh, equation: s^5+s^4+2s^3+s^2+s+15, ask: [stability]}
  - {id: 1h, kind: routh, equation: s^6+2s^5+8s^4+12s^3+20s^2+16s+16, ask: [stability], drop: true} # A3 again
  - {id: 2a, kind: gain-range, equation: s^3+10s^2+29s+K, ask: [range]}
  - {id: 2b, kind: gain-range, equation: s^3+3s^2+(K+1)s+6, ask: [range]}
  - {id: 2c, kind: gain-range, equation: s^3+(K+2)s^2+2Ks+10, ask: [range]}
  - {id: 2d, kind: gain-range, equation: s^4+s^3+3s^2+2s+K, ask: [range]}
  - {id: 2e, kind: gain-range, equation: s^4+2s^3+(4+K)s^2+9s+25, ask: [range]}
  - {id: 2f, kind: gain-range, equation: s^4+Ks^3+5s^2+10s+10K, ask: [range]}
  - {id: 2g, kind: gain-range, equation: s^4+Ks^3+2s^2+(K+1)s+10, ask: [range]}
  - {id: 2h, kind: gain-range, equation: s^5+s^4+2s^3+s^2+s+K, ask: [range]}
  - {id: 3, kind: gain-range, equation: s^3+(1+K)s^2+10s+(5+15K), ask: [critical_gain, frequency]}
  - {id: 10, kind: gain-range, G: K(s+10)/(s(s+3)(s^2+4s+8)), ask: [critical_gain, critical_roots]}
  - {id: 11a, kind: gain-range, G: K(s+4)(s+20)/(s^3(s+100)(s+500)), ask: [range, frequency]}
  - {id: 11b, kind: gain-range, G: K(s+10)(s+20)/(s^2(s+2)), ask: [range, frequency]}
  - {id: 11c, kind: gain-range, G: K/(s(s+10)(s+20)), ask: [range, frequency]}
  - {id: 11d, kind: gain-range, G: K(s+1)/(s^3+2s^2+3s+1), ask: [range]}
  - {id: 12, kind: routh, equation: s^7+s^6+2s^5+2s^4-s^3-s^2-2s-2, ask: [rhp, lhp, jw]}

  # Design.
  - id: C1
    kind: compensator
    type: lead
    G: 4/(s(s+2))
    spec: {Kv: ">= 20", phase_margin: ">= 50", gain_margin: ">= 10"}
    points: 4
  - id: C2
    kind: compensator
    type: lag
    G: 1/(s(s+1)(0.5s+1))
    spec: {Kv: ">= 5", phase_margin: ">= 40", gain_margin: ">= 10"}
    points: 4
  - id: C3
    kind: compensator
    type: lag-lead
    G: 1/(s(s+1)(s+2))
    spec: {Kv: ">= 10", phase_margin: ">= 50", gain_margin: ">= 10"}
    points: 4
