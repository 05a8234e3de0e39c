package irisbc

import (
	"fmt"
	"strings"
)

// maxIndent bounds the indentation of a listing.
const maxIndent = 24

// listing shows each function a word a line, indented by combinator, with the
// type that the word leaves and, if asked, its bits and fields.
func (l *linked) listing(bits bool) string {
	var b strings.Builder
	for i, c := range l.constantsInUse() {
		fmt.Fprintf(&b, "const %s = %s\n\n", l.constantName(i), c.value)
	}
	for _, i := range l.order {
		tp, words, depth := newTypePrinter(200), l.wordsOf(i), 1
		fmt.Fprintf(&b, "%s: %s\n", l.names[i], tp.signature(l.instances[i].typ))
		l.eachPiece(i, func(at int, piece string) {
			if at < 0 || piece[0] == '}' {
				depth--
			}
			code, after := strings.Repeat("  ", min(depth, maxIndent))+piece, ""
			tp.room = 40
			if at < 0 || strings.HasSuffix(piece, "{") {
				depth++
			} else {
				after = tp.text(l.sites[at].out)
			}
			if bits && at < 0 {
				fmt.Fprintf(&b, "%32s", "")
			} else if offset := at - l.spans[i].start; bits {
				fmt.Fprintf(&b, "%5d  %08x  %-15s", offset, uint32(words[offset]), fields(words[offset]))
			}
			b.WriteString(strings.TrimRight(fmt.Sprintf("%-24s  %s", code, after), " ") + "\n")
		})
		b.WriteByte('\n')
	}
	return strings.TrimSuffix(b.String(), "\n")
}

func fields(w word) string {
	switch w.op() {
	case opSwapS, opDist, opFact:
		return fmt.Sprintf("lc=%d rc=%d", w.lc(), w.rc())
	case opSumS, opSumE:
		return fmt.Sprintf("d=%d l=%d r=%d", w.d(), w.l(), w.r())
	case opProdS, opProdE:
		return fmt.Sprintf("j=%d", w.imm())
	case opExpN, opColN:
		return fmt.Sprintf("n=%d", w.imm())
	default:
		return ""
	}
}
