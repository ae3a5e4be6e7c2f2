package engine

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"strconv"
)

// ErrInput is the failure to read a number.
var ErrInput = errors.New("cannot read")

// A Console reads and writes named numbers.
type Console struct {
	words           *bufio.Scanner
	output, prompts io.Writer
	typed           bool   // the input is a terminal, which shows each answer by itself
	line            []byte // reused for all that is written
}

// NewConsole returns a console on the given streams.
func NewConsole(input io.Reader, output, prompts io.Writer) *Console {
	return &Console{words: wordsOf(input), output: output, prompts: prompts, typed: isTerminal(input)}
}

func isTerminal(input io.Reader) bool {
	file, ok := input.(fs.File)
	if !ok {
		return false
	}
	info, err := file.Stat()
	return err == nil && info.Mode()&fs.ModeCharDevice != 0
}

func wordsOf(input io.Reader) *bufio.Scanner {
	words := bufio.NewScanner(input)
	words.Split(bufio.ScanWords)
	return words
}

// Write prints "name = value" on a line.
func (c *Console) Write(name string, value int64) error {
	c.line = append(append(c.line[:0], name...), " = "...)
	return c.endLine(c.output, value)
}

func (c *Console) endLine(w io.Writer, value int64) error {
	c.line = append(strconv.AppendInt(c.line, value, 10), '\n')
	_, err := w.Write(c.line)
	return err
}

// Read prompts with "name? " and reads an integer, up to white space. Unless it was
// typed, the answer is shown after the prompt. A prompt that cannot be shown is no error.
func (c *Console) Read(name string) (int64, error) {
	if err := c.flush(); err != nil {
		return 0, err
	}
	c.line = append(append(c.line[:0], name...), "? "...)
	_, _ = c.prompts.Write(c.line)
	value, err := c.number()
	if err != nil {
		_, _ = io.WriteString(c.prompts, "\n")
		return 0, fmt.Errorf("%w %s: %w", ErrInput, name, err)
	}
	if !c.typed {
		c.line = c.line[:0]
		_ = c.endLine(c.prompts, value)
	}
	return value, nil
}

func (c *Console) number() (int64, error) {
	var word []byte
	for len(word) == 0 {
		found := c.words.Scan()
		switch err := c.words.Err(); {
		case errors.Is(err, bufio.ErrTooLong):
			return 0, errors.New("the input has a word that is too long for a number")
		case err != nil:
			return 0, err
		case !found:
			return 0, errors.New("the input has ended")
		}
		word = bytes.TrimPrefix(c.words.Bytes(), []byte("\uFEFF"))
	}
	value, err := strconv.ParseInt(string(word), 10, 64)
	switch {
	case errors.Is(err, strconv.ErrRange):
		return 0, fmt.Errorf("%.40q is out of range: it does not fit in 64 bits", word)
	case err != nil:
		return 0, fmt.Errorf("%.40q is not a whole number", word)
	}
	return value, nil
}

func (c *Console) flush() error {
	if buffered, ok := c.output.(*bufio.Writer); ok {
		return buffered.Flush()
	}
	return nil
}
