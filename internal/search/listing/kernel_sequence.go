package listing

import (
	"cmp"
	"slices"
	"strconv"
)

// listKernels are for lists, and for strings where textKernels has no other.
var listKernels = map[string]kernel{
	"len(_)":  unary(func(s *store, a word) word { return word(len(s.at(a))) }),
	"[_]":     unary((*store).single),
	"_[::-1]": unary((*store).reversed),
	"_ + _":   binary(func(s *store, a, b word) word { return s.built(append(s.draft(a), s.at(b)...)) }),
	"_[_:_]":  ternary((*store).slice),
	"_[:_]":   binary(func(s *store, a, stop word) word { return s.slice(a, 0, stop) }),
	"_[_:]":   binary(func(s *store, a, start word) word { return s.slice(a, start, largest) }),
	"_[_]": binary(func(s *store, a, i word) word {
		if items := s.at(a); uint64(i) < uint64(len(items)) {
			return items[i]
		}
		return 0
	}),
	"_ * _": binary(func(s *store, a, n word) word {
		if n > word(s.longest) {
			return s.fail()
		}
		items := s.scratch[:0]
		for i := word(0); i < n && len(items) <= s.longest; i++ {
			items = append(items, s.at(a)...)
		}
		return s.built(items)
	}),
	"_.startswith(_)": binary(func(s *store, a, b word) word { return truth(hasPrefix(s.at(a), s.at(b))) }),
	"_.endswith(_)":   binary(func(s *store, a, b word) word { return truth(hasSuffix(s.at(a), s.at(b))) }),
	"_ in _":          binary(func(s *store, x, a word) word { return truth(slices.Contains(s.walk(a), x)) }),
	"_.index(_)":      binary(func(s *store, a, x word) word { return word(slices.Index(s.walk(a), x)) }),
	"_.count(_)": binary(func(s *store, a, x word) (count word) {
		for _, item := range s.walk(a) {
			count += truth(item == x)
		}
		return count
	}),
	"sum(_)":    total(intSum),
	"min(_)":    total(intLeast),
	"max(_)":    total(intMost),
	"sorted(_)": sorting(cmp.Compare[word]),
}

var textKernels = map[string]kernel{
	"_[_]": binary(func(s *store, a, i word) word {
		if items := s.at(a); uint64(i) < uint64(len(items)) {
			return s.single(items[i])
		}
		return 0
	}),
	"_ < _":           binary(func(s *store, a, b word) word { return truth(slices.Compare(s.at(a), s.at(b)) < 0) }),
	"_ <= _":          binary(func(s *store, a, b word) word { return truth(slices.Compare(s.at(a), s.at(b)) <= 0) }),
	"_.startswith(_)": listKernels["_.startswith(_)"],
	"_ in _":          binary(func(s *store, a, b word) word { return truth(find(s.walk(b), s.at(a)) >= 0) }),
	"_.find(_)":       binary(func(s *store, a, b word) word { return word(find(s.walk(a), s.at(b))) }),
	"_.count(_)":      binary((*store).occurrences),
	"_.replace(_, _)": ternary((*store).replace),
	"_.upper()":       shifting('a', 'A'),
	"_.lower()":       shifting('A', 'a'),
	"_.isdigit()":     everyCharacter(isDigit),
	"_.isalpha()":     everyCharacter(func(c word) bool { return c|32 >= 'a' && c|32 <= 'z' }),
	"_.isspace()":     everyCharacter(isSpace),
	"_.strip()":       unary((*store).strip),
	"_.split()":       unary((*store).words),
	"_.split(_)":      binary((*store).split),
	"_.join(_)":       binary((*store).join),
	"list(_)":         unary((*store).characters),
	"int(_)":          unary((*store).parse),
	"ord(_)": unary(func(s *store, a word) word {
		if a == 0 {
			return 0
		}
		return s.at(a)[0]
	}),
}

func total(reduce reducer) kernel {
	return unary(func(s *store, a word) word { return reduce(s, s.walk(a)) })
}

func compareFloats(a, b word) int { return cmp.Compare(floatOf(a), floatOf(b)) }

func sorting(compare func(a, b word) int) kernel {
	return unary(func(s *store, a word) word {
		items := s.draft(a)
		slices.SortFunc(items, compare)
		s.handled += 8 * len(items)
		return s.built(items)
	})
}

