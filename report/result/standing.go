package result

import "fairspread/internal/record"

// Standing returns a method's influence or worst share beside its ceiling, and false if either is unknown.
// The ceiling on influence is that of any of the case's methods.
func (s Set) Standing(c Case, method string, metric Metric) (record.Standing, bool) {
	achieved, ran := s.Last(c.Of(method), metric)
	if metric != Influence {
		ceiling, asked := s.Ceilings[c.Of(method)]
		return record.NewStanding(achieved.Estimate(), ceiling.WorstShare), ran && asked && ceiling.Skipped == ""
	}
	for _, other := range c.Methods {
		if ceiling, asked := s.Ceilings[c.Of(other)]; asked && ceiling.Skipped == "" {
			return record.NewStanding(achieved.Estimate(), ceiling.Influence), ran
		}
	}
	return record.Standing{}, false
}

// Limits words which seeds the ceilings of some cases hold for, to follow "no seeds".
func (s Set) Limits(cases ...Case) string {
	for _, c := range cases {
		for _, method := range c.Methods {
			if limits := s.Ceilings[c.Of(method)].Limits; limits != "" && len(cases) == 1 {
				return limits
			} else if limits != "" {
				return " within their dataset's candidates and given seeds"
			}
		}
	}
	return ""
}
