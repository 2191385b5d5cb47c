package workload_test

import (
	"os"
	"os/exec"
	"testing"

	"nerode/automaton"
	"nerode/equiv"
	"nerode/internal/automatontest"
	"nerode/internal/bench/workload"
	"nerode/notation/att"
	"nerode/notation/source"
)

func load(t testing.TB, path string) *automaton.NFA {
	t.Helper()
	file, err := os.Open(path)
	if err != nil {
		t.Fatal(err)
	}
	defer file.Close()
	document, err := att.Read(file, source.Options{})
	if err != nil {
		t.Fatal(err)
	}
	return document.Machine
}

func inclusions(t testing.TB) []workload.Inclusion {
	t.Helper()
	if _, err := exec.LookPath("xz"); err != nil {
		t.Skip("xz is not installed")
	}
	problems, err := workload.UnpackInclusions(automatontest.Shared(t, "inclusion"), t.TempDir())
	if err != nil || len(problems) != 68 {
		t.Fatalf("%d problems, %v", len(problems), err)
	}
	return problems
}

func TestRealInclusionProblems(t *testing.T) {
	for _, problem := range inclusions(t) {
		smaller, bigger := load(t, problem.Smaller), load(t, problem.Bigger)
		within, witness, err := equiv.Subset(smaller, bigger, automatontest.Budget())
		if err != nil || within != problem.Within {
			t.Errorf("%s: got %v, %v", problem.Name, within, err)
		}
		if !within && (!automatontest.Accepts(smaller, witness) || automatontest.Accepts(bigger, witness)) {
			t.Errorf("%s: %q does not show it", problem.Name, witness)
		}
	}
}
