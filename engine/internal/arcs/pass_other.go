//go:build !amd64

package arcs

import "fairspread/engine/internal/world"

func passFast([]world.Strip, int, []hop) int { return 0 }
