// Package option words the errors for wrong options of methods and parameters of models.
package option

import (
	"fmt"
	"slices"
)

// OneOf reports an error unless the value is among those allowed.
func OneOf[T ~string](name string, value T, allowed ...T) error {
	if slices.Contains(allowed, value) {
		return nil
	}
	return fmt.Errorf("%s is %q, but must be one of %q", name, value, allowed)
}

// Between reports an error unless low ≤ value ≤ high.
func Between[T int | float64](name string, value, low, high T) error {
	if value >= low && value <= high {
		return nil
	}
	return fmt.Errorf("%s is %v, but must be between %v and %v", name, value, low, high)
}
