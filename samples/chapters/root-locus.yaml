title: Root locus
problems:
  - id: q1
    kind: root-locus
    G: K/(s(s^2+2s+2))
    ask: [poles, branches, asymptotes, centroid, departure, critical_gain, frequency]
    expect:
      poles: 0, -1+j, -1-j
      branches: 3
      asymptotes: 60, 180, 300
      centroid: -0.66
      departure: -45

  - id: q2
    kind: root-locus
    G: K/(s(s+1)(s+2))
    zeta: 0.5
    ask: [real_axis, asymptotes, centroid, breakaway, critical_gain, frequency, gain_for_zeta]
    expect:
      asymptotes: 60, 180, 300
      centroid: -1
      breakaway: -0.423
      critical_gain: 6
      frequency: sqrt(2)

  - id: q3
    kind: root-locus
    G: K/(s(s+1)(s^2+2s+2))
    ask: [asymptotes, centroid, breakaway, departure, range, frequency]
    expect:
      asymptotes: 45, 135, 225, 315
      centroid: -0.75
      breakaway: -0.39
      departure: -135
      range: 0 < K < 2.22
      frequency: 0.816

  - id: q4
    kind: root-locus
    G: K/(s(s+2)(s^2+2s+2))
    ask: [asymptotes, centroid, breakaway, departure, critical_gain, frequency]
    expect:
      asymptotes: 45, 135, 225, 315
      centroid: -1
      breakaway: -1
      departure: -90
      critical_gain: 5
      frequency: 1

  - id: q5
    kind: root-locus
    G: K/(s(s+3)(s^2+2s+2))
    ask: [asymptotes, centroid, breakaway, departure, critical_gain, frequency]
    expect:
      asymptotes: 45, 135, 225, 315
      centroid: -1.25
      breakaway: -2.28
      departure: -71.56
      critical_gain: 8.16
      frequency: 1.09

  - id: q6
    kind: root-locus
    G: K(s+6)/(s(s+4))
    point: -3 + j√3
    ask: [poles, zeros, breakaway, break_in, circle_centre, circle_radius, gain_at_point]
    expect:
      poles: 0, -4
      zeros: -6
      breakaway: -2.5
      break_in: -9.5
      circle_centre: -6
      circle_radius: 3.46

  - id: q7
    kind: root-locus
    G: K(s+c)/(s^2+2a s+a^2+b^2)
    vary: {a: 1..3, b: 1..3, c: 4..7}
    ask: [poles, zeros, departure, break_in, circle_radius]

  - id: q8
    kind: custom
    title: An added pole
    text: >
      A unity-feedback loop has $G(s) = K/(s(s+2))$. A further pole is put at $s = -4$, so that
      $G(s) = K/(s(s+2)(s+4))$. Say which way the complex branches of the locus move, and find the new range of $K$ for stability.
    answers:
      shift: {answer: right, choices: [left, right], prompt: which way the complex branches move}
      range: {answer: 0 < K < 48, prompt: the new range of $K$ for stability}
    solution: |
      At first the branches leave the axis at $s = -1$ and run straight up and down, so every positive gain is stable.

      With three poles the asymptotes turn to $\pm 60^\circ$ and $180^\circ$, from a centroid at $-2$. The complex branches
      bend to the **right** and cross the imaginary axis. The characteristic equation is
      $$s^3 + 6s^2 + 8s + K = 0$$
      and Routh's test asks for $6 \times 8 > K > 0$. An added pole narrows the stable range and makes the response more oscillatory.

  - id: q9
    kind: custom
    title: An added zero
    text: >
      The loop $G(s) = K/(s(s+2)(s+4))$ is stable for $0 < K < 48$. A zero is put at $s = -3$.
      Say which way the complex branches of the locus move, and find the new range of $K$ for stability.
    answers:
      shift: {answer: left, choices: [left, right], prompt: which way the complex branches move}
      range: {answer: K > 0, prompt: the new range of $K$ for stability}
    solution: |
      The zero takes one branch, and the other two follow asymptotes at $\pm 90^\circ$ from a centroid at $(-6 + 3)/2 = -1.5$.
      They are drawn to the **left** and no longer reach the imaginary axis. The characteristic equation is
      $$s^3 + 6s^2 + (8 + K)s + 3K = 0$$
      and Routh's test asks for $6(8 + K) > 3K > 0$, which every positive gain satisfies. An added zero widens the stable range and improves the damping.
