package main

import (
	"encoding/hex"
	"fmt"
	"net/url"
	"strings"

	enc "github.com/named-data/ndnd/std/encoding"
)

// hexBytes is bytes as the protocol spells them. It stays nil if its field is absent.
type hexBytes []byte

func (b hexBytes) MarshalText() ([]byte, error) {
	return hex.AppendEncode(nil, b), nil
}

func (b *hexBytes) UnmarshalText(text []byte) (err error) {
	*b, err = hex.AppendDecode([]byte{}, text)
	return err
}

func componentURI(component enc.Component) string {
	text := strings.ReplaceAll(url.QueryEscape(string(component.Val)), "+", "%20")
	if strings.Trim(text, ".") == "" {
		text += "..."
	}
	return fmt.Sprintf("%d=%s", component.Typ, text)
}

// nameURI is the canonical URI, or null for no name.
func nameURI(name enc.Name) any {
	if name == nil {
		return nil
	}
	parts := make([]string, len(name))
	for i, component := range name {
		parts[i] = componentURI(component)
	}
	return "/" + strings.Join(parts, "/")
}

func wireOf(bytes []byte) enc.Wire {
	return enc.Wire{bytes}
}
