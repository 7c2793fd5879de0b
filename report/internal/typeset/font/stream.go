package font

import (
	"bytes"
	"sync"

	"github.com/klauspost/compress/zlib"
)

// Stream is the compressed data of a PDF stream.
type Stream struct {
	Data []byte
	Size int // before compression
}

// A compressor's tables cost more to allocate than a page does to compress.
var compressors = sync.Pool{New: func() any {
	w, _ := zlib.NewWriterLevel(nil, 2) // the level is valid
	return w
}}

// Compress deflates data.
func Compress(data []byte) Stream {
	out := bytes.NewBuffer(make([]byte, 0, len(data)/3+64))
	w := compressors.Get().(*zlib.Writer)
	defer compressors.Put(w)
	w.Reset(out)
	// Writing to memory cannot fail.
	_, _ = w.Write(data)
	_ = w.Close()
	return Stream{out.Bytes(), len(data)}
}
