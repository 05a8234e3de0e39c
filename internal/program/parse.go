package program

// Parse reads a program.
func Parse(src string) (*Program, error) { return nil, nil }
