package outfile

import "os"

// Append adds to a file that another program collects, and takes back a write
// that fails part way. It does nothing if path is "".
func Append(path, content string) error {
	if path == "" {
		return nil
	}
	file, err := os.OpenFile(path, os.O_WRONLY|os.O_APPEND|os.O_CREATE, 0o666)
	if err != nil {
		return describe(path, err)
	}
	defer file.Close()
	before, err := file.Stat()
	if err == nil {
		if _, err = file.WriteString(content); err != nil {
			_ = file.Truncate(before.Size()) // the write's error is the one to report
		}
	}
	return describe(path, err)
}
