package typeset

import (
	"bytes"
	"errors"
	"fmt"
	"strconv"

	"github.com/polemark/polemark/report/internal/typeset/font"
)

// form is a run of slabs, compressed, that a page draws with one operator. Its origin is at its top left.
type form struct {
	stream font.Stream
	height float64
}

// formAllowance bounds the forms that a section keeps, as a multiple of the size of its slabs.
const formAllowance = 3

func (s *Section) form(from, to int) *form {
	s.mu.Lock()
	defer s.mu.Unlock()
	if f := s.forms[[2]int{from, to}]; f != nil {
		return f
	}
	f := new(form)
	size := 0
	for i := from; i < to; i++ {
		size += len(s.slabs[i].ops) + 32
	}
	ops := make([]byte, 0, size)
	for i := from; i < to; i++ {
		if i > from {
			f.height += max(s.slabs[i-1].after, s.slabs[i].before)
		}
		ops = append(append(appendTransform(ops, 1, 0, -f.height), s.slabs[i].ops...), "Q\n"...)
		f.height += s.slabs[i].height
	}
	f.stream = font.Compress(ops)
	if s.formBytes += len(f.stream.Data); s.formBytes > formAllowance*s.slabBytes {
		clear(s.forms)
		s.formBytes = len(f.stream.Data)
	}
	s.forms[[2]int{from, to}] = f
	return f
}

// resources are the prepared fonts and forms that the pages of one PDF use.
//
// fpdf would parse, cut and compress a font again for every document, and it writes imported objects in map order.
// So they are added after fpdf has finished, as the incremental update of ISO 32000-1, section 7.5.6,
// which replaces the empty resource dictionary that all its pages share.
type resources struct {
	fonts   fontSet
	forms   []*form
	numbers map[string]int // of the forms, by their data
}

// fpdfResources is the number of the object that is replaced.
const fpdfResources = 2

// name adds a form. It goes by content, so that the bytes do not depend on what a section happened to have kept.
func (r *resources) name(f *form) string {
	i, known := r.numbers[string(f.stream.Data)]
	if !known {
		i, r.forms = len(r.forms), append(r.forms, f)
		r.numbers[string(f.stream.Data)] = i
	}
	return "X" + strconv.Itoa(i)
}

// size is a little more than the resources add to a file.
func (r *resources) size() int {
	size := 4096
	for _, f := range r.fonts {
		e := f.Embedding()
		size += len(e.Program.Data) + len(e.ToUnicode.Data) + 1024
	}
	for _, f := range r.forms {
		size += len(f.stream.Data) + 256
	}
	return size
}

// update is a file with objects being added to it.
type update struct {
	file    []byte
	first   int // the number of the first new object
	offsets []int
}

// add writes a dictionary, with a stream if it has data, and returns its number.
func (u *update) add(data []byte, format string, args ...any) int {
	number := u.first + len(u.offsets)
	u.offsets = append(u.offsets, len(u.file))
	u.file = fmt.Appendf(fmt.Appendf(u.file, "%d 0 obj\n<<", number), format, args...)
	if data == nil {
		u.file = append(u.file, ">>\nendobj\n"...)
	} else {
		u.file = fmt.Appendf(u.file, "/Filter/FlateDecode/Length %d>>\nstream\n", len(data))
		u.file = append(append(u.file, data...), "\nendstream\nendobj\n"...)
	}
	return number
}

func (r *resources) appendTo(file []byte) ([]byte, error) {
	var size, root, info, previous int
	trailer := file[max(bytes.LastIndex(file, []byte("trailer")), 0):]
	if _, err := fmt.Sscanf(string(trailer), "trailer\n<<\n/Size %d\n/Root %d 0 R\n/Info %d 0 R\n>>\nstartxref\n%d",
		&size, &root, &info, &previous); err != nil {
		return nil, errors.Join(errors.New("fpdf wrote a trailer of an unknown form"), err)
	}
	u := update{file: file, first: size}
	var fonts, forms []byte
	for _, f := range r.fonts {
		e := f.Embedding()
		program := u.add(e.Program.Data, "/Length1 %d", e.Program.Size)
		descriptor := u.add(nil, "%s/FontFile2 %d 0 R", e.Descriptor, program)
		unicodes := u.add(e.ToUnicode.Data, "")
		fonts = fmt.Appendf(fonts, "/%s %d 0 R", f.Name, u.add(nil, "%s/FontDescriptor %d 0 R/ToUnicode %d 0 R", e.Font, descriptor, unicodes))
	}
	fontList := u.add(nil, "%s", fonts)
	for i, f := range r.forms {
		// The bounds only have to hold the ink, so they take in the margins.
		forms = fmt.Appendf(forms, "/X%d %d 0 R", i, u.add(f.stream.Data,
			"/Type/XObject/Subtype/Form/BBox[-50 %d 550 50]/Resources<</Font %d 0 R>>", -int(f.height)-50, fontList))
	}
	replaced := len(u.file)
	file = fmt.Appendf(u.file, "%d 0 obj\n<</Font %d 0 R/XObject<<%s>>>>\nendobj\n", fpdfResources, fontList, forms)
	table := len(file)
	file = fmt.Appendf(file, "xref\n0 1\n0000000000 65535 f \n%d 1\n%010d 00000 n \n%d %d\n", fpdfResources, replaced, size, len(u.offsets))
	for _, offset := range u.offsets {
		file = fmt.Appendf(file, "%010d 00000 n \n", offset)
	}
	return fmt.Appendf(file, "trailer\n<</Size %d/Root %d 0 R/Info %d 0 R/Prev %d>>\nstartxref\n%d\n%%%%EOF\n",
		size+len(u.offsets), root, info, previous, table), nil
}
