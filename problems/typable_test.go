package problems

import (
	"fmt"
	"strings"
	"testing"
)

func TestAPartWhoseKeyCannotBeTypedIsRefused(t *testing.T) {
	for _, c := range []struct{ transform, part string }{
		{"1/(s^3+2s^2+3s+1)^6", "expansion"}, {"1/(s^2+s+1)^10", "expansion"},
		{"1e150/(s+1)", "expansion"}, {"1/((s+1)(s+1.000000001))", "inverse"},
	} {
		set := func(ask string) string {
			return fmt.Sprintf("problems: [{id: q, kind: partial-fractions, T: %q, ask: %s}]", c.transform, ask)
		}
		if _, err := Load("set.yaml", set(c.part)); err == nil || !strings.Contains(err.Error(), c.part+" cannot be asked") {
			t.Errorf("%s of %s: got %v, want a refusal", c.part, c.transform, err)
		}
		load(t, set("poles"))
	}
}
