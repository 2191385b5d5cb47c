package submission

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"testing"
	"unicode/utf8"

	"nerode/internal/text"
)

// FuzzNames puts three names through all that reads one, as a zip's entries.
func FuzzNames(f *testing.F) {
	f.Add("quillada_LATE_4101_90017_q1-1.toml", "4101/Q01 (1).toml", "late/bo/q4_c.jff")
	f.Add("Ada_7301_assignsubmission_file_/q1.toml", `..\..\q1.toml`, "/ada/q10.toml.txt")
	f.Add("HW_a_b_attempt_2027-02-03-09-15-00_q1.toml", "HW_a_b_attempt_2027-02-03-09-15-00.txt", "caf\x82/q1.zip")
	f.Add("1-2 - Ada - Feb 3, 2027 915 AM - q1.toml", "ada/q1.toml", "ada/q1.toml")
	f.Fuzz(func(t *testing.T, a, b, c string) {
		names := []string{a, b, c}
		if len(a)+len(b)+len(c) > 4*maxNameBytes {
			t.Skip()
		}
		checkFileNames(t, names)
		var entries []entry
		for i, name := range names {
			entries = append(entries, entry{name: name, content: fmt.Sprint(i)})
		}
		class := classOfZip(t, rawZip(t, entries...), questions("q1", "q4c", "2", "even-zeros"))
		listed := accountedFor(t, class)
		mayBeDropped := regexp.MustCompile(`(?i)^$|[/\\.]$|^[/\\]|^.:|[._~$#:]|icon|_attempt_`)
		ordinary := regexp.MustCompile(`^[a-zA-Z0-9][a-zA-Z0-9 ()/-]*(?:_\d+_\d+_q\d)?[a-z0-9](?:\.toml|\.jff|\.zip)?$`)
		expected := 0
		for _, name := range names {
			if ordinary.MatchString(name) || !mayBeDropped.MatchString(name) {
				expected++
			}
		}
		if len(listed) < expected || len(listed) > len(names) {
			t.Errorf("of %q, these are accounted for: %v", names, listed)
		}
	})
}

func checkFileNames(t *testing.T, ids []string) {
	names := FileNames(ids)
	for i, name := range names {
		if name == "" || len(name) > 100 || strings.ContainsAny(name, `/\:*?"<>|`) || name[0] == '.' || text.Printable(name) != name ||
			slices.ContainsFunc(names[:i], func(other string) bool { return strings.EqualFold(other, name) }) {
			t.Errorf("%q are named %q", ids, names)
		}
	}
}

// accountedFor returns the paths that are either an answer or unused.
func accountedFor(t *testing.T, class *Class) map[string]bool {
	listed, ids := map[string]bool{}, map[string]bool{}
	for _, unused := range class.Unused {
		listed[unused.Path] = true
	}
	for _, student := range class.Students {
		if ids[student.ID] || student.ID == "" || !utf8.ValidString(student.ID) {
			t.Errorf("the id %q is empty, repeated or not Unicode", student.ID)
		}
		ids[student.ID] = true
		for _, answer := range student.Answers {
			if answer.File == nil {
				continue
			}
			if listed[answer.File.Path] {
				t.Errorf("%q is used twice, or both used and unused", answer.File.Path)
			}
			listed[answer.File.Path] = true
		}
	}
	return listed
}
