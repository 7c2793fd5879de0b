title: Time response and steady-state error
problems:
  # Partial fractions: the three cases of poles, and an improper fraction.
  - id: distinct
    kind: partial-fractions
    T: 2/(s(s+1)(s+2))
    ask: [poles, order, expansion, inverse]
    expect: {order: 3, expansion: 1/s - 2/(s+1) + 1/(s+2)}
  - id: repeated
    kind: partial-fractions
    T: 2/(s(s+1)(s+2)^2)
    expect: {expansion: 0.5/s - 2/(s+1) + 1/(s+2)^2 + 1.5/(s+2)}
  - id: complex
    kind: partial-fractions
    T: 1/((s+2)(s^2+s+1))
    expect: {expansion: 1/(3(s+2)) - (s-1)/(3(s^2+s+1))}
  - id: improper
    kind: partial-fractions
    T: (s^3+5s^2+9s+7)/((s+1)(s+2))
    ask: [expansion, inverse]

  # The test signals.
  - id: impulse
    kind: time-response
    T: 2/((s+1)(s+2))
    input: impulse
  - id: ramp
    kind: time-response
    T: 1/(1+2s)
    input: ramp
  - id: parabola
    kind: time-response
    T: 1/(1+2s)
    input: parabola
  - id: sinusoid
    kind: time-response
    T: 1/(1+s)
    input: sin(2t)

  # The step response of a first-order system, and the four cases of damping.
  - id: first-order
    kind: time-response
    G: 1/(2s)
    ask: [time_constant, response, delay_time, rise_time, settling_time, ise]
    expect: {time_constant: 2, response: 1 - e^(-t/2)}
  - id: undamped
    kind: time-response
    T: 9/(s^2+9)
    ask: [wn, zeta, damping, response, final_value]
    expect: {damping: undamped, response: 1 - cos(3t)}
  - id: underdamped
    kind: time-response
    G: 25/(s(s+6))
    ask: [wn, zeta, wd, response, delay_time, rise_time, peak_time, overshoot, settling_time]
    expect: {zeta: 0.6, wd: 4, response: 1 - 1.25e^(-3t) sin(4t + 0.9273)}
  - id: critical
    kind: time-response
    T: 4/(s+2)^2
    ask: [damping, response, rise_time]
    expect: {damping: critically damped, response: 1 - e^(-2t)(1 + 2t)}
  - id: overdamped
    kind: time-response
    T: 4/(s^2+5s+4)
    ask: [zeta, damping, response, rise_time, ise]
    expect: {damping: overdamped, response: 1 - (4/3)e^(-t) + (1/3)e^(-4t)}

  # Specifications, by formula and where no formula holds.
  - id: five-percent
    kind: time-response
    T: 16/(s^2+4s+16)
    band: 5%
    ask: [peak_time, overshoot, settling_time]
  - id: with-a-zero
    kind: time-response
    T: (8s^2+18s+32)/(s^3+6s^2+14s+24)
    ask: [final_value, rise_time, peak_time, overshoot, settling_time]

  - id: delay-in-the-loop
    kind: time-response
    G: e^(-s)/s
    ask: [delay_time, peak_time, overshoot]
    expect: {delay_time: 1.5, peak_time: 3, overshoot: 50%}

  # Steady-state error. The autopilot loop is stable only for gains between 23.315 and 35.685.
  - id: autopilot
    kind: steady-state
    G: 30(s+1)/(s(s-1)(s^2+4s+16))
    input: ramp
    ask: [type, Kv, error]
    expect: {type: 1, Kv: -30/16, error: -16/30}
  - id: autopilot-low
    kind: steady-state
    G: 23.3(s+1)/(s(s-1)(s^2+4s+16))
    input: ramp
    ask: [Kv, error]
    expect: {Kv: -23.3/16, error: none}
  - id: autopilot-high
    kind: steady-state
    G: 35.7(s+1)/(s(s-1)(s^2+4s+16))
    input: ramp
    ask: [Kv, error]
    expect: {Kv: -35.7/16, error: none}
  - id: sum-of-signals
    kind: steady-state
    G: 10(s+2)/(s^2(s+5))
    input: 3 + 2t + t^2
