package program

import "github.com/rhol-prover/rhol/tactics"

// Survey is how the rules see a relational goal, for tests that need a session and so stand outside.
func Survey(c *tactics.Call, g tactics.Goal) (forms [2]string, leftRecursive bool, suited []string) {
	names := map[programForm]string{
		formLambda: "lambda", formLetrec: "letrec", formCase: "case", formApplication: "application", formProjection: "projection",
	}
	left, right := shapeOf(c.Scope(), g.Programs[0]), shapeOf(c.Scope(), g.Programs[1])
	return [2]string{names[left.form], names[right.form]}, left.recursive, candidates(c.Scope(), g.Judgment)
}
