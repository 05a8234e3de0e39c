package everyday

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
)

// textTasks is the tasks with a string among their inputs or as their output.
var textTasks = []Task{
	// Characters.
	unary("reverse-text", line, reversedText),
	unary("shout", line, func(s string) string { return strings.ToUpper(s) + "!" }),
	unary("greet", word, func(name string) string { return "Hello, " + name }),
	unary("count-vowels", oneOf(word, sentence), func(s string) int { return len(only(s, "aeiou")) }),
	unary("count-capitals", line, func(s string) int { return len(only(s, uppercase)) }),
	unary("keep-digits", line, func(s string) string { return only(s, numerals) }),
	unary("spaces-to-dashes", line, func(s string) string { return strings.ReplaceAll(s, " ", "-") }),
	related("remove-character", line, characterOf, func(s, c string) string { return strings.ReplaceAll(s, c, "") }),
	unary("every-other-character", line, func(s string) string {
		return string(tabulate((len(s)+1)/2, func(i int) byte { return s[2*i] }))
	}),
	binary("caesar-cipher", word, between(0, 25), func(s string, shift int) string {
		return strings.Map(func(c rune) rune { return 'a' + (c-'a'+rune(shift))%26 }, s)
	}),
	unary("mask-card-number", textOf(4, 16, numerals), func(s string) string {
		return strings.Repeat("*", len(s)-4) + s[len(s)-4:]
	}),
	unary("is-palindrome-text", nearlyText(palindromeText, lowercase), func(s string) bool { return s == reversedText(s) }),
	related("is-anagram", word, nearAnagram, func(a, b string) bool {
		return slices.Equal(slices.Sorted(slices.Values([]byte(a))), slices.Sorted(slices.Values([]byte(b))))
	}),
	unary("brackets-balance", oneOf(textOf(0, 7, "()"), textOf(8, 8, "()"), textOf(10, 10, "()"), textOf(12, 12, "()"), textOf(0, 10, "()ab")), func(s string) bool {
		depths := prefixes([]byte(s), func(p []byte) int { return occurrences(p, '(') - occurrences(p, ')') })
		return len(s) == 0 || slices.Min(depths) >= 0 && depths[len(s)-1] == 0
	}),
	related("common-prefix", word, similarStart, func(a, b string) string {
		for !strings.HasPrefix(b, a) {
			a = a[:len(a)-1]
		}
		return a
	}),

	// Words.
	unary("count-words", oneOf(line, textOf(0, 16, "abc  ")), func(s string) int { return len(strings.Fields(s)) }),
	unary("last-word", sentence, func(s string) string { return s[strings.LastIndex(s, " ")+1:] }),
	unary("longest-word", sentence, func(s string) string {
		return slices.MaxFunc(strings.Fields(s), func(a, b string) int { return len(a) - len(b) })
	}),
	unary("initials", sentence, func(s string) string {
		return strings.ToUpper(string(mapped(strings.Fields(s), func(w string) byte { return w[0] })))
	}),
	unary("reverse-words", sentence, func(s string) string { return strings.Join(reversed(strings.Fields(s)), " ") }),
	unary("capitalize", sentence, func(s string) string { return strings.ToUpper(s[:1]) + s[1:] }),
	unary("join-with-commas", listOf(0, 5, word), func(words []string) string { return strings.Join(words, ", ") }),
	unary("word-lengths", listOf(0, 6, word), func(words []string) []int {
		return mapped(words, func(w string) int { return len(w) })
	}),
	unary("domain-of-address", through(listOf(2, 2, word), func(parts []string) string { return strings.Join(parts, "@") }), func(s string) string {
		return s[strings.Index(s, "@")+1:]
	}),

	// Numbers as text.
	unary("fizz-buzz", between(1, 1000), func(n int) string {
		switch {
		case n%15 == 0:
			return "FizzBuzz"
		case n%3 == 0:
			return "Fizz"
		case n%5 == 0:
			return "Buzz"
		}
		return strconv.Itoa(n)
	}),
	unary("binary-text", ofDigits(4), func(n int) string { return strconv.FormatInt(int64(n), 2) }),
	unary("minutes-and-seconds", between(0, 3599), func(n int) string { return fmt.Sprintf("%d:%02d", n/60, n%60) }),
	binary("pass-or-fail", between(0, 30), between(5, 25), func(score, needed int) string {
		if score >= needed {
			return "pass"
		}
		return "fail"
	}),
}

var palindromeText = through(palindromes(listOf(0, 6, among([]byte(lowercase)...))), func(s []byte) string { return string(s) })

// nearAnagram draws the letters of s in a random order, at times with one changed.
func nearAnagram(s string) generator[string] {
	return nearlyText(through(shuffled([]byte(s)), func(s []byte) string { return string(s) }), s+"aez")
}

// similarStart draws text that starts as s does, for some of its length.
func similarStart(s string) generator[string] {
	return oneOf(
		nearlyText(through(word, func(ending string) string { return s + ending }), lowercase),
		nearlyText(through(between(0, len(s)), func(n int) string { return s[:n] }), lowercase),
	)
}
