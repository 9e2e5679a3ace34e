package cli

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"fairspread/engine/model"
	"fairspread/engine/model/registry"
	"fairspread/internal/suggest"
)

// processFlags are --model, and a flag for each parameter that any model has.
type processFlags struct {
	command *cobra.Command
	name    string
	keys    []string
}

func registerProcess(command *cobra.Command) *processFlags {
	f, flags := &processFlags{command: command}, command.Flags()
	flags.StringVar(&f.name, "model", registry.Names()[0], strings.Join(registry.Names(), ", "))
	choices(command, "model", registry.Names()...)
	for _, m := range registry.All() {
		for _, p := range m.Parameters() {
			if slices.Contains(f.keys, p.Key) {
				continue
			}
			if f.keys = append(f.keys, p.Key); p.Whole {
				flags.Int(p.Key, int(p.Value), p.Meaning)
			} else {
				flags.Float64(p.Key, p.Value, p.Meaning)
			}
		}
	}
	return f
}

// given reports whether any of them was.
func (f *processFlags) given() bool {
	return slices.ContainsFunc(append([]string{"model"}, f.keys...), f.command.Flags().Changed)
}

func (f *processFlags) model() (model.Model, error) {
	m, found := registry.Lookup(f.name)
	if !found {
		return nil, suggest.Check("model", f.name, registry.Names())
	}
	for _, key := range f.keys {
		flag := f.command.Flags().Lookup(key)
		if _, has := model.Value(m, key); flag.Changed && !has {
			return nil, fmt.Errorf("the model %s has no parameter --%s", f.name, key)
		}
		if value, _ := strconv.ParseFloat(flag.Value.String(), 64); flag.Changed { // the flag has parsed it
			m = model.With(m, key, value)
		}
	}
	return m, m.Check()
}
