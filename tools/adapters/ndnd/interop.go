package main

import (
	"crypto/elliptic"
	"time"

	enc "github.com/named-data/ndnd/std/encoding"
	"github.com/named-data/ndnd/std/ndn"
	spec "github.com/named-data/ndnd/std/ndn/spec_2022"
	"github.com/named-data/ndnd/std/security"
	"github.com/named-data/ndnd/std/security/signer"
	"github.com/named-data/ndnd/std/types/optional"
)

// What the interop tests ask for. The answers are random, so there are no vectors for it.
func init() {
	register("interop.samples", makeSamples)
}

var curves = map[string]elliptic.Curve{
	"P-224": elliptic.P224(), "P-256": elliptic.P256(), "P-384": elliptic.P384(), "P-521": elliptic.P521(),
}

// must is for steps that depend on no input under test, where a failure is this adapter's own.
func must[Value any](value Value, err error) Value {
	if err != nil {
		panic(err)
	}
	return value
}

func newSigner(algorithm string, keyName enc.Name, hmacKey []byte) ndn.Signer {
	switch algorithm {
	case "digest":
		return signer.NewSha256Signer()
	case "hmac":
		return hmacSigner(hmacKey, keyName)
	case "rsa":
		return must(signer.KeygenRsa(keyName, 2048))
	case "ed25519":
		return must(signer.KeygenEd25519(keyName))
	default:
		return must(signer.KeygenEcc(keyName, curves[algorithm]))
	}
}

func makeSamples(in struct {
	Algorithm, Identity string
	Content, HmacKey    hexBytes
}) (fields, error) {
	under := func(suffix string) enc.Name { return must(enc.NameFromStr(in.Identity + suffix)) }
	key := newSigner(in.Algorithm, under("/KEY/k"), in.HmacKey)
	content := wireOf(in.Content)
	data := func(config *ndn.DataConfig) hexBytes {
		return must(spec.Spec{}.MakeData(under("/data"), config, content, key)).Wire.Join()
	}
	plain := data(&ndn.DataConfig{})
	start := time.Date(2027, 1, 1, 0, 0, 0, 0, time.UTC)
	command := &ndn.InterestConfig{
		Nonce:    optional.Some[uint32](1),
		SigNonce: []byte("8 bytes."),
		SigTime:  optional.Some(time.Duration(start.UnixNano())),
		SigSeqNo: optional.Some[uint64](7),
	}
	output := fields{
		"data":     plain,
		"interest": hexBytes(must(spec.Spec{}.MakeInterest(under("/command"), command, content, key)).Wire.Join()),
		// A CrossSchema holds a Data packet, and ndnd writes it after SignatureValue.
		"crossSchemaData": data(&ndn.DataConfig{CrossSchema: wireOf(plain)}),
	}
	if publicKey, err := key.Public(); err == nil {
		args := security.SignCertArgs{Signer: key, NotBefore: start, NotAfter: start.AddDate(1, 0, 0)}
		certificate := must(security.SelfSign(args)).Join()
		output["publicKey"] = hexBytes(publicKey)
		output["certificate"] = hexBytes(certificate)
		output["certificatePem"] = string(must(security.PemEncode(certificate)))
		output["keyPem"] = string(must(security.PemEncode(must(signer.MarshalSecret(key)).Join())))
	}
	return output, nil
}
