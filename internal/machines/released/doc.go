// Package released has only tests. They hold the library to what a release has
// given to users: the meaning of its genes, and the searches that it saved.
//
// The files in testdata were made by the release's code, and are never
// regenerated. The tests use only the public API, so a copy of this folder also
// runs in a checkout of the release.
package released
