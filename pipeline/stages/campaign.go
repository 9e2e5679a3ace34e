package stages

import (
	"fairspread/engine/hypergraph"
	"fairspread/pipeline/dag"
	"fairspread/pipeline/dag/job"
	"fairspread/pipeline/stages/internal/campaign"
	"fairspread/pipeline/stages/internal/load"
	"fairspread/pipeline/study"
)

// limits adds the stages that read a dataset's candidates and given seeds, where it has them.
func (b builder) limits(name string) campaign.Limits {
	nodes := func(key string, source study.Source) (ref job.Ref[[]hypergraph.Node]) {
		if source != (study.Source{}) {
			ref = dag.Add(b.Graph, "load/"+name+"+"+key, load.Nodes{Graph: b.graph(name), File: b.file("fetch/"+name+"+"+key, source)})
		}
		return ref
	}
	dataset := study.Find(b.study.Datasets, name)
	return campaign.Limits{Candidates: nodes("candidates", dataset.Candidates), Given: nodes("given", dataset.Given)}
}