func (s *store) reversed(a word) word {
	items := s.draft(a)
	slices.Reverse(items)
	return s.built(items)
}

func (s *store) slice(a, start, stop word) word {
	items := s.at(a)
	start, stop = max(start, 0), min(stop, word(len(items)))
	if start >= stop {
		return 0
	}
	return s.keep(items[start:stop])
}

func hasPrefix(a, b []word) bool { return len(a) >= len(b) && slices.Equal(a[:len(b)], b) }
func hasSuffix(a, b []word) bool { return len(a) >= len(b) && slices.Equal(a[len(a)-len(b):], b) }

// find returns the first place of part in text, or -1.
func find(text, part []word) int {
	for i := range len(text) - len(part) + 1 {
		if hasPrefix(text[i:], part) {
			return i
		}
	}
	return -1
}

// cut returns what is before and after the first separator in a text, if there is one.
func cut(text, separator []word) (before, after []word, found bool) {
	if i := find(text, separator); i >= 0 && len(separator) > 0 {
		return text[:i], text[i+len(separator):], true
	}
	return text, nil, false
}

func (s *store) occurrences(a, b word) (count word) {
	if b == 0 {
		return word(len(s.at(a)) + 1)
	}
	for _, rest, found := cut(s.walk(a), s.at(b)); found; _, rest, found = cut(rest, s.at(b)) {
		count++
	}
	return count
}

func (s *store) replace(a, old, with word) word {
	items := s.scratch[:0]
	before, rest, found := cut(s.walk(a), s.at(old))
	for ; found && len(items) <= s.longest; before, rest, found = cut(rest, s.at(old)) {
		items = append(append(items, before...), s.at(with)...)
	}
	return s.built(append(items, before...))
}

func (s *store) split(a, separator word) word {
	s.parts = s.parts[:0]
	for rest, found := s.walk(a), true; found; {
		var part []word
		part, rest, found = cut(rest, s.at(separator))
		s.parts = append(s.parts, s.keep(part))
	}
	return s.keep(s.parts)
}

func (s *store) words(a word) word {
	s.parts = s.parts[:0]
	text, start := s.walk(a), 0
	for i := range len(text) + 1 {
		if i < len(text) && !isSpace(text[i]) {
			continue
		}
		if i > start {
			s.parts = append(s.parts, s.keep(text[start:i]))
		}
		start = i + 1
	}
	return s.keep(s.parts)
}

func (s *store) characters(a word) word {
	s.parts = s.parts[:0]
	for _, c := range s.walk(a) {
		s.parts = append(s.parts, s.single(c))
	}
	return s.keep(s.parts)
}

func (s *store) join(separator, texts word) word {
	items := s.scratch[:0]
	for i, text := range s.walk(texts) {
		if i > 0 {
			items = append(items, s.at(separator)...)
		}
		items = append(items, s.at(text)...)
	}
	return s.built(items)
}

func (s *store) strip(a word) word {
	text := s.at(a)
	for len(text) > 0 && isSpace(text[0]) {
		text = text[1:]
	}
	for len(text) > 0 && isSpace(text[len(text)-1]) {
		text = text[:len(text)-1]
	}
	return s.keep(text)
}

// shifting moves the 26 letters that begin at one character to those that begin at another.
func shifting(from, to word) kernel {
	return unary(func(s *store, a word) word {
		items := s.draft(a)
		for i, c := range items {
			if c >= from && c < from+26 {
				items[i] += to - from
			}
		}
		return s.built(items)
	})
}

func isDigit(c word) bool { return c >= '0' && c <= '9' }
func isSpace(c word) bool { return c == ' ' || c >= '\t' && c <= '\r' }

func everyCharacter(is func(c word) bool) kernel {
	return unary(func(s *store, a word) word {
		return truth(a != 0 && !slices.ContainsFunc(s.at(a), func(c word) bool { return !is(c) }))
	})
}

func (s *store) numeral(a word) word {
	var buffer [20]byte
	items := s.scratch[:0]
	for _, c := range strconv.AppendInt(buffer[:0], a, 10) {
		items = append(items, word(c))
	}
	return s.built(items)
}

func (s *store) parse(a word) (n word) {
	text := s.walk(a)
	for _, c := range text {
		if isDigit(c) {
			n = s.times(n, 10) + c - '0'
		}
	}
	if len(text) > 0 && text[0] == '-' {
		return -n
	}
	return n
}
