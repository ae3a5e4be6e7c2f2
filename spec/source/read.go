package source

import (
	"fmt"
	"io"
	"os"
	"strconv"
)

// The largest real grammars have 1 MiB.
const (
	defaultMaxMiB = 16
	maxMiBSetting = "GOLLEX_MAX_SPEC_MIB"
)

// Read returns the spec that a reader yields, decoded as by Decode. It refuses one
// of more than 16 MiB, or than the environment's GOLLEX_MAX_SPEC_MIB.
func Read(name string, r io.Reader) (*File, error) {
	limit := int64(defaultMaxMiB)
	if setting := os.Getenv(maxMiBSetting); setting != "" {
		var err error
		if limit, err = strconv.ParseInt(setting, 10, 32); err != nil || limit < 1 {
			return nil, fmt.Errorf("%s is %q, but must be a number above 0", maxMiBSetting, setting)
		}
	}
	data, err := io.ReadAll(io.LimitReader(r, limit<<20+1))
	if err != nil {
		return nil, err
	}
	if int64(len(data)) > limit<<20 {
		return nil, fmt.Errorf("%s has more than %d MiB; to read it, raise %s", name, limit, maxMiBSetting)
	}
	return Decode(name, data), nil
}
