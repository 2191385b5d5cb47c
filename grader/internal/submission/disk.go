package submission

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

var (
	errLink    = errors.New("the file is a symbolic link, and links are not followed")
	errSpecial = errors.New("this is a pipe, socket or device, not a file")
)

// listFolder returns all that a folder holds, by name. Prefix is its path
// within the download, and ends in a slash unless it is empty.
func (s *search) listFolder(folder, prefix string) []item {
	items := s.appendFolder(nil, folder, prefix)
	distinguishPaths(items)
	return items
}

func (s *search) appendFolder(items []item, folder, prefix string) []item {
	entries, err := os.ReadDir(folder)
	if err != nil {
		err = fmt.Errorf("the folder cannot be read: %w", withoutPath(err))
		return append(items, item{name: prefix, file: &File{Path: filepath.ToSlash(filepath.Clean(prefix)), err: err}})
	}
	entries = slices.DeleteFunc(entries, func(entry fs.DirEntry) bool { return isLitter(entry.Name()) })
	if len(entries) == 0 {
		return append(items, item{name: prefix})
	}
	for _, entry := range entries {
		onDisk, name := filepath.Join(folder, entry.Name()), prefix+s.decodeName(entry.Name())
		info, err := entry.Info()
		switch {
		case err != nil:
			items = append(items, item{name: name, file: &File{Path: name, err: withoutPath(err)}})
		case slices.ContainsFunc(s.excluded, func(e excluded) bool { return os.SameFile(e.info, info) }):
			continue
		case info.IsDir():
			items = s.appendFolder(items, onDisk, name+"/")
		default:
			file := s.diskFile(onDisk, name, info)
			if errors.Is(file.err, errLink) && leadsToFolder(onDisk) {
				name += "/"
			}
			items = append(items, item{name: name, file: file})
		}
	}
	return items
}

func leadsToFolder(link string) bool {
	info, err := os.Stat(link)
	return err == nil && info.IsDir()
}

func (s *search) diskFile(onDisk, path string, info fs.FileInfo) *File {
	return &File{
		Path: path, size: info.Size(), content: diskContent{onDisk, info},
		err: irregular(info.Mode()), maxBytes: s.MaxFileBytes,
	}
}

// irregular says why something other than a file is not read.
func irregular(mode fs.FileMode) error {
	switch {
	case mode&fs.ModeSymlink != 0:
		return errLink
	// ModeIrregular is left out: Windows gives it to files kept in a cloud folder.
	case mode&(fs.ModeNamedPipe|fs.ModeSocket|fs.ModeDevice) != 0:
		return errSpecial
	}
	return nil
}

// diskContent is a file that is opened each time that it is read, so that a
// large class needs few descriptors.
type diskContent struct {
	path string
	info fs.FileInfo
}

// open refuses whatever has taken the file's place since it was listed.
// Opening a pipe would wait for ever, so it looks first.
func (d diskContent) open() (*os.File, error) {
	info, err := os.Stat(d.path)
	if err != nil {
		return nil, err
	}
	if !os.SameFile(info, d.info) || irregular(info.Mode()) != nil {
		return nil, errors.New("it was replaced during grading")
	}
	return os.Open(d.path)
}

func (d diskContent) from(offset int64) (io.ReadCloser, error) {
	file, err := d.open()
	if err != nil {
		return nil, err
	}
	return readCloser{io.NewSectionReader(file, offset, d.info.Size()+1), file}, nil
}

type readCloser struct {
	io.Reader
	io.Closer
}

// excluded is one of the instructor's files or folders.
type excluded struct {
	diskContent
	tail string // its folder and name, such as "/given/q2.toml"
}

func statExcluded(paths []string) []excluded {
	var found []excluded
	for _, path := range paths {
		// One that does not exist, such as an output, cannot be met either.
		if info, err := os.Stat(path); err == nil {
			tail := "/" + filepath.Base(filepath.Dir(path)) + "/" + filepath.Base(path)
			found = append(found, excluded{diskContent{path, info}, tail})
		}
	}
	return found
}

// isHandout reports whether a file is the student's unchanged copy of one of
// the instructor's, in a folder of the same name, as in a clone of a template.
func (s *search) isHandout(it item) bool {
	return slices.ContainsFunc(s.excluded, func(e excluded) bool {
		if e.info.Size() != it.file.size || !strings.HasSuffix("/"+it.name, e.tail) {
			return false
		}
		original, err := s.diskFile(e.path, "", e.info).Read()
		copied, copyErr := it.file.Read()
		return err == nil && copyErr == nil && bytes.Equal(original, copied)
	})
}
