package stamp

import "os"

// Of returns the stamp of the file that a path leads to.
func Of(path string) Stamp {
	info, err := os.Stat(path)
	if err != nil || info.IsDir() {
		return Stamp{}
	}
	return Stamp{size: info.Size(), modified: info.ModTime().UnixNano()}
}
