package pipeline

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"os"
	"runtime/debug"
	"sync"

	"github.com/polemark/polemark/pipeline/internal/store"
)

// Version is the release of Polemark.
const Version = "1.0.0"

// build tells this program from any other, since a change to it may change a mark: the commit that it
// was built from, or else the hash of its own file.
var build = sync.OnceValue(func() string {
	settings := map[string]string{}
	if info, ok := debug.ReadBuildInfo(); ok {
		for _, s := range info.Settings {
			settings[s.Key] = s.Value
		}
	}
	if settings["vcs.modified"] == "false" {
		return settings["vcs.revision"]
	}
	path, _ := os.Executable()
	program, _ := os.ReadFile(path)
	return Version + store.Sum(program)
})

// fingerprint names everything that an output was made from.
type fingerprint struct{ text []byte }

func (f *fingerprint) add(texts ...string) {
	for _, text := range texts {
		f.text = append(fmt.Appendf(f.text, "%d:", len(text)), text...)
	}
}

func (f *fingerprint) String() string {
	sum := sha256.Sum256(f.text)
	return hex.EncodeToString(sum[:16])
}

func fingerprintOf(texts ...string) string {
	var f fingerprint
	f.add(texts...)
	return f.String()
}
