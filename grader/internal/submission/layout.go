package submission

import (
	"errors"
	"slices"
	"strings"

	"nerode/internal/text"
)

// maxEnclosing bounds the folders around a class. Unzipping and zipping again
// adds one or two, and a zip made with full paths a handful.
const maxEnclosing = 16

// A child is a file or folder directly inside a folder.
type child struct {
	name   string
	folder bool
	items  []item // a folder's, named from within it; or the file alone
}

// A stray is a file that belongs to no student.
type stray struct {
	file   *File
	reason string
}

func childrenOf(items []item) []child {
	var children []child
	folders := map[string]int{}
	for _, it := range items {
		name, rest, inFolder := strings.Cut(it.name, "/")
		if !inFolder || name == "" || name == ".." || isAbsolute(it.name) {
			if it.file != nil {
				children = append(children, child{name: it.name, items: []item{it}})
			}
			continue
		}
		if _, seen := folders[name]; !seen {
			folders[name] = len(children)
			children = append(children, child{name: name, folder: true})
		}
		it.name = rest
		children[folders[name]].items = append(children[folders[name]].items, it)
	}
	return children
}

// isBundle reports whether a child could be one student's work.
func (c child) isBundle() bool {
	return !strings.HasPrefix(c.name, ".") && (c.folder || isZip(c.name) && !strings.Contains(c.name, "/"))
}

func (c child) bundleName() string {
	if c.folder {
		return c.name
	}
	return c.name[:len(c.name)-len(".zip")]
}

func (s *search) findClass(path string) error {
	var items []item
	var err error
	if s.root.IsDir() {
		items = s.listFolder(path, "")
		if len(items) == 1 && items[0].name == "" && items[0].file != nil {
			err = items[0].file.err
		}
	} else if items, err = s.listDownload(s.diskFile(path, path, s.root), ""); err != nil && isOtherArchive(path) {
		err = errors.New("only a folder or a zip can be graded: unpack this archive first")
	}
	if err != nil {
		return err
	}
	if err := s.sortFolder(childrenOf(items), place{alone: true}); err != nil {
		return err
	}
	if len(s.owners) == 0 {
		return errors.New("found no students: expected a folder or zip for each, " +
			"or a download from Canvas, Moodle, Blackboard, Brightspace or Gradescope")
	}
	s.identify()
	return s.enforceZipBytes()
}

// A place is what the folders around a folder say about it.
type place struct {
	depth int
	alone bool // no student has been seen outside it
	late  bool
}

// sortFolder hands out what a folder of students holds.
func (s *search) sortFolder(children []child, at place) error {
	rest, err := s.claimForPlatforms(children, at.late)
	if err != nil {
		return err
	}
	inDownload := len(rest) < len(children)
	bundles := 0
	for _, c := range rest {
		if c.isBundle() {
			bundles++
		}
	}
	for _, c := range rest {
		if !c.isBundle() {
			s.addStrays(c)
			continue
		}
		within := place{depth: at.depth + 1, alone: at.alone && !inDownload && bundles == 1, late: at.late || saysLate(c.bundleName())}
		if inside := s.studentsInside(c, within); inside != nil {
			if err := s.sortFolder(inside, within); err != nil {
				return err
			}
			continue
		}
		o := s.owner(ownerKey{Folder, c.bundleName()}, owner{id: c.bundleName()})
		c.items[0].namesStudent = !c.folder
		o.items, o.late = append(o.items, c.items...), o.late || at.late
	}
	return nil
}

func (s *search) addStrays(c child) {
	for _, it := range c.items {
		reason := "it is in no student's folder, and its name does not say whose it is"
		switch {
		case it.file == nil:
			continue
		case it.file.err != nil:
			reason = it.file.err.Error()
		case c.folder:
			reason = "it is in a hidden folder"
		case c.name == "index.html":
			reason = "it is the platform's index, which may hold students' comments"
		}
		s.strays = append(s.strays, stray{it.file, reason})
	}
}

// studentsInside returns the children of a folder or zip that holds several
// students' work, and nil for one that is a single student's.
func (s *search) studentsInside(c child, at place) []child {
	if at.depth > maxEnclosing {
		return nil
	}
	items, kept := c.items, len(s.class.archives)
	if !c.folder {
		archive := c.items[0].file
		if archive.Zipped {
			if isCollectionName(c.bundleName()) {
				s.note("%s is a zip inside a zip, and is graded as one student's; if it is a class's, unzip the outer one first", text.Quote(archive.Path))
			}
			return nil
		}
		var err error
		if items, err = s.listDownload(archive, archive.Path+"/"); err != nil {
			return nil // reported with the student that it then stands for
		}
	}
	children := childrenOf(items)
	if s.holdsStudents(c.bundleName(), children, at) {
		return children
	}
	for _, archive := range s.class.archives[kept:] {
		_ = archive.Close() // it was only read
	}
	s.class.archives = s.class.archives[:kept]
	return nil
}

func (s *search) holdsStudents(name string, children []child, at place) bool {
	expected := at.alone || isCollectionName(name)
	if metadata, found := gradescopeMetadata(children); found {
		// A broken one stops the class, which a student's own must not be able to do.
		if expected {
			return true
		}
		_, err := s.readMetadata(children[metadata].items[0].file)
		return err == nil
	}
	if isDownload(children, expected) {
		return true
	}
	// A lone folder inside is as likely to be "hw2" in Ada's as Ada's in "hw2".
	if len(children) == 1 && children[0].folder && (!expected || isWorkName(children[0].name)) {
		at.depth++
		return at.depth < maxEnclosing && s.holdsStudents(name, childrenOf(children[0].items), at)
	}
	if !expected {
		return false
	}
	// A lone zip is more likely Ada's "hw.zip" than the only student's "ada.zip".
	if len(children) == 1 && !children[0].folder && children[0].isBundle() && !isCollectionName(name) && !isWorkName(name) {
		return s.studentsInside(children[0], place{depth: at.depth + 1}) != nil
	}
	bundles, answers := 0, 0
	for _, c := range children {
		r := s.matcher.read(c.name)
		switch {
		case c.isBundle() && len(r.questions) == 0:
			bundles++
		case c.isBundle() || len(r.questions) > 0 || r.kind == machine:
			answers++
		}
	}
	return bundles > answers
}

// isCollectionName recognises the folders in which TAs gather work, such as
// "late submissions" and "section 2".
func isCollectionName(name string) bool {
	return madeOf(name, "late", "submissions", "resubmissions", "extensions", "section", "students")
}

// isWorkName recognises the folders in which a student keeps answers.
func isWorkName(name string) bool {
	return madeOf(name, "hw", "homework", "assignment", "lab", "answers", "solutions", "submission", "src", "work", "files", "automata")
}

// madeOf reports whether a name has one of the words, and nothing else that
// could be a person's name.
func madeOf(name string, words ...string) (found bool) {
	for _, t := range tokenize(name) {
		switch {
		case slices.Contains(words, t.text):
			found = true
		case !t.number && len(t.text) > 1 && !isSheetWord(t.text) && t.text != "work":
			return false
		}
	}
	return found
}

func saysLate(name string) bool {
	return isCollectionName(name) && slices.ContainsFunc(tokenize(name), func(t token) bool { return t.text == "late" })
}
