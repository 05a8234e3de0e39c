package evaluate

import (
	"math"
	"math/big"

	"github.com/iris-gp/irisgp/internal/program"
)

// native calls a function that is written in Go.
func (e *Evaluator) native(n *program.Native, args []Value) Value {
	var words []int64
	for i, t := range n.Params {
		words = appendWords(words, args[i], t)
	}
	words, err := n.Run(words)
	if err != nil {
		panic(Native)
	}
	var read func(t program.Type) Value
	read = func(t program.Type) (v Value) {
		word := words[0]
		words = words[1:]
		switch {
		case t == program.Float:
			v.Float = math.Float64frombits(uint64(word))
		case t.IsSequence():
			for range word {
				v.Items = append(v.Items, read(t.Item()))
			}
		default:
			v = e.integer(big.NewInt(word))
		}
		return v
	}
	return read(n.Result)
}

func appendWords(words []int64, v Value, t program.Type) []int64 {
	switch {
	case t == program.Float:
		return append(words, int64(math.Float64bits(v.Float)))
	case !t.IsSequence():
		return append(words, v.Int.Int64())
	}
	words = append(words, int64(len(v.Items)))
	for _, item := range v.Items {
		words = appendWords(words, item, t.Item())
	}
	return words
}
