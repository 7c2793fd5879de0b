package kinds

import (
	"fmt"
	"math"

	"github.com/polemark/polemark/analysis/design"
	"github.com/polemark/polemark/analysis/lti"
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

var (
	compensatorType   = Option{Name: "type", Help: "The form of the compensator.", Choices: []string{"lead", "lag", "lag-lead"}}
	compensatorCredit = Option{Name: "partial_credit", Help: "Whether a design earns the share of requirements that it meets.", Choices: []string{"true", "false"}}
)

var compensatorKind = &Kind{
	Name: "compensator",
	Options: withSystem(compensatorType, compensatorCredit, bandOption, riseOption,
		Option{Name: "spec", Help: `What the design must achieve, such as {Kv: ">= 20", phase_margin: ">= 50"}.`, Shape: Mapping}),
	Parts: []string{"design"},
	Solve: solveCompensator,
}

// failedSearchEffort stops a varied problem from being tried for hundreds of draws, each with a full search.
const failedSearchEffort = 19

func solveCompensator(g *Given) *Solution {
	system, ok := g.System(SystemRules{Forms: []Form{Loop}, Gain: true, Delay: true})
	if ok && len(system.Symbols()) > 0 {
		g.Refuse("G", "write the plant without K: the gain is part of the compensator that is asked for")
	}
	if g.Option("type") == nil {
		g.Refuse("type", "a design needs a type: lead, lag or lag-lead")
	}
	key := &compensatorKey{partialCredit: g.Choice(compensatorCredit) == "true"}
	key.Problem.Form, key.Spec = design.Form(g.Choice(compensatorType)), g.compensatorSpec()
	key.Conventions = g.stepConventions()
	if g.Failed() {
		return nil
	}
	key.G, key.H = system.paths()
	plant := key.Loop(lti.Unity())
	if !g.withinOrder("G", plant, maxPlantOrder) {
		return nil
	}
	if why := compensatorObstacle(key.Problem, plant); why != "" {
		return g.Refuse("spec", "%s", why)
	}
	var err error
	if key.ours, err = key.Design(); err != nil {
		return g.Refuse("spec", "%v; put the requirements on margins, bandwidth or the step response", err)
	}
	if !key.ours.Met {
		g.Effort = failedSearchEffort
		return g.Refuse("spec", "%s", key.nearestMiss())
	}

	diagram := system.Diagram()
	diagram.Forward = append([]working.Math{"G_c(s)"}, diagram.Forward...)
	asked := working.Table{Header: []working.Prose{"Quantity", "Required"}}
	for _, r := range key.Spec {
		asked.Rows = append(asked.Rows, []working.Prose{key.nameOf(r), specAsked(r)})
	}
	solution := &Solution{
		Title: tex.P("Design of a %s compensator", key.Problem.Form),
		Wording: tex.P("Design a %s compensator $G_c(s)$ for %s, so that the closed loop is stable and meets the specification.",
			key.Problem.Form, system.Subject()),
		Statement: []working.Block{diagram, asked},
		Parts:     []Part{{Name: "design", Prompt: "the compensator $G_c(s)$, with its gain", Key: key, Slips: key.slips}},
		Usual:     []string{"design"},
		Working:   func(Asked) []working.Block { return compensatorWorking{key, system}.blocks() },
	}
	if plain, err := key.Measure(lti.Gain(key.ours.Gain)); err == nil && key.Meets(plain) {
		solution.Degenerate = "a gain alone meets the specification"
	}
	return solution
}

// compensatorObstacle says why no compensator of the three forms can serve, where that is plain from the plant.
func compensatorObstacle(p design.Problem, plant lti.TransferFunction) string {
	if hidden := plant.Num.GCD(plant.Den); lti.CountRoots(hidden).Stability() != lti.Stable {
		return fmt.Sprintf("the plant hides the factor %v, which no compensator can make stable", hidden)
	}
	_, order := plant.NearOrigin()
	for _, r := range p.Spec {
		if r.Quantity > design.Ka {
			continue
		}
		k, finite := plant.ErrorConstant(int(r.Quantity - design.Kp))
		key := specQuantities[r.Quantity].key
		if k.Sign() == 0 && !r.Met(0) {
			return fmt.Sprintf("the loop is of type %d, so %s is 0 with any %s compensator", max(order, 0), key, p.Form)
		}
		if !finite && !r.Met(math.Inf(1)) && !r.Met(math.Inf(-1)) {
			return fmt.Sprintf("the loop is of type %d, so %s is infinite with any %s compensator", order, key, p.Form)
		}
	}
	return ""
}

// nearestMiss says what the search came to where the specification cannot be met.
func (k *compensatorKey) nearestMiss() string {
	if k.ours.Stability != lti.Stable {
		return fmt.Sprintf("no %s compensator was found that makes this loop stable within the specification", k.Problem.Form)
	}
	var misses []working.Prose
	for i, r := range k.Spec {
		if value := k.ours.Values[i]; !r.Met(value) {
			q := specQuantities[r.Quantity]
			misses = append(misses, tex.P("%s %s (asked: %s)", working.Literal(q.key), q.show(value, 4), specAsked(r)))
		}
	}
	return fmt.Sprintf("no %s compensator was found that meets it; the nearest, %s, gives %s", k.Problem.Form, k.Typed(), tex.And(misses).Plain())
}
