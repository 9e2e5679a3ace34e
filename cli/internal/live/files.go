package live

import (
	"context"
	"maps"
	"slices"
	"time"

	"fairspread/internal/stamp"
)

// pause is the least time between two looks. A change counts once two in a row
// agree, since one save can be several writes and a renaming.
const pause = 100 * time.Millisecond

// Files tells when any of some files changes. It lists them anew and looks at each in turn, which
// unlike the system's notices also sees new files, swapped folders and links, and other machines' edits.
type Files struct {
	list  func() []string
	known stamps
	// overtook counts, for each file, the builds that it has changed during, since the last edit between builds.
	overtook map[string]int
}

type stamps map[string]stamp.Stamp

// NewFiles starts with none.
func NewFiles() *Files {
	return &Files{list: func() []string { return nil }, overtook: map[string]int{}}
}

func (f *Files) look() stamps {
	now := stamps{}
	for _, path := range f.list() {
		now[path] = stamp.Of(path)
	}
	return now
}

// changedSince returns the paths that differ. To be unlisted is the same as to be missing.
func (s stamps) changedSince(earlier stamps) (changed []string) {
	both := maps.Clone(s)
	maps.Copy(both, earlier)
	return slices.DeleteFunc(slices.Collect(maps.Keys(both)), func(path string) bool { return s[path] == earlier[path] })
}

// Mark takes the files as they are now to be unchanged.
func (f *Files) Mark() { f.known = f.look() }

// Follow replaces the list of paths, which need not exist. It reports whether
// any is new since the mark, so that an edit to it may have been missed.
func (f *Files) Follow(list func() []string) (grew bool) {
	f.list = list
	now := f.look()
	for path := range now {
		if marked, known := f.known[path]; known {
			now[path] = marked
		} else {
			grew = true
		}
	}
	f.known = now
	return grew
}

// patience is how many builds a file may overtake before it is taken for one that the build itself writes.
func patience(isEdited bool) int {
	if isEdited {
		return 10
	}
	return 1
}

// Ending is the end of a build.
type Ending struct {
	// Disturbed says that a command's files changed while it ran, and that Report will say so.
	Disturbed bool
	Report    func()
}

// Wait returns once another build is due, or the context has ended. Meanwhile it
// reports the build that is under way. isEdited tells the files that people save often.
func (f *Files) Wait(ctx context.Context, ended <-chan Ending, isEdited func(path string) bool) {
	isOwn := func(path string) bool { return f.overtook[path] > 0 && f.overtook[path] >= patience(isEdited(path)) }
	for last, took := f.known, time.Duration(0); ; {
		select {
		case <-ctx.Done():
			return
		case ending := <-ended:
			if ended = nil; ending.Disturbed && !f.acceptOwnWrites(isOwn) {
				return
			}
			ending.Report()
		case <-time.After(max(pause, 20*took)): // so that many files do not keep a core busy
		}
		start, now := time.Now(), f.look()
		changed, moving := now.changedSince(f.known), now.changedSince(last)
		if last, took = now, time.Since(start); ended != nil {
			changed = slices.DeleteFunc(changed, isOwn)
		}
		// One file that never rests must not hold back the others.
		if !slices.ContainsFunc(changed, func(path string) bool { return !slices.Contains(moving, path) }) {
			continue
		}
		if ended == nil {
			clear(f.overtook)
		} else {
			f.count(changed)
		}
		return
	}
}

func (f *Files) count(overtaking []string) {
	for _, path := range overtaking {
		f.overtook[path]++
	}
}

// acceptOwnWrites takes the files that the build itself writes as unchanged, and reports whether no other has changed.
func (f *Files) acceptOwnWrites(isOwn func(path string) bool) bool {
	now := f.look()
	others := slices.DeleteFunc(now.changedSince(f.known), isOwn)
	f.count(others)
	f.known = now
	return len(others) == 0
}
