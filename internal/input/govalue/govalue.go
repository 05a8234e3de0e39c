// Package govalue takes Go values as the inputs and outputs of programs.
package govalue

import (
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"

	"github.com/iris-gp/irisgp/internal/input/fault"
	"github.com/iris-gp/irisgp/internal/program"
	"github.com/iris-gp/irisgp/interp"
)

// A Layout says how a Go type holds some values: a struct as its fields, an array
// as its elements, and any other type as one value.
type Layout struct {
	Go    reflect.Type
	Types []program.Type
}

// LayoutOf returns the layout of a type, or says why programs cannot take it.
func LayoutOf(t reflect.Type) (Layout, error) {
	parts := []reflect.Type{t}
	switch t.Kind() {
	case reflect.Struct:
		parts = nil
		for field := range t.Fields() {
			if !field.IsExported() {
				return Layout{}, fault.At("", "the field %s of %v is not exported", field.Name, t)
			}
			parts = append(parts, field.Type)
		}
	case reflect.Array:
		parts = nil
		for range t.Len() {
			parts = append(parts, t.Elem())
		}
	}
	if len(parts) == 0 {
		return Layout{}, fault.At("", "%v holds no value", t)
	}
	l := Layout{Go: t}
	for _, part := range parts {
		held, ok := TypeOf(part)
		if !ok {
			return Layout{}, fault.At("", "a program has no type like %v; use an integer, a float, a bool, a string, or a slice of one of those", part)
		}
		l.Types = append(l.Types, held)
	}
	return l, nil
}

// TypeOf returns the program's type for a Go type, if there is one.
func TypeOf(t reflect.Type) (program.Type, bool) {
	switch zero := reflect.Zero(t); {
	case zero.CanInt(), zero.CanUint():
		return program.Int, true
	case zero.CanFloat():
		return program.Float, true
	case t.Kind() == reflect.Bool:
		return program.Bool, true
	case t.Kind() == reflect.String:
		return program.String, true
	case t.Kind() == reflect.Slice && t.Elem().Kind() != reflect.Slice:
		element, ok := TypeOf(t.Elem())
		return program.ListOf(element), ok
	default:
		return 0, false
	}
}

// Part returns value i of those that v holds.
func Part(v reflect.Value, i int) reflect.Value {
	switch v.Kind() {
	case reflect.Struct:
		return v.Field(i)
	case reflect.Array:
		return v.Index(i)
	default:
		return v
	}
}

// AppendYAML appends the values that v holds, as one side of an inline case.
func (l Layout) AppendYAML(text []byte, v reflect.Value) []byte {
	return appendList(text, len(l.Types), func(i int) reflect.Value { return Part(v, i) })
}

func appendList(text []byte, length int, element func(int) reflect.Value) []byte {
	text = append(text, '[')
	for i := range length {
		if i > 0 {
			text = append(text, ", "...)
		}
		switch v := element(i); v.Kind() {
		case reflect.Slice:
			text = appendList(text, v.Len(), v.Index)
		case reflect.String: // once it is valid UTF-8, Go's escapes are all YAML's too
			text = strconv.AppendQuoteToASCII(text, strings.ToValidUTF8(v.String(), "\ufffd"))
		case reflect.Bool:
			text = strconv.AppendBool(text, v.Bool())
		default:
			text = append(text, numberOf(v).String()...)
		}
	}
	return append(text, ']')
}

func numberOf(v reflect.Value) interp.Number {
	switch {
	case v.CanInt():
		return interp.Int(v.Int())
	case v.CanUint():
		return interp.Uint(v.Uint())
	case v.CanFloat():
		return interp.Float(v.Float())
	case v.Bool():
		return interp.Int(1)
	default:
		return interp.Int(0)
	}
}

// Append appends one value as a machine takes it.
func Append(numbers []interp.Number, v reflect.Value) []interp.Number {
	switch v.Kind() {
	case reflect.String:
		return program.AppendText(numbers, v.String())
	case reflect.Slice:
		numbers = append(numbers, interp.Int(int64(v.Len())))
		for i := range v.Len() {
			numbers = Append(numbers, v.Index(i))
		}
		return numbers
	default:
		return append(numbers, numberOf(v))
	}
}

// Set stores in v a value that [program.Type.Next] has cut out of a machine's outputs.
func Set(v reflect.Value, value []interp.Number) error {
	switch t, _ := TypeOf(v.Type()); {
	case t == program.String:
		v.SetString(t.Texts(value)[0])
	case t == program.StringList:
		texts := t.Texts(value)
		v.Set(reflect.MakeSlice(v.Type(), len(texts), len(texts)))
		for i, text := range texts {
			v.Index(i).SetString(text)
		}
	case t.IsList():
		v.Set(reflect.MakeSlice(v.Type(), len(value), len(value)))
		for i, n := range value {
			if err := setNumber(v.Index(i), n); err != nil {
				return err
			}
		}
	default:
		return setNumber(v, value[0])
	}
	return nil
}

func setNumber(v reflect.Value, n interp.Number) error {
	i, signed := n.Int64()
	u, unsigned := n.Uint64()
	switch {
	case v.CanFloat() && (math.IsInf(n.Float64(), 0) || !v.OverflowFloat(n.Float64())):
		v.SetFloat(n.Float64())
	case v.CanInt() && signed && !v.OverflowInt(i):
		v.SetInt(i)
	case v.CanUint() && unsigned && !v.OverflowUint(u):
		v.SetUint(u)
	case v.Kind() == reflect.Bool && unsigned && u <= 1:
		v.SetBool(u == 1)
	default:
		return fmt.Errorf("the program gives %v, which %v cannot hold", n, v.Type())
	}
	return nil
}
