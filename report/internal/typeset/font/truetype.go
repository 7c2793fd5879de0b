package font

import (
	"encoding/binary"
	"math/bits"
)

// words appends 16-bit values.
func words(data []byte, values ...int) []byte {
	for _, v := range values {
		data = binary.BigEndian.AppendUint16(data, uint16(v))
	}
	return data
}

// trueType writes a font in which the code firstCode+i draws outlines[i].
// fpdf.UTF8CutFont would keep the hinting programs, which make a subset three times the size,
// and it takes neither CFF outlines nor characters above U+FFFF.
func trueType(outlines []outline) []byte {
	var glyf, loca, hmtx []byte
	var points, contours, widest int
	for _, o := range append([]outline{{}}, outlines...) {
		low, _ := o.bounds()
		loca = binary.BigEndian.AppendUint32(loca, uint32(len(glyf)))
		hmtx = words(hmtx, o.advance, low.x)
		data, count := o.encode()
		glyf = append(glyf, data...)
		points, contours, widest = max(points, count), max(contours, len(o.contours)), max(widest, o.advance)
	}
	loca = binary.BigEndian.AppendUint32(loca, uint32(len(glyf)))
	count := len(outlines) + 1
	low, high := extent(outlines)
	return assemble([]table{
		{"cmap", characterMap(len(outlines))},
		{"glyf", glyf},
		{"head", words(nil, 1, 0, 1, 0, 0, 0, 0x5F0F, 0x3CF5, 3, em, 0, 0, 0, 0, 0, 0, 0, 0, low.x, low.y, high.x, high.y, 0, 8, 2, 1, 0)},
		{"hhea", words(nil, 1, 0, em*3/4, -em/4, 0, widest, low.x, 0, high.x, 1, 0, 0, 0, 0, 0, 0, 0, count)},
		{"hmtx", hmtx},
		{"loca", loca},
		{"maxp", words(nil, 1, 0, count, points, contours, 0, 0, 1, 0, 0, 0, 0, 0, 0, 0, 0)},
		{"name", words(nil, 0, 0, 6)},
		{"post", words(nil, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0)},
	})
}

// characterMap has both subtables through which a viewer may look up a symbolic font's codes:
// Macintosh (1, 0) in format 6, and Windows (3, 0) in format 4 with the codes at 0xF000.
func characterMap(count int) []byte {
	mac := words(nil, 6, 10+2*count, 0, firstCode, count)
	for i := range count {
		mac = words(mac, i+1)
	}
	const start = 0xF000 + firstCode
	windows := words(nil, 4, 32, 0, 4, 4, 1, 0, start+count-1, 0xFFFF, 0, start, 0xFFFF, 1-start, 1, 0, 0)
	return append(append(words(nil, 0, 2, 1, 0, 0, 20, 3, 0, 0, 20+len(mac)), mac...), windows...)
}

// encode returns the outline's entry in the glyf table, and how many points it has.
func (o outline) encode() (data []byte, points int) {
	if len(o.contours) == 0 {
		return nil, 0
	}
	const onCurve, shortX, sameX = 1, 2, 16 // the flags for y are one bit higher
	low, high := o.bounds()
	data = words(nil, len(o.contours), low.x, low.y, high.x, high.y)
	var flags []byte
	var moves [2][]byte
	var last point
	for _, contour := range o.contours {
		for _, p := range contour {
			flag := byte(onCurve)
			if p.control {
				flag = 0
			}
			for axis, move := range [2]int{p.x - last.x, p.y - last.y} {
				if move >= 0 && move < 256 {
					flag |= sameX << axis
				}
				if size := max(move, -move); size >= 256 {
					moves[axis] = words(moves[axis], move)
				} else if size > 0 {
					flag, moves[axis] = flag|shortX<<axis, append(moves[axis], byte(size))
				}
			}
			flags, last = append(flags, flag), p
		}
		data = words(data, len(flags)-1)
	}
	data = append(append(append(words(data, 0), flags...), moves[0]...), moves[1]...)
	return padded(data), len(flags)
}

func padded(data []byte) []byte { return append(data, make([]byte, -len(data)&3)...) }

type table struct {
	tag  string
	data []byte
}

// assemble joins tables, which are in the order of their tags, under a directory.
func assemble(tables []table) []byte {
	power := bits.Len(uint(len(tables))) - 1
	file := words(nil, 1, 0, len(tables), 16<<power, power, 16*len(tables)-16<<power)
	start := len(file) + 16*len(tables)
	var body []byte
	var head int
	for _, t := range tables {
		if t.tag == "head" {
			head = start + len(body)
		}
		file = append(file, t.tag...)
		for _, field := range []uint32{checksum(padded(t.data)), uint32(start + len(body)), uint32(len(t.data))} {
			file = binary.BigEndian.AppendUint32(file, field)
		}
		body = append(body, padded(t.data)...)
	}
	file = append(file, body...)
	binary.BigEndian.PutUint32(file[head+8:], 0xB1B0AFBA-checksum(file))
	return file
}

func checksum(data []byte) (sum uint32) {
	for ; len(data) > 0; data = data[4:] {
		sum += binary.BigEndian.Uint32(data)
	}
	return sum
}
