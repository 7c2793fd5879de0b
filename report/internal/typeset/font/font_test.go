package font

import (
	"bytes"
	"compress/zlib"
	"io"
	"testing"

	"codeberg.org/go-fonts/liberation/liberationserifitalic"
	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

// The embedded program is read back by sfnt, and each glyph is compared with the one in the whole font.
func TestSubsetsKeepTheirGlyphs(t *testing.T) {
	library, err := NewLibrary(nil)
	if err != nil {
		t.Fatal(err)
	}
	whole, _ := sfnt.Parse(liberationserifitalic.TTF)
	for _, r := range "Kf@9ωζ∞ễЖ" {
		g := library.Glyph(Italic, r)
		inflated, err := zlib.NewReader(bytes.NewReader(g.Subset.Embedding().Program.Data))
		if err != nil {
			t.Fatal(err)
		}
		program, _ := io.ReadAll(inflated)
		if sum := checksum(program); sum != 0xB1B0AFBA {
			t.Errorf("%c: the file sums to %#x", r, sum)
		}
		cut, err := sfnt.Parse(program)
		if err != nil {
			t.Fatalf("%c: %v", r, err)
		}
		got, want := segments(t, cut, 0xF000+rune(g.Code)), segments(t, whole, r)
		if len(got) != len(want) {
			t.Fatalf("%c has %d segments, want %d", r, len(got), len(want))
		}
		for i := range got {
			for j := range max(1, int(got[i].Op)) { // a move or a line has one point, and a parabola two
				if d := got[i].Args[j].Sub(want[i].Args[j]); got[i].Op != want[i].Op || max(d.X, -d.X, d.Y, -d.Y) > 2 {
					t.Errorf("%c: segment %d is %v, want %v", r, i, got[i], want[i])
				}
			}
		}
		index, _ := whole.GlyphIndex(nil, r)
		advance, _ := whole.GlyphAdvance(nil, index, 1000, xfont.HintingNone)
		if g.Advance != float64(advance)/1000 {
			t.Errorf("%c advances %v ems, want %v thousandths", r, g.Advance, int(advance))
		}
	}
}

func segments(t *testing.T, f *sfnt.Font, r rune) sfnt.Segments {
	t.Helper()
	index, err := f.GlyphIndex(nil, r)
	if err != nil || index == 0 {
		t.Fatalf("no glyph for %U: %v", r, err)
	}
	s, err := f.LoadGlyph(nil, index, em, nil)
	if err != nil {
		t.Fatal(err)
	}
	return s
}

// The cubic (0,0) (0,400) (400,400) (400,0) passes through (200, 300), where the two parabolas must meet.
func TestCubicsBecomeParabolas(t *testing.T) {
	o := trace(sfnt.Segments{
		{Op: sfnt.SegmentOpMoveTo},
		{Op: sfnt.SegmentOpCubeTo, Args: [3]fixed.Point26_6{{X: 0, Y: -400}, {X: 400, Y: -400}, {X: 400, Y: 0}}},
	}, 400)
	c := o.contours[0]
	if len(c) != 4 || (c[1].x+c[2].x)/2 != 200 || (c[1].y+c[2].y)/2 != 300 || c[3] != (point{400, 0, false}) {
		t.Errorf("the contour is %v", c)
	}
}
