package lr

import (
	"encoding/binary"

	"github.com/bits-and-blooms/bitset"
)

// canonical is the rule of Knuth's LR(1): a copy for each look-ahead.
type canonical struct{}

func (canonical) track(StateID, []*bitset.BitSet) bool { return true }

func (canonical) key(lookahead []*bitset.BitSet) string {
	var key []byte
	for _, tokens := range lookahead {
		for _, word := range tokens.Words() {
			key = binary.AppendUvarint(key, word)
		}
	}
	return string(key)
}

func (canonical) compatible(StateID, []*bitset.BitSet, []*bitset.BitSet) bool { return true }
