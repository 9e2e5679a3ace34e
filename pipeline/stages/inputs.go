package stages

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"os"
	"path"
	"path/filepath"
	"strings"

	"fairspread/datasets"
	"fairspread/datasets/fetch"
	"fairspread/engine/community"
	"fairspread/engine/hypergraph"
	"fairspread/engine/model"
	"fairspread/pipeline/dag"
	"fairspread/pipeline/dag/job"
	"fairspread/pipeline/stages/internal/acquire"
	"fairspread/pipeline/stages/internal/detect"
	"fairspread/pipeline/stages/internal/generate"
	"fairspread/pipeline/stages/internal/load"
	"fairspread/pipeline/store"
	"fairspread/pipeline/study"
)

func (b builder) file(id string, source study.Source) load.File {
	file := load.File{Name: source.Name(), Content: job.Ref[[]byte]{Stage: id}}
	if _, planned := b.Inputs[id]; planned {
		return file
	}
	var work acquire.Job
	input := Input{Name: source.PortableName()}
	if source.Path == "" {
		work = b.pinnedFile(fetch.Source{URL: source.URL, File: source.File, SHA256: strings.ToLower(source.SHA256)})
	} else {
		input.Path = b.study.Resolve(source.Path)
		work = localFile(input.Path, source.SHA256)
	}
	input.Hash = store.Hash(work.SHA256)
	for _, other := range b.Inputs {
		if other.Name == source.PortableName() && other.Hash != input.Hash {
			input.Name = fmt.Sprintf("%s (%s)", source.PortableName(), id)
		}
	}
	b.Inputs[id] = input
	dag.Add(b.Graph, id, work)
	return file
}

func localFile(path, pinned string) acquire.Job {
	file, err := datasets.Open(path)
	if err == nil && pinned != "" {
		file.Data, err = fetch.Verify(file, pinned)
	}
	return acquire.Job{
		SHA256: fetch.Checksum(file.Data), Troubled: err != nil,
		Get: func(context.Context) ([]byte, error) { return file.Data, err },
	}
}

func (b builder) pinnedFile(source fetch.Source) acquire.Job {
	data, problems := b.fetcher.Find(source)
	for _, problem := range problems {
		b.Warnings = append(b.Warnings, problem.Error()+"; this copy is not used")
	}
	return acquire.Job{
		SHA256: source.SHA256, Troubled: data == nil && problems != nil,
		Get: func(ctx context.Context) ([]byte, error) {
			if data != nil {
				return data, nil
			}
			return b.fetcher.Fetch(ctx, source)
		},
	}
}

func (b builder) graph(name string) job.Ref[*hypergraph.Hypergraph] {
	id, dataset := "load/"+name, study.Find(b.study.Datasets, name)
	if dataset.Generate != nil {
		return dag.Add(b.Graph, id, generate.Hypergraph{Model: *dataset.Generate})
	}
	work := load.Hypergraph{File: b.file("fetch/"+name, dataset.Source), Options: dataset.Options}
	for _, at := range b.uses {
		if dataset.Weighted && at.Dataset == name {
			if m := study.Find(b.study.Processes, at.Process).Configured; !math.IsInf(model.MostWeight(m), 1) {
				work.Model, work.MostWeight = m.Name(), model.MostWeight(m)
			}
		}
	}
	partner, times := dataset.Partner, dataset.Times
	if own := filepath.ToSlash(dataset.Source.Path); dataset.Format == "" || dataset.Format == "simplices" {
		partner = cmp.Or(partner, study.Source{Path: datasets.PartnerName(own)})
		if beside := datasets.TimesName(own); beside != "" && exists(b.study.Resolve(beside)) {
			times = cmp.Or(times, study.Source{Path: beside})
		}
	}
	if partner != (study.Source{}) {
		work.Partner = b.file("fetch/"+name+"+partner", partner)
	}
	if times != (study.Source{}) {
		work.Times = b.file("fetch/"+name+"+times", times)
	}
	return dag.Add(b.Graph, id, work)
}

func (b builder) communities(name, partitionName string) job.Ref[*community.Groups] {
	id, dataset := path.Join("communities", name, partitionName), study.Find(b.study.Datasets, name)
	partition, _ := dataset.Partition(partitionName)
	switch partition.Method {
	case study.Planted:
		return dag.Add(b.Graph, id, generate.Communities{Model: *dataset.Generate})
	case study.HLouvain:
		return dag.AddHeavy(b.Graph, id, detect.Job{Graph: b.graph(name), Tau: partition.Exponent(), Windows: partition.Windows, Seed: b.study.Seed, MaxWork: b.study.MaxWork})
	}
	work := load.Communities{Graph: b.graph(name), CommunityOptions: partition.CommunityOptions}
	for _, at := range b.uses {
		if partition.Time != "" && at.Dataset == name && at.Communities == partitionName {
			work.Models = append(work.Models, study.Find(b.study.Processes, at.Process).Configured)
		}
	}
	if partition.Source == (study.Source{}) {
		work.File = b.file("fetch/"+name, dataset.Source)
	} else {
		work.File = b.file(path.Join("fetch", name, partitionName), partition.Source)
	}
	return dag.Add(b.Graph, id, work)
}

func exists(path string) bool {
	_, err := os.Stat(path)
	return err == nil
}
