package gofunc

import "math"

// A scalar is a type whose values are one word.
type scalar interface{ int | int64 | float64 | bool }

func fromWord[T scalar](word int64) (value T) {
	switch v := any(&value).(type) {
	case *int:
		*v = int(word)
	case *int64:
		*v = word
	case *float64:
		*v = math.Float64frombits(uint64(word))
	case *bool:
		*v = word != 0
	}
	return value
}

func toWord[T scalar](value T) int64 {
	switch v := any(value).(type) {
	case int:
		return int64(v)
	case int64:
		return v
	case float64:
		return int64(math.Float64bits(v))
	case bool:
		if v {
			return 1
		}
	}
	return 0
}

// direct returns the call of a function that gives a scalar, and takes one or two of any types, or
// up to four of one type. For any other function it returns nil.
func direct(function any) call {
	return firstOf(function, giving[int], giving[int64], giving[float64], giving[bool])
}

// firstOf returns the first call that some matchers make of a function, or nil.
func firstOf(function any, matchers ...func(function any) call) call {
	for _, match := range matchers {
		if c := match(function); c != nil {
			return c
		}
	}
	return nil
}

func giving[R scalar](function any) call {
	return firstOf(function, taking[int, R], taking[int64, R], taking[float64, R], taking[bool, R])
}

// taking matches the functions whose first parameter is an A.
func taking[A, R scalar](function any) call {
	switch f := function.(type) {
	case func(A) R:
		return func(w []int64) ([]int64, error) { return only(w, f(fromWord[A](w[0]))) }
	case func(A, A, A) R:
		return func(w []int64) ([]int64, error) {
			return only(w, f(fromWord[A](w[0]), fromWord[A](w[1]), fromWord[A](w[2])))
		}
	case func(A, A, A, A) R:
		return func(w []int64) ([]int64, error) {
			return only(w, f(fromWord[A](w[0]), fromWord[A](w[1]), fromWord[A](w[2]), fromWord[A](w[3])))
		}
	default:
		return firstOf(function, takingTwo[A, int, R], takingTwo[A, int64, R], takingTwo[A, float64, R], takingTwo[A, bool, R])
	}
}

func takingTwo[A, B, R scalar](function any) call {
	f, matches := function.(func(A, B) R)
	if !matches {
		return nil
	}
	return func(w []int64) ([]int64, error) { return only(w, f(fromWord[A](w[0]), fromWord[B](w[1]))) }
}

// only leaves a result as the only word.
func only[R scalar](words []int64, result R) ([]int64, error) {
	words[0] = toWord(result)
	return words[:1], nil
}
