// Package self reads the running program's own file.
package self

import "os"

// Read returns the executable that is running, on Linux even if it has been rebuilt since.
func Read() ([]byte, error) {
	if content, err := os.ReadFile("/proc/self/exe"); err == nil {
		return content, nil
	}
	path, err := os.Executable()
	if err != nil {
		return nil, err
	}
	return os.ReadFile(path)
}
