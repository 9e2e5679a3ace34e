package pipeline

import (
	"cmp"
	"context"
	"os"

	"fairspread/internal/text"
	"fairspread/pipeline/internal/output"
	"fairspread/pipeline/store"
)

// Verify recomputes the study with an empty cache, and compares the result with
// the output folder and its manifest. It changes neither.
func (p *Project) Verify(ctx context.Context, observer Observer) (Run, output.Verdict, error) {
	if err := cmp.Or(p.checkCommands(), output.CheckManifest(p.Out)); err != nil {
		return Run{}, output.Verdict{}, err
	}
	parent := ""
	if p.Slurm != nil { // the jobs must see it
		parent = p.Cache
		if err := os.MkdirAll(parent, 0o777); err != nil {
			return Run{}, output.Verdict{}, err
		}
	}
	dir, err := os.MkdirTemp(parent, "fairspread-verify-")
	if err != nil {
		return Run{}, output.Verdict{}, err
	}
	defer func() { _ = os.RemoveAll(dir) }()
	empty := p.cache
	empty.Store = store.Store{Dir: dir}
	run, outcomes, err := p.compute(ctx, empty, observer)
	if err != nil {
		return run, output.Verdict{}, err
	}
	result, err := p.result(outcomes)
	if err != nil {
		return run, output.Verdict{}, err
	}
	result.Respelt = p.respelt()
	verdict, err := output.Verify(p.Out, result)
	return run, verdict, err
}

// respelt hashes each input with both kinds of line end. A data file may lie
// outside the study's folder, where its .gitattributes does not reach.
func (p *Project) respelt() map[string][]store.Hash {
	hashes := map[string][]store.Hash{}
	for _, input := range p.inputs() {
		if data, readable := reread(input); readable && store.Sum(data) == input.Hash {
			hashes[input.Name] = respellings(data)
		}
	}
	return hashes
}

// respellings returns the hashes of data as it is, and with either kind of line end.
func respellings(data []byte) []store.Hash {
	either := text.WithEitherLineEnd(data)
	return []store.Hash{store.Sum(data), store.Sum(either[0]), store.Sum(either[1])}
}
