package hvm

// maxNesting is the most terms that may stand around a term of a text.
const maxNesting = 1 << 21

// An awaited is what a term that has begun still waits for. The values ')', '}' and
// ']' stand for more terms, up to that bracket.
type awaited byte

const (
	awaitsLast  awaited = iota // one more term
	awaitsValue                // that of a let or a dup, and then its body
	awaitsMoved                // a match's subject or a moved value, and then more of those or the arms
	awaitsArm                  // an arm's body, and then more arms
)

// checkDepth fails if the next term is nested more than limit deep. Parsing takes a
// kilobyte for each level, so this runs ahead of it, and keeps a byte. It builds
// nothing, and leaves any other fault to the parser.
func (s *scanner) checkDepth(limit int) {
	if len(s.rest()) <= limit {
		return
	}
	ahead := &scanner{position: s.position}
	var open []awaited
	for ahead.err == nil {
		at := ahead.here()
		what, compound := ahead.skipHead()
		if compound {
			open = append(open, what)
			if len(open) > limit {
				s.failAt(at, "terms are nested more than %d deep", limit)
				return
			}
			continue
		}
		for len(open) > 0 && !ahead.skipToPart(&open[len(open)-1]) {
			open = open[:len(open)-1]
		}
		if len(open) == 0 {
			return
		}
	}
}

// skipHead passes over a term up to its first part. It reports whether there is one.
func (s *scanner) skipHead() (_ awaited, compound bool) {
	switch {
	case s.adjoins("λ"):
		s.name("")
		s.accept(".")
		return awaitsLast, true
	case s.adjoins("↑"), s.adjoins("↓"):
		return awaitsLast, true
	case s.adjoins("("):
		s.operator()
		return ')', !s.accept(")")
	case s.adjoins("["):
		return ']', !s.accept("]")
	case s.adjoins("@"):
		s.name("")
		return ')', s.adjoins("(") && !s.accept(")")
	case s.adjoins("#"):
		s.name("")
		return '}', s.accept("{") && !s.accept("}")
	case s.adjoins("~"):
		return awaitsMoved, true
	case s.adjoins("!"):
		if !s.accept("!") {
			s.quoted("=", s.position)
			return awaitsValue, true
		}
		start := s.here()
		if s.word() == "" || !s.accept("=") {
			s.position = start
		}
		return awaitsValue, true
	case s.adjoins("'"):
		s.character(s.position)
	case s.adjoins(`"`), s.adjoins("`"):
		s.quoted(s.text[s.offset-1:s.offset], s.position)
	case !s.adjoins("*"):
		return '}', s.opensSuperposition(s.name("")) && !s.accept("}")
	}
	return 0, false
}

// skipToPart passes from the end of one part of a term to the next. It reports
// whether there is one.
func (s *scanner) skipToPart(what *awaited) bool {
	switch *what {
	case awaitsLast:
		return false
	case awaitsValue:
		s.accept(";")
		*what = awaitsLast
		return true
	case awaitsMoved:
		for s.accept("!") {
			s.name("")
			if s.accept("=") {
				return true
			}
		}
		s.expect("{")
		*what = awaitsArm
		fallthrough
	case awaitsArm:
		s.accept(";")
		if s.accept("}") {
			return false
		}
		s.quoted(":", s.position)
		return true
	default:
		s.accept(",")
		return !s.accept(string(rune(*what)))
	}
}
