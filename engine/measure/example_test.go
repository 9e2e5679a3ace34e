package measure_test

import (
	"fmt"

	"fairspread/engine/measure"
)

func ExampleDisparity() {
	// All of one community is infected, and none of the other.
	fmt.Println(measure.Disparity([]int{10, 0}, []int{10, 10}))
	// Output: 0.5
}

func ExampleSample_Minus() {
	// Two methods in the same three worlds: each is noisy, their difference is not.
	first, second := measure.NewSample([]float64{12, 52, 92}), measure.NewSample([]float64{10, 50, 90})
	fmt.Printf("%+v\n", first.Minus(second).Estimate())
	// Output: {Mean:2 CI95:0}
}
