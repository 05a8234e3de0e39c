// Package yamlfile reads users' YAML into plain nodes: aliases and merge keys are
// resolved, and a syntax error names the line at fault.
package yamlfile

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"slices"

	"go.yaml.in/yaml/v4"

	"github.com/iris-gp/irisgp/internal/input/fault"
)

// MaxValues is the most values in one file. An alias shares the nodes below its
// anchor, which may even contain it, so whoever walks them must count too.
const MaxValues = 2_000_000

// TooManyValues is the cause of a refusal under [MaxValues].
var TooManyValues = fmt.Sprintf("the experiment has more than %d values; put the cases in a data file", MaxValues)

// An Error is a fault at a line of the text.
type Error struct {
	Line  int
	Cause string
}

// In returns the error as a fault in the named file.
func (e *Error) In(file string) error {
	return fault.At(fmt.Sprintf("%s:%d", file, e.Line), "%s", e.Cause)
}

// Parse returns the top node of the text's only document, or nil if it has none.
func Parse(text []byte) (*yaml.Node, *Error) {
	// The library takes a hundred times a text's size in memory, so it is asked second.
	if line := lineOfValue(text, MaxValues+1); line > 0 {
		return nil, &Error{line, TooManyValues}
	}
	var root *yaml.Node
	stream := yaml.NewDecoder(bytes.NewReader(text))
	for {
		var document yaml.Node
		switch err := stream.Decode(&document); {
		case errors.Is(err, io.EOF) && root == nil:
			return nil, nil
		case errors.Is(err, io.EOF):
			return root, new(resolver).resolve(root)
		case err != nil:
			return nil, syntaxError(text, err)
		case len(document.Content) == 0 || IsNull(document.Content[0]):
		case root != nil:
			return nil, &Error{document.Line, "a second YAML document begins here; a file holds one experiment"}
		default:
			root = document.Content[0]
		}
	}
}

// IsNull reports whether a node is a value that was left out.
func IsNull(n *yaml.Node) bool { return n.Kind == yaml.ScalarNode && n.Tag == "!!null" }

// A resolver replaces aliases and merge keys by what they stand for.
type resolver struct {
	merged int // keys, so far
}

// resolve goes through the nodes in the order of the text, so an anchor is resolved
// before its aliases. An alias keeps its own line.
func (r *resolver) resolve(n *yaml.Node) *Error {
	if n.Kind == yaml.AliasNode {
		anchor := *n.Alias
		anchor.Line, anchor.Column = n.Line, n.Column
		*n = anchor
		return nil
	}
	for _, child := range n.Content {
		if err := r.resolve(child); err != nil {
			return err
		}
	}
	if n.Kind == yaml.MappingNode && slices.ContainsFunc(n.Content, isMergeKey) {
		return r.merge(n)
	}
	return nil
}

func isMergeKey(n *yaml.Node) bool { return n.Tag == "!!merge" }

// merge replaces the key << of a mapping by the keys of the mappings that it names.
// The mapping's own keys win, and then those of an earlier source.
func (r *resolver) merge(mapping *yaml.Node) *Error {
	var pairs, sources []*yaml.Node
	taken := map[string]bool{}
	for pair := range slices.Chunk(mapping.Content, 2) {
		switch {
		case !isMergeKey(pair[0]):
			pairs = append(pairs, pair...)
			taken[pair[0].Value] = true
		case pair[1].Kind == yaml.SequenceNode:
			sources = append(sources, pair[1].Content...)
		default:
			sources = append(sources, pair[1])
		}
		if r.merged+len(sources) > MaxValues {
			return &Error{pair[0].Line, TooManyValues}
		}
	}
	for _, source := range sources {
		if source.Kind != yaml.MappingNode {
			return &Error{source.Line, "the merge key << takes keys with values, or a list of such, as in <<: *name"}
		}
		r.merged += max(len(source.Content)/2, 1)
		if r.merged > MaxValues {
			return &Error{source.Line, TooManyValues}
		}
		for pair := range slices.Chunk(source.Content, 2) {
			if !taken[pair[0].Value] {
				pairs = append(pairs, pair...)
			}
		}
		for pair := range slices.Chunk(source.Content, 2) {
			taken[pair[0].Value] = true
		}
	}
	mapping.Content = pairs
	return nil
}
