package kinds

import (
	"github.com/polemark/polemark/problems/internal/tex"
	"github.com/polemark/polemark/problems/working"
)

// Shorthands for the blocks that every working is made of.

func step(format string, args ...any) working.Block {
	return working.Step{Title: tex.P(format, args...)}
}

func paragraph(format string, args ...any) working.Block {
	return working.Paragraph{Text: tex.P(format, args...)}
}

func result(format string, args ...any) working.Block {
	return working.Result{Text: tex.P(format, args...)}
}

func formula(lines ...working.Math) working.Block { return working.Formula{Lines: lines} }

// boxedIf is a result if it was asked for, and otherwise a paragraph.
func boxedIf(asked bool, format string, args ...any) working.Block {
	if asked {
		return result(format, args...)
	}
	return paragraph(format, args...)
}
