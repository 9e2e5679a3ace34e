// Command fairspread regenerates a study of fair influence maximization in
// hypergraphs, and selects and scores seeds on hypergraphs of your own.
package main

import (
	"embed"
	"os"

	"fairspread/cli"
)

// source holds the paper's study for `init --paper`, and the code of the
// stages, which is part of their cache keys. datasets is listed in parts to
// keep downloads out of the binary.
//
//go:embed paper.toml engine internal pipeline report
//go:embed datasets/*.go datasets/fetch datasets/internal datasets/planted
var source embed.FS

func main() {
	os.Exit(cli.Main(source, os.Args[1:]))
}
