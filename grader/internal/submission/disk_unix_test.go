//go:build unix

package submission

import (
	"errors"
	"os"
	"syscall"
	"testing"
)

func TestNothingOutsideASubmissionIsRead(t *testing.T) {
	outside := files{"q1.toml": "secret", "hw.zip": files{"q1.toml": "secret"}.Zipped()}.Folder(t)
	root := files{"ada/q2.toml": "A", "bo/q2.toml": "B", "cy/": "", "di/": "", "eve/": "", "gus/q1.toml": "G", "hal/q1.toml": "H"}.Folder(t)
	if err := errors.Join(
		os.Symlink(outside+"/q1.toml", root+"/ada/q1.toml"),
		os.Symlink(outside, root+"/bo/answers"),
		os.Symlink(outside+"/hw.zip", root+"/cy/hw.zip"),
		syscall.Mkfifo(root+"/di/q1.toml", 0o644),
		syscall.Mkfifo(root+"/eve/hw.zip", 0o644),
		os.Symlink(outside, root+"/fay"),
		os.Symlink("loop", root+"/gus/loop"),
		syscall.Mkfifo(root+"/ivy.zip", 0o644),
	); err != nil {
		t.Fatal(err)
	}
	class := openClass(t, root, questions("q1", "q2"), Options{})
	if err := errors.Join(os.Remove(root+"/hal/q1.toml"), os.Symlink(outside+"/q1.toml", root+"/hal/q1.toml")); err != nil {
		t.Fatal(err)
	}
	if got, want := summary(class), "ada: ? A; bo: ? B; cy: ? ?; di: ? -; eve: ? ?; fay: ? ?; gus: G -; hal: ? -; ivy: ? ?"; got != want {
		t.Errorf(" got %s\nwant %s", got, want)
	}
	if _, err := OpenClass(root+"/ivy.zip", questions("q1"), Options{}); !errors.Is(err, errSpecial) {
		t.Errorf("a pipe as the download: got %v", err)
	}
}
