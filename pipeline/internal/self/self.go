// Package self reads the running program's own file.
package self

import (
	"io"
	"os"
)

// Open opens the executable that is running, on Linux even if it has been rebuilt since.
func Open() (*os.File, error) {
	if file, err := os.Open("/proc/self/exe"); err == nil {
		return file, nil
	}
	path, err := os.Executable()
	if err != nil {
		return nil, err
	}
	return os.Open(path)
}

// Read returns all of that executable.
func Read() ([]byte, error) {
	file, err := Open()
	if err != nil {
		return nil, err
	}
	defer file.Close()
	return io.ReadAll(file)
}
