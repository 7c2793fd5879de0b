package chart

import (
	"math"
	"math/cmplx"

	w "github.com/polemark/polemark/problems/working"
)

func pt(x, y float64) w.Point { return w.Point{X: x, Y: y} }

func trace(n int, from, to float64, f func(float64) w.Point) []w.Point {
	points := make([]w.Point, n)
	for i := range points {
		points[i] = f(from + (to-from)*float64(i)/float64(n-1))
	}
	return points
}

func single(p w.Plot) w.Figure { return w.Figure{Plots: []w.Plot{p}} }

// bode is the diagram of 2/(s(s+1)(s+2)) and of a tenth of it. The phase is -180° at √2, where the gain is 1/3.
func bode() w.Figure {
	gain := func(k float64) []w.Point {
		return trace(400, -2, 2, func(e float64) w.Point {
			x := math.Pow(10, e)
			return pt(x, 20*math.Log10(k/(x*math.Hypot(x, 1)*math.Hypot(x, 2))))
		})
	}
	phase := trace(400, -2, 2, func(e float64) w.Point {
		x := math.Pow(10, e)
		return pt(x, -90-(math.Atan(x)+math.Atan(x/2))*180/math.Pi)
	})
	x := w.Axis{Label: `Frequency $\omega$ (rad/s)`, Scale: w.Decades}
	return w.Figure{Plots: []w.Plot{{
		X: x, Y: w.Axis{Label: "Magnitude (dB)", Scale: w.Decibels},
		Curves:  []w.Curve{{Points: gain(2), Legend: "compensated"}, {Points: gain(0.2), Stroke: w.Compared, Legend: "plant"}},
		Guides:  []w.Guide{{At: 0}},
		Spans:   []w.Span{{From: pt(math.Sqrt2, 0), To: pt(math.Sqrt2, -9.54), Label: "GM = 9.54 dB"}},
		Markers: []w.Marker{{At: pt(0.749, 0), Label: `$\omega_{gc} = 0.749$`}},
	}, {
		X: x, Y: w.Axis{Label: "Phase", Scale: w.Degrees},
		Curves:  []w.Curve{{Points: phase, Legend: "compensated"}},
		Guides:  []w.Guide{{At: -180}},
		Spans:   []w.Span{{From: pt(0.749, -180), To: pt(0.749, -147.4), Label: `PM = $32.6^\circ$`}},
		Markers: []w.Marker{{At: pt(math.Sqrt2, -180), Label: `$\omega_{pc} = 1.414$`}},
	}}}
}

// locus is the root locus of K(s+3)/((s+1)(s+2)), with its circle of radius √2 about -3.
func locus() w.Figure {
	arc := func(sign float64) []w.Point {
		return trace(200, 0, sign*math.Pi, func(a float64) w.Point { return pt(-3+math.Sqrt2*math.Cos(a), math.Sqrt2*math.Sin(a)) })
	}
	return single(w.Plot{
		Plane: true, X: w.Axis{Label: "Real"}, Y: w.Axis{Label: "Imaginary"},
		Curves: []w.Curve{
			{Points: arc(1), Arrows: 2}, {Points: arc(-1), Arrows: 2},
			{Points: []w.Point{pt(-1, 0), pt(-2, 0)}}, {Points: []w.Point{pt(-3, 0), pt(-6, 0)}},
			{Points: []w.Point{pt(0, 0), pt(-4, 2.1)}, Stroke: w.Construction, Legend: "line of least damping"},
		},
		Markers: []w.Marker{
			{At: pt(-1, 0), Symbol: w.Pole}, {At: pt(-2, 0), Symbol: w.Pole}, {At: pt(-3, 0), Symbol: w.Zero},
			{At: pt(-3+math.Sqrt2, 0), Label: "breakaway"}, {At: pt(-3-math.Sqrt2, 0), Label: "break-in"},
		},
	})
}

