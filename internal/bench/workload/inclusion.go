package workload

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"strings"
)

// An Inclusion asks whether the language of one AT&T file is within another's.
type Inclusion struct {
	Name, Smaller, Bigger string
	Within                bool // the published answer
}

// UnpackInclusions unpacks armc.tar.xz, which holds problems from regular model
// checking and is not part of the project, from one folder into another.
func UnpackInclusions(from, into string) ([]Inclusion, error) {
	if output, err := exec.Command("tar", "-xJf", filepath.Join(from, "armc.tar.xz"), "-C", into).CombinedOutput(); err != nil {
		return nil, fmt.Errorf("unpacking armc.tar.xz: %w: %s", err, output)
	}
	const suffix = "-lhs.att"
	files, err := filepath.Glob(filepath.Join(into, "*"+suffix))
	var problems []Inclusion
	for _, file := range files {
		stem := strings.TrimSuffix(file, suffix)
		name := filepath.Base(stem)
		problems = append(problems, Inclusion{name, file, stem + "-rhs.att", strings.HasPrefix(name, "true")})
	}
	return problems, err
}
