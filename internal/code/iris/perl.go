package iris

import "regexp"

// The specification writes a program as Perl: my @A = ( ... );
var (
	perlHead = regexp.MustCompile(`\A(?:\s|#.*\n)*my\s+@A(?:\s|#.*\n)*=(?:\s|#.*\n)*\(`)
	perlTail = regexp.MustCompile(`\)\s*;?\s*(?:#.*\s*)*\z`)
	// A copy may have lost its line breaks. A comment then ends before the next number that has a comma.
	perlOnOneLine = regexp.MustCompile(`\A(?:\s|#.*\n)*my\s+@A.*#.*\);\s*\z`)
	lostBreak     = regexp.MustCompile(` (-?[\d.]+,|= \(|\);)`)

	notLineBreak = regexp.MustCompile(`.`)
)

// WithoutPerl returns the text of a program as a bare list. Spaces stand for what came before
// that, so a fault keeps its place. If the list is not closed, it returns the text up to its opening bracket.
func WithoutPerl(src []byte) (text []byte, closed bool) {
	if perlOnOneLine.Match(src) {
		src = lostBreak.ReplaceAll(src, []byte("\n$1"))
	}
	head := perlHead.Find(src)
	if head == nil {
		return src, true
	}
	rest := src[len(head):]
	tail := perlTail.FindIndex(rest)
	if tail == nil {
		return head, false
	}
	return append(notLineBreak.ReplaceAll(head, []byte(" ")), rest[:tail[0]]...), true
}
