package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"go/build"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"

	"github.com/klauspost/compress/zstd"
)

// jsonDocuments returns the corpora of encoding/json whose names fit a pattern.
func jsonDocuments(pattern string) (documents [][]byte) {
	paths := must(filepath.Glob(filepath.Join(build.Default.GOROOT, "src/encoding/json/internal/jsontest/testdata", pattern+".zst")))
	decoder := must(zstd.NewReader(nil))
	defer decoder.Close()
	for _, path := range paths {
		documents = append(documents, must(decoder.DecodeAll(must(os.ReadFile(path)), nil)))
	}
	if documents == nil {
		check(fmt.Errorf("GOROOT has no JSON corpora"))
	}
	return documents
}

// jsonInputs returns all corpora as one array: as they are, which is mostly
// indented, and without white space.
func jsonInputs() (asGiven, compact string) {
	asGiven = "[" + string(bytes.Join(jsonDocuments("*"), []byte(","))) + "]"
	var squeezed bytes.Buffer
	check(json.Compact(&squeezed, []byte(asGiven)))
	return asGiven, squeezed.String()
}

// goInputs returns the files of some large packages, without their tests.
func goInputs() (files []string, size int) {
	for _, pkg := range []string{"net/http", "go/types", "encoding/json", "reflect", "text/template", "crypto/tls"} {
		for _, path := range must(filepath.Glob(filepath.Join(build.Default.GOROOT, "src", pkg, "*.go"))) {
			if !strings.HasSuffix(path, "_test.go") {
				files = append(files, string(must(os.ReadFile(path))))
				size += len(files[len(files)-1])
			}
		}
	}
	return files, size
}

// expressionInput returns a megabyte of seeded random expressions.
func expressionInput() string {
	random := rand.New(rand.NewPCG(1, 2))
	operators := strings.Fields("|| && | ^ & == < << + + - - * *")
	names := strings.Fields("i n x count total width offset max_size")
	var text strings.Builder
	var expression func(depth int)
	expression = func(depth int) {
		for i := range 2 + random.IntN(4) {
			if i > 0 {
				text.WriteString(" " + operators[random.IntN(len(operators))] + " ")
			}
			switch choice := random.IntN(6); {
			case choice == 0 && depth < 5:
				text.WriteByte('(')
				expression(depth + 1)
				text.WriteByte(')')
			case choice < 3:
				fmt.Fprint(&text, random.IntN(1000))
			default:
				text.WriteString(names[random.IntN(len(names))])
			}
		}
	}
	for text.Len() < 1<<20 {
		expression(0)
		text.WriteString(";\n")
	}
	return text.String()
}
