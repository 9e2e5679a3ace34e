package result

import "fairspread/internal/record"

// Standing returns a method's influence or worst share beside its ceiling, and false if either is unknown.
// The ceiling on influence is that of any of the case's methods.
func (s Set) Standing(c Case, method string, metric Metric) (record.Standing, bool) {
	achieved, ran := s.Last(c.Of(method), metric)
	if metric != Influence {
		ceiling, asked := s.Ceilings[c.Of(method)]
		return record.Standing{Achieved: achieved.Mean, Ceiling: ceiling.WorstShare}, ran && asked && ceiling.Skipped == ""
	}
	for _, other := range c.Methods {
		if ceiling, asked := s.Ceilings[c.Of(other)]; asked && ceiling.Skipped == "" {
			return record.Standing{Achieved: achieved.Mean, Ceiling: ceiling.Influence}, ran
		}
	}
	return record.Standing{}, false
}
