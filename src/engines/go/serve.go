// Go's regexp, behind the protocol of ../runtime/protocol.ts.
package main

import (
	"bufio"
	"encoding/binary"
	"io"
	"os"
	"regexp"
	"runtime"
	"strings"
)

const (
	statusOK = iota
	statusRejected
	_
	statusTooMany
	statusFailed
	statusReady
)

const (
	_ = iota
	operationWhole
	operationAll
	operationReplace
	operationSplit
)

type message []byte

func (m *message) nextWord() int {
	word := int(int32(binary.LittleEndian.Uint32(*m)))
	*m = (*m)[4:]
	return word
}

func (m *message) nextText() string {
	length := m.nextWord()
	text := string((*m)[:length])
	*m = (*m)[length+1:]
	return text
}

func (m message) words(words ...int) message {
	for _, word := range words {
		m = append(m, byte(word), byte(word>>8), byte(word>>16), byte(word>>24))
	}
	return m
}

func (m message) text(text string) message {
	return append(append(m.words(len(text)), text...), 0)
}

func reply(status int) message {
	return message{}.words(status)
}

func send(body message) {
	if _, err := os.Stdout.Write(append(message{}.words(len(body)), body...)); err != nil {
		os.Exit(1)
	}
}

// anchored matches only whole subjects. A \Q that was left open would swallow the closing.
func anchored(source string) (*regexp.Regexp, error) {
	if whole, err := regexp.Compile(`\A(?:` + source + `)\z`); err == nil {
		return whole, nil
	}
	return regexp.Compile(`\A(?:` + source + `\E)\z`)
}

func answer(request message) message {
	operation, most, subjectCount := request.nextWord(), request.nextWord(), request.nextWord()
	flags, _, template, source := request.nextText(), request.nextText(), request.nextText(), request.nextText()
	if flags != "" {
		source = "(?" + flags + ")" + source
	}
	pattern, err := regexp.Compile(source)
	if err != nil {
		return reply(statusRejected).text(strings.TrimPrefix(err.Error(), "error parsing regexp: "))
	}
	if operation == operationWhole {
		if pattern, err = anchored(source); err != nil {
			return reply(statusFailed).text("the pattern cannot be put between anchors")
		}
	}
	size := pattern.NumSubexp() + 1
	body := reply(statusOK)
	if operation < operationReplace {
		body = body.words(size-1, 0)
	}
	for ; subjectCount > 0; subjectCount-- {
		subject := request.nextText()
		if operation == operationReplace {
			body = body.text(pattern.ReplaceAllString(subject, template))
			continue
		}
		if operation == operationSplit {
			pieces := pattern.Split(subject, -1)
			body = body.words(len(pieces))
			for _, piece := range pieces {
				body = body.text(piece)
			}
			continue
		}
		wanted := 1
		if operation == operationAll {
			wanted = most/size + 1
		}
		matches := pattern.FindAllStringSubmatchIndex(subject, wanted)
		if operation == operationAll {
			if most -= len(matches) * size; most < 0 {
				return reply(statusTooMany).text("")
			}
		}
		body = body.words(len(matches))
		for _, offsets := range matches {
			body = body.words(offsets...)
		}
	}
	return body
}

// A search takes time linear in its subject, so one that outlives the parent ends by itself.
func main() {
	send(reply(statusReady).text(strings.TrimPrefix(runtime.Version(), "go")))
	input := bufio.NewReader(os.Stdin)
	for {
		var length uint32
		if binary.Read(input, binary.LittleEndian, &length) != nil {
			return
		}
		request := make(message, length)
		if _, err := io.ReadFull(input, request); err != nil {
			return
		}
		send(answer(request))
	}
}
