# Many of these draws are rejected, so draws.txt also fixes which are. Neither file may change: students hold these numbers.
seed: released
problems:
  - {id: a, kind: routh, equation: a s^3 + b s^2 + s + c, vary: {a: 0..2, b: -1..2, c: 0..2}}
  - {id: b, kind: gain-range, G: K(s+c)/(s^2(s+a)(s+b)), vary: {a: 1..4, b: 1..4, c: 0.5..2 step 0.5}}
  - {id: c, kind: parameters, G: K(s+1)/(s^3+a s^2+b s+1), oscillates_at: w, vary: {b: 1..9, w: 1..3}}
  - {id: d, kind: root-locus, G: K(s+c)/(s(s+a)(s+b)), vary: {a: 0..3, b: 1..4, c: 1..9}, where: a != b}
  - {id: e, kind: margins, G: k/(s(s+a)(s+1)), vary: {k: [2, 6, 12], a: 1..3}}
  - {id: f, kind: nyquist, G: k/(s(s+a)(s+1)), vary: {k: [2, 6, 12], a: 1..3}}
  - {id: g, kind: compensator, type: lead, G: 4/(s(s+a)), spec: {Kv: ">= v", phase_margin: ">= 50"}, vary: {a: [1, 4, 20], v: [2, 20]}}
  - {id: h, kind: network, type: lag, R1: a, R2: b, C: 1uF, vary: {a: 0..2, b: 0..2}}
  - {id: i, kind: partial-fractions, T: (s+c)/((s+a)(s+b)), vary: {a: 1..3, b: 1..3, c: 1..4}}
  - {id: j, kind: time-response, G: k/(s(s+a)), vary: {k: [1, 4, 9], a: -2..6 step 2}}
  - {id: k, kind: steady-state, G: k/(s(s+a)(s+1)), input: ramp, vary: {k: [1, 6, 20], a: 1..3}}
  - {id: l, kind: discrete, G: K/((s+a)(s+1)), period: h, vary: {a: -3..1, h: [0.1, 1, 3]}}
