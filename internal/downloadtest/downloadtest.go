// Package downloadtest lays out a class as each platform's download does, for tests.
package downloadtest

import (
	"archive/zip"
	"bytes"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode"
)

// A Student is someone who hands in files. Every layout shows ID as the
// student's id, so it has to be a number.
type Student struct {
	ID, Name string
	Files    Files // with plain names: not every platform keeps folders
}

// Files maps paths, with forward slashes, to their contents.
type Files map[string]string

// A Layout is a way to name a class's files.
type Layout string

// The layouts.
const (
	Folders         Layout = "folders"
	StudentZips     Layout = "student-zips"
	Canvas          Layout = "canvas"
	Moodle          Layout = "moodle"
	MoodleFlat      Layout = "moodle-flat"
	Blackboard      Layout = "blackboard"
	Brightspace     Layout = "brightspace"
	BrightspaceFlat Layout = "brightspace-flat"
	Gradescope      Layout = "gradescope"
)

// Layouts returns every layout.
func Layouts() []Layout {
	return []Layout{Folders, StudentZips, Canvas, Moodle, MoodleFlat, Blackboard, Brightspace, BrightspaceFlat, Gradescope}
}

// Download returns the files of a class's download. As on the platforms, a
// student without files may not appear in it.
func Download(layout Layout, class []Student) Files {
	download, attachment := Files{}, 90000
	for i, student := range class {
		names := slices.Sorted(maps.Keys(student.Files))
		for _, name := range names {
			attachment++
			if layout != StudentZips {
				download[prefix(layout, student, i, attachment)+name] = student.Files[name]
			}
		}
		switch {
		case len(names) == 0:
		case layout == StudentZips:
			download[student.ID+".zip"] = student.Files.Zipped()
		case layout == Blackboard:
			start := prefix(layout, student, i, 0)
			receipt := fmt.Sprintf("Name: %s (%s)\nAssignment: Homework 2\n\nFiles:\n", student.Name, student.ID)
			for _, name := range names {
				receipt += fmt.Sprintf("\tOriginal filename: %s\n\tFilename: %s\n\n", name, start+name)
			}
			download[strings.TrimSuffix(start, "_")+".txt"] = receipt
		case layout == Gradescope:
			download["assignment_1_export/submission_metadata.yml"] += fmt.Sprintf(
				"submission_%d:\n  :submitters:\n  - :name: %q\n    :sid: '%s'\n    :email: s%[3]s@example.edu\n"+
					"  :created_at: 2027-02-03 17:15:00.000000000 Z\n  :score: 0.0\n", firstSubmission+i, student.Name, student.ID)
		}
	}
	return download
}

const firstSubmission = 880000

func prefix(layout Layout, student Student, index, attachment int) string {
	switch layout {
	case Canvas:
		return fmt.Sprintf("%s_%s_%d_", sortable(student.Name), student.ID, attachment)
	case Moodle:
		return fmt.Sprintf("%s_%s_assignsubmission_file/", student.Name, student.ID)
	case MoodleFlat:
		return fmt.Sprintf("%s_%s_assignsubmission_file_", student.Name, student.ID)
	case Blackboard:
		return fmt.Sprintf("Homework 2_%s_attempt_2027-02-03-09-15-00_", student.ID)
	case Brightspace:
		return fmt.Sprintf("%s-8804 - %s - Feb 3, 2027 915 AM/", student.ID, student.Name)
	case BrightspaceFlat:
		return fmt.Sprintf("%s-8804 - %s - Feb 3, 2027 1104 PM - ", student.ID, student.Name)
	case Gradescope:
		return fmt.Sprintf("assignment_1_export/submission_%d/", firstSubmission+index)
	}
	return student.ID + "/"
}

// sortable is Canvas's form of a name: "Ada Quill" becomes "quillada".
func sortable(name string) string {
	last := strings.LastIndexByte(name, ' ') + 1
	return strings.Map(func(char rune) rune {
		if !unicode.IsLetter(char) && !unicode.IsDigit(char) {
			return -1
		}
		return unicode.ToLower(char)
	}, name[last:]+name[:last])
}

// Folder writes the files to a new temporary folder, and returns its path. A
// name that ends in a slash is an empty folder.
func (f Files) Folder(t testing.TB) string {
	t.Helper()
	root := filepath.Join(t.TempDir(), "download")
	check(t, os.Mkdir(root, 0o755))
	for name, content := range f {
		folder, base := filepath.Split(filepath.FromSlash(name))
		check(t, os.MkdirAll(filepath.Join(root, folder), 0o755))
		if base != "" {
			check(t, os.WriteFile(filepath.Join(root, folder, base), []byte(content), 0o644))
		}
	}
	return root
}

// Zip writes the files to a new temporary zip, and returns its path.
func (f Files) Zip(t testing.TB) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "download.zip")
	check(t, os.WriteFile(path, []byte(f.Zipped()), 0o644))
	return path
}

// Zipped returns the bytes of a zip of the files, to put in another download.
func (f Files) Zipped() string {
	var archive bytes.Buffer
	writer := zip.NewWriter(&archive)
	for _, name := range slices.Sorted(maps.Keys(f)) {
		entry, err := writer.Create(name)
		if err == nil {
			_, err = entry.Write([]byte(f[name]))
		}
		if err != nil {
			panic(err) // the test's own fault: a name too long, or a folder with contents
		}
	}
	if err := writer.Close(); err != nil {
		panic(err)
	}
	return archive.String()
}

func check(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}
