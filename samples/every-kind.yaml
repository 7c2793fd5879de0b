# One problem of every kind, each with a student's own numbers.
title: Revision sheet
course: Classical Control
seed: revision
problems:
  - {id: q1, kind: routh, equation: s^4 + a s^3 + b s^2 + 4s + c, vary: {a: 1..9, b: 2..12, c: 1..9}}
  - {id: q2, kind: gain-range, G: K(s+c)/(s(s+a)(s+b)(s+1)), vary: {a: 2..9, b: 3..12, c: 10..20}, where: a < b}
  - {id: q3, kind: parameters, G: K(s+1)/(s^3 + a s^2 + b s + 1), oscillates_at: w, vary: {b: 1..3, w: 2..9}}
  - {id: q4, kind: root-locus, G: K/(s(s+a)(s^2+2s+b)), vary: {a: 1..12, b: 2..20}}
  - {id: q5, kind: margins, G: k/(s(s+a)(s+b)), vary: {k: 2..12, a: 1..4, b: 5..12}}
  - {id: q6, kind: nyquist, G: k(s+a)/(s(s-1)(s+b)), vary: {k: 10..60 step 5, a: 1..3, b: 5..12}}
  - id: q7
    kind: compensator
    type: lead
    G: 4/(s(s+a))
    spec: {Kv: ">= v", phase_margin: ">= m"}
    vary: {a: 1..5 step 0.5, v: 10..30 step 2, m: [45, 50, 55]}
  - {id: q8, kind: network, type: lead, R1: "{a}k", R2: "{b}k", C: 1uF, vary: {a: 10..47, b: 1..8}}
  - {id: q9, kind: partial-fractions, T: (s+c)/(s(s+a)^2(s+b)), vary: {a: 1..4, b: 5..9, c: 10..20}}
  - {id: q10, kind: time-response, G: k/(s(s+a)), vary: {k: 16..100, a: 2..6}}
  - {id: q11, kind: steady-state, G: k/(s(s+a)(s+b)), input: 3+2t, vary: {k: 2..20, a: 1..4, b: 5..9}}
  - {id: q12, kind: discrete, G: K/(s(s+a)), period: h, vary: {a: 1..9, h: 0.1..1.0}}
  - id: q13
    kind: custom
    title: An added pole
    text: A pole at $s = -{b}$ is added to the loop gain $K/(s(s+{a}))$.
    answers:
      centroid: {answer: -(a+b)/3, prompt: the new centroid of the asymptotes}
      effect: {answer: right, choices: [left, right], prompt: the way in which the complex branches bend}
    vary: {a: 1..5, b: 6..20}
