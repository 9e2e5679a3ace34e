package text

import (
	"errors"
	"regexp"
	"strings"
)

var webPage = regexp.MustCompile(`(?i)^\W*(<\?xml[^>]*>\s*|<!--.*?-->\s*)*<(!doctype html|html|head|body)`)

// CheckIsData reports what a download left in the place of a data file, if it did.
func CheckIsData(content string) error {
	switch {
	case webPage.MatchString(content[:min(len(content), 1024)]):
		return errors.New("this is a web page, not data: a download may have saved an error page")
	case strings.HasPrefix(content, "version https://git-lfs"):
		return errors.New("this is a Git LFS pointer, not the data it points to")
	}
	return nil
}
