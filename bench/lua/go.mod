module github.com/iris-gp/irisgp/bench/lua

go 1.26.0

require (
	github.com/iris-gp/irisgp v0.0.0
	github.com/yuin/gopher-lua v1.1.2
)

require (
	github.com/agnivade/levenshtein v1.2.2 // indirect
	golang.org/x/sys v0.50.0 // indirect
	golang.org/x/text v0.44.0 // indirect
	gonum.org/v1/gonum v0.17.0 // indirect
)

replace github.com/iris-gp/irisgp => ../..
