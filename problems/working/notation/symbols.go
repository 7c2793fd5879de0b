package notation

import (
	"strings"
	"unicode"
)

// pairs reads a table written as names and values in turn.
func pairs(table string) map[string]string {
	fields := strings.Fields(table)
	m := make(map[string]string, len(fields)/2)
	for i := 0; i < len(fields); i += 2 {
		m[fields[i]] = fields[i+1]
	}
	return m
}

var greek = pairs(`alpha α beta β gamma γ delta δ epsilon ε varepsilon ε zeta ζ eta η theta θ vartheta θ iota ι
	kappa κ lambda λ mu μ nu ν xi ξ pi π rho ρ varrho ρ sigma σ varsigma ς tau τ upsilon υ phi φ varphi φ chi χ
	psi ψ omega ω Gamma Γ Delta Δ Theta Θ Lambda Λ Xi Ξ Pi Π Sigma Σ Upsilon Υ Phi Φ Psi Ψ Omega Ω`)

var signs = pairs(`pm ± mp ∓ times × cdot · div ÷ ast ∗ star ⋆ circ ∘ bullet • cup ∪ cap ∩ setminus ∖ wedge ∧ land ∧
	vee ∨ lor ∨ oplus ⊕ otimes ⊗ le ≤ leq ≤ leqslant ≤ ge ≥ geq ≥ geqslant ≥ ne ≠ neq ≠ lt < gt > ll ≪ gg ≫
	approx ≈ sim ∼ simeq ≃ cong ≅ equiv ≡ propto ∝ triangleq ≜ lesssim ≲ gtrsim ≳ in ∈ notin ∉ subset ⊂ subseteq ⊆
	supset ⊃ mid ∣ parallel ∥ perp ⊥ to → rightarrow → longrightarrow ⟶ leftarrow ← gets ← leftrightarrow ↔
	longleftrightarrow ⟷ Rightarrow ⇒ Longrightarrow ⟹ implies ⟹ Leftarrow ⇐ Leftrightarrow ⇔ Longleftrightarrow ⟺
	iff ⟺ mapsto ↦ uparrow ↑ downarrow ↓ therefore ∴ because ∵ infty ∞ angle ∠ measuredangle ∠ partial ∂ nabla ∇
	emptyset ∅ varnothing ∅ forall ∀ exists ∃ neg ¬ prime ′ degree ° ell ℓ checkmark ✓ dagger † dots … ldots …
	cdots ⋯ vdots ⋮ ddots ⋱ sum ∑ prod ∏ int ∫ oint ∮ lbrace { rbrace } lbrack [ rbrack ] langle ⟨ rangle ⟩
	lfloor ⌊ rfloor ⌋ lceil ⌈ rceil ⌉ vert | lvert | rvert | Vert ‖ lVert ‖ rVert ‖ | ‖ colon : backslash \
	{ { } } % % $ $ & & # # _ _`)

// digraphs are signs as people type them without TeX.
var digraphs = pairs(`<= ≤ >= ≥ != ≠ -> → => ⇒`)

// lookalikes are characters that stand for another in a formula.
var lookalikes = pairs(`- − – − * ∗ ' ′ ’ ′ ⋅ · ϵ ε ϕ φ µ μ ⩽ ≤ ⩾ ≥`)

var accents = pairs(`hat ˆ widehat ˆ tilde ˜ widetilde ˜ dot ˙ ddot ¨ vec → bar ‾ overline ‾ underline _`)

// functions are set upright. Those marked true take their subscript underneath.
var functions = map[string]bool{
	"sin": false, "cos": false, "tan": false, "cot": false, "sec": false, "csc": false,
	"arcsin": false, "arccos": false, "arctan": false, "atan": false, "sinh": false, "cosh": false, "tanh": false,
	"log": false, "ln": false, "lg": false, "exp": false, "arg": false, "det": false, "deg": false, "gcd": false,
	"Re": false, "Im": false, "sgn": false, "lim": true, "max": true, "min": true, "sup": true, "inf": true,
}

