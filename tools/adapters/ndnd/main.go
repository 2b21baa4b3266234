// The conformance adapter for ndnd. Each file adds its operations with register, in an init function.
package main

import (
	"bufio"
	"encoding/json"
	"errors"
	"log"
	"os"
)

type fields = map[string]any

// An operation returns errUnsupported for what ndnd lacks.
var errUnsupported = errors.New("unsupported")

var operations = map[string]func(json.RawMessage) (fields, error){}

// register adds an operation, whose input is unmarshalled into the handler's own type.
func register[Input any](op string, handler func(Input) (fields, error)) {
	operations[op] = func(raw json.RawMessage) (fields, error) {
		var input Input
		if err := json.Unmarshal(raw, &input); err != nil {
			return nil, err
		}
		return handler(input)
	}
}

func answer(line []byte) (fields, error) {
	var request struct {
		Op    string
		Input json.RawMessage
	}
	if err := json.Unmarshal(line, &request); err != nil {
		return nil, err
	}
	if operation, ok := operations[request.Op]; ok {
		return operation(request.Input)
	}
	return nil, errUnsupported
}

// A panic is not recovered: it is no way to refuse an input, and the runner reports it as a crash.
func main() {
	lines := bufio.NewScanner(os.Stdin)
	lines.Buffer(nil, 16<<20)
	replies := json.NewEncoder(os.Stdout)
	for lines.Scan() {
		output, err := answer(lines.Bytes())
		reply := fields{"output": output}
		if errors.Is(err, errUnsupported) {
			reply = fields{"unsupported": true}
		} else if err != nil {
			reply = fields{"error": err.Error()}
		}
		if err := replies.Encode(reply); err != nil {
			log.Fatal(err)
		}
	}
	if err := lines.Err(); err != nil {
		log.Fatal(err)
	}
}
