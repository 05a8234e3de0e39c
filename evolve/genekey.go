package evolve

import (
	"math"
	"reflect"
)

// plain reports whether values of a type are made only of numbers, booleans and
// strings, so that [geneKey] tells them apart.
func plain(t reflect.Type) bool {
	switch t.Kind() {
	case reflect.Array:
		return plain(t.Elem())
	case reflect.Struct:
		for field := range t.Fields() {
			if !plain(field.Type) {
				return false
			}
		}
		return true
	case reflect.Chan, reflect.Func, reflect.Interface, reflect.Map, reflect.Pointer, reflect.Slice, reflect.UnsafePointer:
		return false
	default:
		return true
	}
}

// geneKey hashes a gene of a plain type, alike in every process. It stands in for
// ==, which a gene of any type does not have.
func geneKey[G any](g *G) uint64 { return foldValue(0, reflect.ValueOf(g).Elem()) }

func foldValue(hash uint64, v reflect.Value) uint64 {
	switch kind := v.Kind(); {
	case v.CanInt():
		hash += uint64(v.Int())
	case v.CanUint():
		hash += v.Uint()
	case v.CanFloat():
		hash += floatKey(v.Float())
	case v.CanComplex():
		hash = mix(hash+floatKey(real(v.Complex()))) + floatKey(imag(v.Complex()))
	case kind == reflect.Bool && v.Bool():
		hash++
	case kind == reflect.String:
		for _, b := range []byte(v.String()) {
			hash = mix(hash + 1 + uint64(b))
		}
	case kind == reflect.Array:
		for i := range v.Len() {
			hash = foldValue(hash, v.Index(i))
		}
	case kind == reflect.Struct:
		for i := range v.NumField() {
			hash = foldValue(hash, v.Field(i))
		}
	}
	return mix(hash)
}

// floatKey is the same for both zeros, which saving does not keep apart.
func floatKey(f float64) uint64 {
	if f == 0 {
		return 0
	}
	return math.Float64bits(f)
}
