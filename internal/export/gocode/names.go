package gocode

import (
	"go/token"
	"go/types"
	"path"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"
)

// longestName is the most letters that are kept of a user's text.
const longestName = 40

// camel joins the words of a text, each with a capital.
func camel(text string) string {
	var name []rune
	for word := range strings.FieldsFuncSeq(text, func(c rune) bool { return !unicode.IsLetter(c) && !unicode.IsDigit(c) }) {
		name = append(name, []rune(withFirst(unicode.ToUpper, word))...)
	}
	return string(name[:min(len(name), longestName)])
}

func withFirst(change func(rune) rune, name string) string {
	first, size := utf8.DecodeRuneInString(name)
	if size == 0 {
		return ""
	}
	return string(change(first)) + name[size:]
}

// FunctionName makes an exported identifier of any text.
func FunctionName(text string) string {
	name := camel(text)
	if !token.IsExported(name) {
		return "Program" + name
	}
	return name
}

// IsName reports whether a user's choice can name a function.
func IsName(name string) bool { return token.IsIdentifier(name) && token.IsExported(name) }

// IsPackage reports whether a user's choice can name a package.
func IsPackage(name string) bool { return token.IsIdentifier(name) && name != "_" }

// private returns the name of a declaration that belongs to the function, so that
// several exports can share a package.
func (s *signature) private(name string) string {
	return withFirst(unicode.ToLower, s.name) + withFirst(unicode.ToUpper, name)
}

// A scope hands out the names of a function's variables.
type scope struct {
	*signature
	taken []string
}

func (s *signature) newScope() *scope {
	taken := []string{s.name, "err", "interp"}
	for _, name := range standardPackages {
		taken = append(taken, path.Base(name))
	}
	return &scope{s, taken}
}

// declare returns a new identifier, as near to a text as can be.
func (s *scope) declare(text string) string {
	name := camel(text)
	if name == strings.ToUpper(name) {
		name = strings.ToLower(name)
	}
	name = withFirst(unicode.ToLower, name)
	if first, _ := utf8.DecodeRuneInString(name); !unicode.IsLetter(first) {
		name = "x" + name
	}
	if rest, found := strings.CutPrefix(name, s.private("")); found && token.IsExported(rest) {
		name += "_" // it might hide one of the function's own declarations
	}
	for token.IsKeyword(name) || types.Universe.Lookup(name) != nil || slices.Contains(s.taken, name) {
		name += "_"
	}
	s.taken = append(s.taken, name)
	return name
}
