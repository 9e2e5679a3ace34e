//go:build unix

package stamp

import "golang.org/x/sys/unix"

// Of returns the stamp of the file that a path leads to.
func Of(path string) Stamp {
	var status unix.Stat_t
	err := unix.Stat(path, &status)
	for err == unix.EINTR {
		err = unix.Stat(path, &status)
	}
	if err != nil || status.Mode&unix.S_IFMT == unix.S_IFDIR {
		return Stamp{}
	}
	return Stamp{status.Ino, status.Size, status.Mtim.Nano(), status.Ctim.Nano()}
}
