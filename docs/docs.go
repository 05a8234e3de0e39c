// Package docs embeds the part of the manual that the command itself quotes.
package docs

import _ "embed" // for the page

// Experiments is the page whose tables describe an experiment's keys.
//
//go:embed reference/experiments.md
var Experiments string
