// Package gofunc makes a native of an ordinary Go function.
//
// The usual functions of numbers and bools are called directly, without allocation
// (direct.go). Any other is called by reflection.
package gofunc

import (
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"unicode/utf8"

	"github.com/iris-gp/irisgp/internal/program"
)

// New returns the native of a function, which gives one value and perhaps an error.
func New(name string, function any) (*program.Native, error) {
	f := reflect.ValueOf(function)
	switch {
	case !program.IsIdentifier(name):
		return nil, fmt.Errorf("%q cannot name a primitive: want letters, digits and _, a letter first, and no name that the program language has already", name)
	case f.Kind() != reflect.Func:
		return nil, fmt.Errorf("the primitive %s must be a function, and is a %T", name, function)
	case f.IsNil():
		return nil, fmt.Errorf("the primitive %s is a nil function", name)
	}
	signature, err := signatureOf(f.Type())
	if err != nil {
		return nil, fmt.Errorf("the primitive %s is a %T: %w", name, function, err)
	}
	n := &program.Native{Name: name, Signature: signature, Call: direct(function)}
	if n.Call == nil {
		n.Call = reflected(f)
	}
	return n, nil
}

func signatureOf(f reflect.Type) (s program.Signature, err error) {
	fallible := f.NumOut() == 2 && f.Out(1) == reflect.TypeFor[error]()
	if f.NumOut() != 1 && !fallible || f.IsVariadic() {
		return s, errors.New("want a fixed number of parameters, and one result with perhaps an error after it")
	}
	var types []program.Type
	for _, t := range append(slices.Collect(f.Ins()), f.Out(0)) {
		own, known := typeOf(t)
		if !known {
			return s, fmt.Errorf("a program has no value of type %v; want int, int64, float64, bool, string, or a slice of one of those", t)
		}
		types = append(types, own)
	}
	return program.Signature{Params: types[:f.NumIn()], Result: types[f.NumIn()]}, nil
}

// typeOf returns the type that stands for one of Go's, if there is any.
func typeOf(t reflect.Type) (_ program.Type, known bool) {
	switch t.Kind() {
	case reflect.Int, reflect.Int64:
		return program.Int, true
	case reflect.Float64:
		return program.Float, true
	case reflect.Bool:
		return program.Bool, true
	case reflect.String:
		return program.String, true
	}
	if t.Kind() != reflect.Slice || t.Elem().Kind() == reflect.Slice {
		return 0, false
	}
	element, known := typeOf(t.Elem())
	return program.ListOf(element), known
}

// A call is a [program.Native.Call].
type call = func(words []int64) ([]int64, error)

func reflected(f reflect.Value) call {
	params := slices.Collect(f.Type().Ins())
	return func(words []int64) ([]int64, error) {
		args, rest := make([]reflect.Value, len(params)), words
		for i, t := range params {
			args[i] = reflect.New(t).Elem()
			rest = read(args[i], rest)
		}
		results := f.Call(args)
		if len(results) == 2 && !results[1].IsNil() {
			return nil, results[1].Interface().(error)
		}
		return write(words[:0], results[0]), nil
	}
}

// read sets v from the first of some words, and returns the rest.
func read(v reflect.Value, words []int64) []int64 {
	first, rest := words[0], words[1:]
	switch v.Kind() {
	case reflect.Float64:
		v.SetFloat(math.Float64frombits(uint64(first)))
	case reflect.Bool:
		v.SetBool(first != 0)
	case reflect.String:
		text := make([]rune, first)
		for i := range text {
			text[i] = rune(rest[i])
		}
		v.SetString(string(text))
		return rest[first:]
	case reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), int(first), int(first)))
		for i := range int(first) {
			rest = read(v.Index(i), rest)
		}
	default:
		v.SetInt(first)
	}
	return rest
}

// write appends the words of v.
func write(words []int64, v reflect.Value) []int64 {
	switch v.Kind() {
	case reflect.Float64:
		return append(words, toWord(v.Float()))
	case reflect.Bool:
		return append(words, toWord(v.Bool()))
	case reflect.String:
		words = append(words, int64(utf8.RuneCountInString(v.String())))
		for _, c := range v.String() {
			words = append(words, int64(c))
		}
		return words
	case reflect.Slice:
		words = append(words, int64(v.Len()))
		for i := range v.Len() {
			words = write(words, v.Index(i))
		}
		return words
	default:
		return append(words, v.Int())
	}
}
