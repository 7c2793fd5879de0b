# A problem set names each system and what to ask of it. Polemark works out the rest.
#   batch check set.yaml
#   batch handout set.yaml --roster roster.csv --out paper
#   batch grade set.yaml answers.csv --roster roster.csv --out marked
title: Stability and design
problems:
  - id: q1
    kind: routh
    equation: s^4 + 2s^3 + 3s^2 + 4s + 5 = 0
    ask: [array, rhp, stability]
    expect: {rhp: 2}

  - id: q2
    kind: gain-range
    G: K/(s(s+a)(s+2))
    vary: {a: 1..9}              # each student gets their own a
    ask:
      characteristic:
      range: {points: 2}
      frequency: {tolerance: 1%}

  - id: q3
    kind: compensator
    type: lead
    G: 4/(s(s+2))
    spec: {Kv: ">= 20", phase_margin: ">= 50", gain_margin: ">= 10"}
    points: 3
