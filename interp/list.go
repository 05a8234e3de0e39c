package interp

import (
	"fmt"
	"strings"
)

// Next splits the first value off the numbers of a run. A list is its length and
// then its elements, which are returned. It reports whether there was such a value.
func Next(numbers []Number, list bool) (value, rest []Number, ok bool) {
	if len(numbers) == 0 {
		return nil, nil, false
	}
	if !list {
		return numbers[:1], numbers[1:], true
	}
	length, whole := numbers[0].Uint64()
	if !whole || length >= uint64(len(numbers)) {
		return nil, nil, false
	}
	return numbers[1 : 1+length], numbers[1+length:], true
}

// Values returns the text of each input or output among the numbers of a run,
// given which are lists: 4, or [1 -2 3].
func Values(numbers []Number, lists []bool) []string {
	var texts []string
	for i := 0; ; i++ {
		list := i < len(lists) && lists[i]
		value, rest, ok := Next(numbers, list)
		if !ok {
			return texts
		}
		text := fmt.Sprint(value)
		numbers = rest
		if !list {
			text = strings.Trim(text, "[]")
		}
		texts = append(texts, text)
	}
}
