//go:build amd64 && !purego

package native

import (
	"unsafe"

	"golang.org/x/sys/windows"
)

// mapPages returns writable pages.
func mapPages(size int) ([]byte, error) {
	address, err := windows.VirtualAlloc(0, uintptr(size), windows.MEM_RESERVE|windows.MEM_COMMIT, windows.PAGE_READWRITE)
	if err != nil {
		return nil, err
	}
	return unsafe.Slice((*byte)(unsafe.Add(nil, address)), size), nil
}

// unmapPages could fail only on what mapPages did not return.
func unmapPages(pages []byte) { _ = windows.VirtualFree(start(pages), 0, windows.MEM_RELEASE) }

func makeWritable(pages []byte) error { return protect(pages, windows.PAGE_READWRITE) }

func makeExecutable(pages []byte) error { return protect(pages, windows.PAGE_EXECUTE_READ) }

func protect(pages []byte, protection uint32) error {
	var old uint32
	return windows.VirtualProtect(start(pages), uintptr(len(pages)), protection, &old)
}

func start(pages []byte) uintptr { return uintptr(unsafe.Pointer(&pages[0])) }
