package kinds

import "testing"

func TestSteadyStateKeys(t *testing.T) {
	checkResponseCases(t, steadyStateKind, []responseCase{
		{"G: 30(s+1)/(s(s-1)(s^2+4s+16)), input: ramp", "type: 1; order: 4; Kp: -inf; Kp: inf; Kv: -1.875; Ka: 0; error: -8/15"},
		{"G: 23.3(s+1)/(s(s-1)(s^2+4s+16)), input: ramp", "error: none"},
		{"G: 6/(s(s+1)(s+2))", "error: none"},
		{"G: 10(s+2)/(s^2(s+5)), input: 3 + 2t + t^2", "type: 2; Ka: 4; error: 0.5"},
		{"G: 4/(s+1), input: 5", "Kp: 4; error: 1"},
		{"G: 4/(s+1), input: 5 - t", "error: -inf"},
		{"G: 4/(s+1), input: 1 - e^(-2t)", "error: 0.2"},
		{"G: 4/(s+1), input: impulse", "error: 0"},
		{"G: 4/(s+1), input: e^t", "error: inf"},
		{"G: 4/(s+1), input: t + sin(t)", "error: inf"},
		{"G: 4/s, input: sin(t)", "error: none"},
		{"G: 4/(s+1), input: t sin(t)", "error: none"},
		{"G: s/(s^2+4), input: sin(2t)", "type: 0; Kp: 0; error: 0"},
		{"G: (s+1)^2/s^3, input: t^3", "type: 3; Ka: inf; error: 6"},
		{"G: 5/(s(s+4)), H: 2/(s+1), input: ramp", "order: 3; Kv: 2.5; error: 0.4"},
		{"G: 1/(s+4), feedback: positive", "Kp: 0.25; error: 2/3"},
		{"G: (s-1)/(s(s-1))", "type: 1; order: 2; Kv: 1; error: none"},
		{"G: s/(s^2(s+1))", "type: 1; order: 3; error: none"},
		{"G: e^(-s)/s, input: ramp", "Kv: 1; error: 1"},
		{"G: 2e^(-s)/s, input: ramp", "error: none"},
		{"T: 4/(s^2+2s+4), input: ramp", "type: 1; Kv: 2; error: 0.5"},
	})
	refused(t, steadyStateKind, "T: (s+1)/(s+1)", "no loop")
	refused(t, steadyStateKind, "T: e^(-s)/(s+1)", "a delay is taken only")
}

func TestSteadyStateDiagnoses(t *testing.T) {
	const plain = "G: 24/((s+2)(s+3)), input: 10"
	checkDiagnoses(t, steadyStateKind, []diagnosisCase{
		{"G: 23.3(s+1)/(s(s-1)(s^2+4s+16)), input: ramp", "error", "-0.6867", "final-value theorem on an unstable loop"},
		{"G: 4/s, input: sin(t)", "error", "0", "final-value theorem on a sinusoid"},
		{plain, "type", "2", "type and order confused"},
		{plain, "Kp", "24", "gain given for the constant"},
		{plain, "Kp", "0.8", "closed loop used"},
		{plain, "Kv", "4", "wrong power of s"},
		{plain, "error", "2.5", "1 left out of 1 + Kp"},
		{plain, "error", "0.2", "size of the input left out"},
		{plain, "error", "7", ""},
		{"G: 10(s+2)/(s^2(s+5)), input: 3t^2", "error", "0.75", "factor 2 of the parabola"},
		{"G: 1/(s+4), feedback: positive", "error", "4/3", "R + HC used for R − HC"},
		{"G: 4/(s+1), H: 2", "Kp", "4", "H left out"},
		{"G: 4/(s+1), H: 2", "error", "5/9", "R − C used for R − HC"},
	})
}

func TestErrorFollowsFromTheConstant(t *testing.T) {
	s := solved(t, steadyStateKind, "{G: 24/(s(s+3)), input: 1 + 2t}")
	for answers, want := range map[string]bool{
		"Kv: 24; error: 1/12": true, "Kv: 24; error: 1/24": false, "Kv: inf; error: 0": false, "Kv: 0; error: inf": false,
		"Kv: 1; error: 2": false, "Kv: -8; error: -0.25": true, "Kv: 1e6; error: 2e-6": false,
	} {
		if got := followsFromTheirs(t, s, answers); got != want {
			t.Errorf("%s: follows %v, want %v", answers, got, want)
		}
	}
}
