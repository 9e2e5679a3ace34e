// Package escape keeps users' text plain in each output language. For HTML
// there is package html, and for CSV package sheet.
package escape

import (
	"regexp"
	"strings"
)

var markdown = strings.NewReplacer(
	`\`, `\\`, "`", "\\`", "*", `\*`, "_", `\_`, "[", `\[`, "]", `\]`, "|", `\|`, "~", `\~`, "#", `\#`, "$", `\$`,
	"&", "&amp;", "<", "&lt;", ">", "&gt;", "://", `\://`, "www.", `www\.`, "\n", " ", "\r", " ")

var (
	bulletOrRule = regexp.MustCompile(`^ *([-+=]+( |$))`)
	listNumber   = regexp.MustCompile(`^ *(\d+)([.)]( |$))`)
)

// Markdown escapes text for any place in a line, a table's cell included.
func Markdown(text string) string {
	return listNumber.ReplaceAllString(bulletOrRule.ReplaceAllString(markdown.Replace(text), `\$1`), `$1\$2`)
}

var latex = strings.NewReplacer(
	`\`, `\textbackslash{}`, "{", `\{`, "}", `\}`, "$", `\$`, "&", `\&`, "#", `\#`, "%", `\%`, "_", `\_`,
	"~", `\textasciitilde{}`, "^", `\textasciicircum{}`, "<", `\textless{}`, ">", `\textgreater{}`, "|", `\textbar{}`,
	// After \\ these would be read as its arguments.
	"[", "{[}", "]", "{]}", "*", "{*}",
	"\n", " ", "\r", " ", "–", "--", "−", "$-$", "±", `$\pm$`, "×", `$\times$`, "→", `$\rightarrow$`, "≥", `$\geq$`, "≤", `$\leq$`,
	"α", `$\alpha$`, "β", `$\beta$`, "θ", `$\theta$`, "λ", `$\lambda$`, "ρ", `$\rho$`, "σ", `$\sigma$`, "τ", `$\tau$`)

// LaTeX escapes text for a table's cell or caption.
func LaTeX(text string) string { return latex.Replace(text) }

var plainWord = regexp.MustCompile(`^[\w./][\w./-]*$`)

// Shell quotes a path as one word of a POSIX shell.
func Shell(path string) string {
	if strings.HasPrefix(path, "-") {
		path = "./" + path
	}
	if plainWord.MatchString(path) {
		return path
	}
	return "'" + strings.ReplaceAll(path, "'", `'\''`) + "'"
}
