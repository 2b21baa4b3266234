package main

import (
	"errors"

	"github.com/named-data/ndnd/std/security"
)

func init() {
	register("pem.certificates", readCertificates)
	register("pem.key", readKey)
}

type textInput struct{ Text string }

func allHex(wires [][]byte) []hexBytes {
	all := make([]hexBytes, len(wires))
	for i, wire := range wires {
		all[i] = wire
	}
	return all
}

func readCertificates(in textInput) (fields, error) {
	_, certificates, err := security.DecodeFile([]byte(in.Text))
	if len(certificates) == 0 {
		return nil, errors.Join(err, errors.New("DecodeFile found no certificate"))
	}
	return fields{"certificates": allHex(certificates)}, nil
}

func readKey(in textInput) (fields, error) {
	keys, certificates, err := security.DecodeFile([]byte(in.Text))
	if len(keys) != 1 {
		return nil, errors.Join(err, errors.New("DecodeFile did not find one key"))
	}
	publicKey, err := keys[0].Public()
	return fields{"keyName": nameURI(keys[0].KeyName()), "publicKey": hexBytes(publicKey), "certificates": allHex(certificates)}, err
}
