package irisbc

import (
	"fmt"
	"strings"

	code "github.com/iris-gp/irisgp/internal/code/bytecode"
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
		tp, words, depth := code.NewTypePrinter(200), l.wordsOf(i), 1
		fmt.Fprintf(&b, "%s: %s\n", l.names[i], tp.Signature(l.instances[i].typ))
		l.eachPiece(i, func(at int, piece string) {
			if at < 0 || piece[0] == '}' {
				depth--
			}
			code, after := strings.Repeat("  ", min(depth, maxIndent))+piece, ""
			tp.Room = 40
			if at < 0 || strings.HasSuffix(piece, "{") {
				depth++
			} else {
				after = tp.Text(l.sites[at].out)
			}
			if bits && at < 0 {
				fmt.Fprintf(&b, "%32s", "")
			} else if offset := at - l.spans[i].Start; bits {
				fmt.Fprintf(&b, "%5d  %08x  %-15s", offset, uint32(words[offset]), fields(words[offset]))
			}
			b.WriteString(strings.TrimRight(fmt.Sprintf("%-24s  %s", code, after), " ") + "\n")
		})
		b.WriteByte('\n')
	}
	return strings.TrimSuffix(b.String(), "\n")
}

func fields(w code.Word) string {
	switch w.Op() {
	case code.SwapS, code.Dist, code.Fact:
		return fmt.Sprintf("lc=%d rc=%d", w.LC(), w.RC())
	case code.SumS, code.SumE:
		return fmt.Sprintf("d=%d l=%d r=%d", w.D(), w.L(), w.R())
	case code.ProdS, code.ProdE:
		return fmt.Sprintf("j=%d", w.Imm())
	case code.ExpN, code.ColN:
		return fmt.Sprintf("n=%d", w.Imm())
	default:
		return ""
	}
}
