package pipeline

import (
	"crypto/sha256"
	"encoding/hex"
	"fmt"
	"io"
	"os"
	"sync"

	"github.com/polemark/polemark/pipeline/internal/store"
)

// Version is the release of Polemark.
const Version = "1.0.0"

// build tells this program from any other, since a change to it may change a mark. The Go linker puts a hash
// of the whole program in the first 32 KB of its file, so only that much is read.
var build = sync.OnceValue(func() string {
	head := make([]byte, 32<<10)
	path, _ := os.Executable()
	if program, err := os.Open(path); err == nil {
		io.ReadFull(program, head) // if it cannot be read, the version alone tells
		program.Close()
	}
	return Version + "+" + store.Sum(head)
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
