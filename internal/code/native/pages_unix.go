//go:build unix && amd64 && !purego

package native

import "golang.org/x/sys/unix"

// mapPages returns writable pages.
func mapPages(size int) ([]byte, error) {
	return unix.Mmap(-1, 0, size, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANON)
}

// unmapPages could fail only on what mapPages did not return.
func unmapPages(pages []byte) { _ = unix.Munmap(pages) }

func makeWritable(pages []byte) error { return unix.Mprotect(pages, unix.PROT_READ|unix.PROT_WRITE) }

func makeExecutable(pages []byte) error { return unix.Mprotect(pages, unix.PROT_READ|unix.PROT_EXEC) }
