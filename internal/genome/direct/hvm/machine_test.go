package hvm_test

import (
	genome "github.com/iris-gp/irisgp/internal/genome/direct/hvm"
	"github.com/iris-gp/irisgp/interp/hvm"
)

func init() { genome.RealMachine = hvm.New() }
