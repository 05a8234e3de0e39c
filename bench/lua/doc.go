// Package lua measures the machines against gopher-lua on three algorithms. It is
// a module of its own, so that irisgp does not depend on gopher-lua:
//
//	cd bench/lua && go test -bench . -benchtime 10x
//
// A machine takes part by having testdata/NAME.EXT beside each testdata/NAME.lua.
// A program takes n as its one input, and gives one output.
package lua