// spaces are in ems.
var spaces = map[string]float64{
	",": 3. / 18, ":": 4. / 18, ">": 4. / 18, ";": 5. / 18, "!": -3. / 18, " ": 0.25, "\n": 0.25,
	"thinspace": 3. / 18, "enspace": 0.5, "quad": 1, "qquad": 2,
}

var textFonts = map[string]Font{
	"text": Upright, "textrm": Upright, "textnormal": Upright, "textsf": Upright, "mbox": Upright,
	"textit": Italic, "emph": Italic, "textbf": Bold, "texttt": Typewriter,
}

var mathFonts = map[string]Font{
	"mathrm": Upright, "mathsf": Upright, "mathit": Italic, "mathbf": Bold, "boldsymbol": Bold, "bm": Bold,
	"mathtt": Typewriter,
}

// environment is the brackets and the columns of a \begin.
type environment struct{ open, close, columns string }

var environments = map[string]environment{
	"matrix": {"", "", "c"}, "pmatrix": {"(", ")", "c"}, "bmatrix": {"[", "]", "c"}, "Bmatrix": {"{", "}", "c"},
	"vmatrix": {"|", "|", "c"}, "Vmatrix": {"‖", "‖", "c"}, "cases": {"{", "", "l"}, "array": {"", "", "c"},
	"aligned": {"", "", Aligned}, "align": {"", "", Aligned}, "split": {"", "", Aligned},
	"gathered": {"", "", "c"}, "gather": {"", "", "c"}, "equation": {"", "", "c"},
}

// The capitals of \mathcal and \mathbb, A to Z.
var (
	scriptCapitals = []rune("𝒜ℬ𝒞𝒟ℰℱ𝒢ℋℐ𝒥𝒦ℒℳ𝒩𝒪𝒫𝒬ℛ𝒮𝒯𝒰𝒱𝒲𝒳𝒴𝒵")
	doubleCapitals = []rune("𝔸𝔹ℂ𝔻𝔼𝔽𝔾ℍ𝕀𝕁𝕂𝕃𝕄ℕ𝕆ℙℚℝ𝕊𝕋𝕌𝕍𝕎𝕏𝕐ℤ")
)

// scriptable is the characters that Unicode can raise and lower, in the order of raised and lowered.
const scriptable = "0123456789+−"

var (
	level   = []rune(scriptable)
	raised  = []rune("⁰¹²³⁴⁵⁶⁷⁸⁹⁺⁻")
	lowered = []rune("₀₁₂₃₄₅₆₇₈₉₊₋")
)

// symbol is the node for one character.
func symbol(text string) Node {
	n := Node{Text: text}
	r := first(text)
	switch {
	case r >= 'a' && r <= 'z', r >= 'A' && r <= 'Z', r >= 'α' && r <= 'ω':
		n.Font = Italic
	case strings.ContainsRune("+−±∓×·÷∗⋆∘•∪∩∖∧∨⊕⊗", r):
		n.Class = Binary
	case strings.ContainsRune("=<>≤≥≠≪≫≈∼≃≅≡∝≜≲≳∈∉⊂⊆⊃∣∥⊥→⟶←↔⟷⇒⟹⇐⇔⟺↦↑↓∴∵:", r):
		n.Class = Relation
	case strings.ContainsRune("([{⟨⌊⌈", r):
		n.Class = Open
	case strings.ContainsRune(")]}⟩⌋⌉", r):
		n.Class = Close
	case r == ',' || r == ';':
		n.Class = Punctuation
	case strings.ContainsRune("∑∏∫∮", r):
		n.Class, n.Limits = Operator, r == '∑' || r == '∏'
	case unicode.Is(unicode.Latin, r):
		n.Font = Italic
	}
	return n
}

// IsFunction reports whether name is a function that is set upright, such as sin.
func IsFunction(name string) bool {
	_, ok := functions[name]
	return ok
}

// IsGreek reports whether name is the command for a Greek letter, such as omega.
func IsGreek(name string) bool { return greek[name] != "" }
