package outfile

import (
	"errors"
	"io"
	"os"
	"strings"
	"testing"
)

// folderWithOld works in a new folder that holds one file, "old".
func folderWithOld(t *testing.T) (unchanged func()) {
	t.Chdir(t.TempDir())
	if err := os.WriteFile("old", []byte("kept"), 0o600); err != nil {
		t.Fatal(err)
	}
	return func() {
		t.Helper()
		entries, _ := os.ReadDir(".")
		if content, _ := os.ReadFile("old"); string(content) != "kept" || len(entries) != 1 {
			t.Errorf("old holds %q, beside %v", content, entries)
		}
	}
}

func TestAFailedWriteLeavesNothing(t *testing.T) {
	defer folderWithOld(t)()
	var w Writer
	if err := w.Stage("first", 0o666, Bytes([]byte("whole"))); err != nil {
		t.Fatal(err)
	}
	full := errors.New("no space left")
	err := w.Write("old", 0o666, func(out io.Writer) error {
		_, err := io.WriteString(out, "half")
		return errors.Join(err, full)
	})
	if !errors.Is(err, full) {
		t.Errorf("the error is %v", err)
	}
	w.Abort()
}

func TestAnInputIsNeverReplaced(t *testing.T) {
	defer folderWithOld(t)()
	link := t.TempDir() + "/link"
	here, _ := os.Getwd()
	if err := os.Symlink(here+"/old", link); err != nil {
		t.Skip("no symbolic links here:", err)
	}
	for _, input := range []string{"old", ".", link} {
		for _, output := range []string{"./old", link} {
			var w Writer
			w.Protect(input)
			if err := w.Write(output, 0o666, Bytes(nil)); err == nil || !strings.Contains(err.Error(), "is an input") {
				t.Errorf("%s over %s: %v", output, input, err)
			}
		}
	}
}

func TestTwoOutputsCannotShareAName(t *testing.T) {
	defer folderWithOld(t)()
	var w Writer
	defer w.Abort()
	if err := errors.Join(w.Stage("new", 0o666, Bytes(nil)), w.Stage("./new", 0o666, Bytes(nil))); err == nil {
		t.Error("both were staged")
	}
}