func step() w.Figure {
	response := trace(500, 0, 12, func(t float64) w.Point {
		return pt(t, 1-math.Exp(-t/2)*math.Sin(math.Sqrt(0.75)*t+math.Pi/3)/math.Sqrt(0.75))
	})
	return single(w.Plot{
		X: w.Axis{Label: "Time (s)"}, Y: w.Axis{Label: "$c(t)$"},
		Curves:  []w.Curve{{Points: response}},
		Guides:  []w.Guide{{At: 1.02, Label: "2% band"}, {At: 0.98}, {At: 8.08, Vertical: true, Label: "settles"}},
		Spans:   []w.Span{{From: pt(3.63, 1), To: pt(3.63, 1.163), Label: "16.3%"}},
		Markers: []w.Marker{{At: pt(3.63, 1.163), Label: "peak"}, {At: pt(2.42, 1), Label: "rise"}, {At: pt(1.29, 0.5), Label: "delay"}},
	})
}

// nyquist is the plot of 1/(s(s+1)^2), which runs off to infinity.
func nyquist() w.Figure {
	branch := func(sign float64) []w.Point {
		return trace(600, -7, 3, func(e float64) w.Point {
			s := complex(0, sign*math.Pow(10, e))
			l := 1 / (s * cmplx.Pow(s+1, 2))
			return pt(real(l), imag(l))
		})
	}
	return single(w.Plot{
		Plane: true, X: w.Axis{Min: -3, Max: 1}, Y: w.Axis{Min: -2, Max: 2},
		Curves:  []w.Curve{{Points: branch(1), Arrows: 2}, {Points: branch(-1), Arrows: 2, Stroke: w.Compared}},
		Markers: []w.Marker{{At: pt(-1, 0), Symbol: w.Critical, Label: "critical"}, {At: pt(-0.5, 0), Label: "crossing"}},
	})
}

func gallery() map[string]w.Block {
	region := w.Plot{
		Title: "Stable region", X: w.Axis{Label: "$a$", Min: 0, Max: 5}, Y: w.Axis{Label: "$K$", Min: 0, Max: 50},
		Regions: []w.Region{{Outline: []w.Point{pt(0, 0), pt(10, 0), pt(10, 100)}, Label: "stable"}},
	}
	return map[string]w.Block{
		"bode": bode(), "locus": locus(), "step": step(), "nyquist": nyquist(), "region": single(region),
		"beside": w.Figure{Beside: true, Plots: []w.Plot{locus().Plots[0], nyquist().Plots[0]}},
		"histogram": w.Figure{Small: true, Plots: []w.Plot{{
			X: w.Axis{Label: "Score (%)"}, Y: w.Axis{Label: "Students", Scale: w.Whole},
			Bars: []w.Bar{{From: 0, To: 25, Height: 1}, {From: 25, To: 50}, {From: 50, To: 75, Height: 3}, {From: 75, To: 100, Height: 2}},
		}}},
		"range": w.Line{Variable: "K", Stops: []w.Math{"0", `\frac{14}{9}`, "23.3"}, Picked: []bool{false, true, false, true},
			FromFirst: true, Inside: "stable", Outside: "unstable"},
		"unity loop": w.Loop{Input: "R(s)", Output: "C(s)", Forward: []w.Math{`\frac{K}{s(s+1)}`}},
		"full loop": w.Loop{Input: "R(s)", Output: "C(s)", Forward: []w.Math{"G_c(s)", `\frac{4}{s(s+2)}`},
			Feedback: `\frac{1}{s+5}`, Positive: true, Sampler: "T = 1"},
		"lead": w.Circuit{Series: w.Branch{Resistor: "R_1", Capacitor: "C", Parallel: true}, Shunt: w.Branch{Resistor: "R_2"}},
		"lag":  w.Circuit{Series: w.Branch{Resistor: "R_1"}, Shunt: w.Branch{Resistor: "R_2", Capacitor: "C"}},
		"other circuit": w.Circuit{Series: w.Branch{Resistor: "R_1 = 10000", Capacitor: "C_1"},
			Shunt: w.Branch{Resistor: "R_2", Capacitor: "C_2 = 0.001", Parallel: true}},
	}
}
