// Command fairspread regenerates a study of fair influence maximization in
// hypergraphs, and selects and scores seeds on hypergraphs of your own.
package main

import (
	"embed"
	"os"

	"fairspread/cli"
)

// source holds the paper's study for `init --paper`, and the code of the
// stages, which is part of their cache keys. datasets and report are listed in
// parts, to keep downloads and people's notes out of the binary.
//
//go:embed paper.toml report/paper.md report/published/*.csv
//go:embed cli engine internal pipeline
//go:embed datasets/*.go datasets/fetch datasets/internal datasets/planted
//go:embed report/data report/figure report/internal report/notebook report/result report/scorecard report/table
var source embed.FS

func main() {
	os.Exit(cli.Main(source, os.Args[1:]))
}
