package submission

import (
	"path"
	"regexp"
	"strings"

	"nerode/internal/text"
)

// isLitter reports whether a file or folder was made by a system or tool, so
// that nobody needs to hear of it.
func isLitter(name string) bool {
	switch name = strings.ToLower(name); name {
	case "__macosx", ".ds_store", "thumbs.db", "desktop.ini", "icon\r", ".directory", ".localized",
		".spotlight-v100", ".trashes", ".fseventsd", "$recycle.bin",
		".git", ".github", ".gitignore", ".gitattributes", ".gitkeep", ".gitmodules", ".gitlab-ci.yml", ".hg", ".svn",
		".idea", ".vscode", ".venv", ".ipynb_checkpoints", "__pycache__", "node_modules":
		return true
	}
	return strings.HasPrefix(name, "._") || strings.HasPrefix(name, "~$") || strings.HasPrefix(name, ".~lock.") ||
		strings.HasPrefix(name, ".#") || strings.HasSuffix(name, ":zone.identifier") ||
		strings.HasPrefix(name, ".") && strings.HasSuffix(name, ".swp")
}

// litterAt returns where the first part of a path that is litter starts, or -1.
func litterAt(name string) int {
	at := 0
	for part := range strings.SplitSeq(name, "/") {
		if isLitter(part) {
			return at
		}
		at += len(part) + 1
	}
	return -1
}

func extension(name string) string { return strings.ToLower(strings.TrimSpace(path.Ext(name))) }

func isZip(name string) bool { return extension(name) == ".zip" }

func isOtherArchive(name string) bool {
	switch extension(name) {
	case ".rar", ".7z", ".tar", ".gz", ".tgz", ".bz2", ".xz", ".zst":
		return true
	}
	return false
}

// A kind says how likely a file is to hold an answer. Only files of the best
// kind present are rivals: nobody means q1.png to compete with q1.jff.
type kind int

const (
	machine  kind = iota
	plain         // text of unknown purpose
	leftover      // empty, an unchanged starter, or an editor's backup
	document      // a picture, a write-up or a program
)

func extensionKind(extension string) (k kind, known bool) {
	switch extension {
	case ".toml", ".jff", ".jflap", ".att", ".xml":
		return machine, true
	case ".txt", ".text":
		return plain, true
	case ".bak", ".orig", ".old", ".tmp":
		return leftover, true
	case ".pdf", ".doc", ".docx", ".odt", ".rtf", ".pages", ".ppt", ".pptx", ".xls", ".xlsx", ".csv", ".md", ".tex", ".html", ".htm",
		".png", ".jpg", ".jpeg", ".gif", ".bmp", ".tif", ".tiff", ".webp", ".heic", ".svg", ".eps", ".dot", ".gv", ".drawio", ".mp4", ".mov",
		".py", ".ipynb", ".java", ".class", ".jar", ".c", ".cpp", ".go", ".js", ".sh", ".exe", ".log", ".aux", ".zip":
		return document, true
	}
	return plain, false
}

// splitName returns a file's name without its extensions, and its kind by
// them. An unknown extension stays: it may be the end of "hw2.q1".
func splitName(name string) (stem string, k kind) {
	stem, k = strings.TrimSpace(name), plain
	if strings.HasSuffix(stem, "~") || strings.HasPrefix(stem, "#") && strings.HasSuffix(stem, "#") {
		stem, k = strings.Trim(stem, "~#"), leftover
	}
	for first := true; ; first = false {
		next, known := extensionKind(extension(stem))
		// A one-letter ending after a number is a part, as in "q4.c".
		rest := strings.TrimSuffix(stem, path.Ext(stem))
		if !known || extension(stem) == ".c" && (!first || strings.TrimRight(rest, "0123456789") != rest) {
			return stem, k
		}
		if stem = rest; k == plain {
			k = next
		}
	}
}

// isPaperwork reports whether a name is one that repositories have anyway.
func isPaperwork(stem string) bool {
	switch strings.ToLower(stem) {
	case "readme", "license", "licence", "makefile", "changelog", "nerode", "pyproject", "cargo":
		return true
	}
	return false
}

var machineText = regexp.MustCompile(`(?mi)\A\s*<|^\s*(?:\[+transitions|(?:start|initial|accept|final|regex|formula|words)\w*\s*=)|\A\s*\d+[ \t]+\d+[ \t]+\S+`)

// mayBeMachine tells a machine saved as q1.txt from a remark saved so. What
// cannot be read might be either.
func mayBeMachine(file *File) bool {
	data, err := file.Read()
	if err != nil {
		return true
	}
	decoded, err := text.Decode(data)
	return err == nil && machineText.MatchString(decoded.Text)
}
