package constants

import (
	"maps"
	"slices"
	"strings"
	"unicode"
)

const (
	// longestText bounds the characters that are looked at in a case's outputs, and
	// longestPiece those of a constant.
	longestText, longestPiece = 400, 40
	// smallAlphabet is the most characters that inputs may have for all to be constants.
	smallAlphabet = 16
	// between separates the strings of a case. No piece contains it.
	between = "\x00"
)

func texts(values []value) (list []string) {
	for _, v := range values {
		list = append(list, v.typ.Texts(v.numbers)...)
	}
	return list
}

// outputTexts returns the strings that recur as a whole output or as a piece of one,
// mostly in cases whose inputs lack them.
func outputTexts(examples []example) []string {
	ins, outs, whole := make([]string, len(examples)), make([]string, len(examples)), map[string]int{}
	for i, e := range examples {
		ins[i], outs[i] = strings.Join(texts(e.in), between), strings.Join(texts(e.out), between)
		for _, text := range texts(e.out) {
			if !strings.Contains(ins[i], text) {
				whole[text]++
			}
		}
	}
	maps.DeleteFunc(whole, func(_ string, count int) bool { return !recurs(count, examples) })
	found := best(whole, 12)
	for i := range outs { // the whole outputs need no pieces
		if slices.Contains(found, outs[i]) {
			outs[i] = ""
		}
	}
	scores := map[string]int{}
	for piece, count := range pieces(outs, examples) {
		novel := 0
		for i := range outs {
			if strings.Contains(outs[i], piece) && !strings.Contains(ins[i], piece) {
				novel++
			}
		}
		if 2*novel >= count && 6*novel >= len(examples) { // a rarer piece is mostly chance
			scores[piece] = novel * (len(piece) + 8)
		}
	}
	return append(found, best(scores, 6)...)
}

// pieces counts the texts that have each recurring substring without digits. It leaves
// out one that nearly always comes as part of a longer one.
func pieces(texts []string, examples []example) map[string]int {
	all, shorter := map[string]int{}, map[string]int{"": len(texts)}
	for length := 1; length <= longestPiece && len(shorter) > 0; length++ {
		counts := map[string]int{}
		for _, text := range texts {
			characters, seen := []rune(text), map[string]bool{}
			for end := length; end <= min(len(characters), longestText); end++ {
				last, head := characters[end-1], string(characters[end-length:end-1])
				if shorter[head] > 0 && last != 0 && !unicode.IsDigit(last) {
					seen[head+string(last)] = true
				}
			}
			for piece := range seen {
				counts[piece]++
			}
		}
		maps.DeleteFunc(counts, func(_ string, count int) bool { return !recurs(count, examples) })
		for piece, count := range counts {
			characters := []rune(piece)
			for _, part := range []string{string(characters[1:]), string(characters[:length-1])} {
				if 10*count >= 9*shorter[part] {
					delete(all, part)
				}
			}
		}
		maps.Copy(all, counts)
		shorter = counts
	}
	return all
}

// inputCharacters returns all characters of the inputs if they are few, and otherwise
// those that are far commoner than the rest, as a separator is.
func inputCharacters(examples []example) []string {
	counts, total := map[string]int{}, 0
	for _, e := range examples {
		for _, c := range strings.Join(texts(e.in), "") {
			counts[string(c)]++
			total++
		}
	}
	if kinds := len(counts); kinds > smallAlphabet {
		maps.DeleteFunc(counts, func(_ string, count int) bool { return count*kinds < 3*total })
		return best(counts, 4)
	}
	return best(counts, smallAlphabet)
}
