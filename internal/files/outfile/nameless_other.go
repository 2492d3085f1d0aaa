//go:build !linux

package outfile

import (
	"errors"
	"os"
)

func createNameless(string) *os.File { return nil }

func linkNameless(*os.File, string) error { return errors.ErrUnsupported }
