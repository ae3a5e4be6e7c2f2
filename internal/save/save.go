// Package save writes files so that an interrupt or a full disk leaves the old one whole.
package save

import (
	"bytes"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
)

// File writes a file whole or not at all; "-" is standard output. A new file gets
// mode, less the umask, and an old one keeps its permissions. One that holds the
// data already is left alone.
func File(path string, data []byte, mode fs.FileMode) error {
	if path == "-" {
		_, err := os.Stdout.Write(data)
		return err
	}
	old, err := os.Stat(path)
	exists := err == nil
	if exists {
		mode = old.Mode().Perm()
	}
	if exists && !old.Mode().IsRegular() {
		return os.WriteFile(path, data, mode) // a device or a pipe must not be replaced
	}
	if exists && old.Size() == int64(len(data)) {
		if held, err := os.ReadFile(path); err == nil && bytes.Equal(held, data) {
			return nil
		}
	}
	if target, err := filepath.EvalSymlinks(path); err == nil {
		path = target
	}
	draft := filepath.Join(filepath.Dir(path), ".draft-"+rand.Text())
	defer os.Remove(draft)
	err = os.WriteFile(draft, data, mode)
	if err == nil && exists {
		err = os.Chmod(draft, mode) // the umask may have taken some away
	}
	if err == nil {
		err = os.Rename(draft, path)
	}
	if err != nil {
		return fmt.Errorf("writing %s: %w", path, errors.Unwrap(err)) // without the name of the draft
	}
	return nil
}
