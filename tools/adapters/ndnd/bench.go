package main

import (
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	mathrand "math/rand/v2"
	"time"

	enc "github.com/named-data/ndnd/std/encoding"
	"github.com/named-data/ndnd/std/ndn"
	spec "github.com/named-data/ndnd/std/ndn/spec_2022"
	"github.com/named-data/ndnd/std/security/signer"
	"github.com/named-data/ndnd/std/types/optional"
)

// The jobs of tools/bench/peers.js. Keys and packets are made once, outside the time that is reported.
func init() {
	register("bench.run", runBench)
}

const poolSize = 256

type benchJob struct{ Action, Algorithm string }

var prepared = map[benchJob]func(){}

func prepare(job benchJob) func() {
	key := newSigner(job.Algorithm, must(enc.NameFromStr("/example/bench/KEY/k")), nil)
	prefix, content := must(enc.NameFromStr("/example/bench/data")), enc.Wire{make([]byte, 1024)}
	var number uint64
	sign := func() []byte {
		number++
		name := prefix.Append(enc.NewSequenceNumComponent(number))
		return must(spec.Spec{}.MakeData(name, &ndn.DataConfig{}, content, key)).Wire.Join()
	}
	signInterest := func() []byte {
		number++
		nonce := make([]byte, 8)
		must(rand.Read(nonce))
		config := &ndn.InterestConfig{
			Nonce:    optional.Some(mathrand.Uint32()),
			SigNonce: nonce,
			SigTime:  optional.Some(time.Duration(time.Now().UnixNano())),
		}
		name := prefix.Append(enc.NewSequenceNumComponent(number))
		return must(spec.Spec{}.MakeInterest(name, config, content, key)).Wire.Join()
	}
	switch job.Action {
	case "sign":
		return func() { sign() }
	case "sign-interest":
		return func() { signInterest() }
	case "verify-interest":
		return verifyingInterest(signInterest(), key)
	case "verify-new":
		return verifyingNewSigner(sign(), key, job.Algorithm)
	}

	pool := make([][]byte, poolSize)
	for i := range pool {
		pool[i] = sign()
	}
	check := func(ndn.Data, enc.Wire) bool { return true }
	if job.Action == "verify" {
		check = fastestCheck(must(key.Public()))
	}
	return func() {
		number++
		if data, signed, err := readData(pool[number%poolSize]); err != nil || !check(data, signed) {
			panic("a good packet was refused")
		}
	}
}

// ndnd has no replay checks, so one Interest will do.
func verifyingInterest(wire []byte, key ndn.Signer) func() {
	certificate := holding(must(key.Public()))
	return func() {
		interest, signed, err := spec.Spec{}.ReadInterest(enc.NewBufferView(wire))
		if err != nil || !must(signer.ValidateData(signedOnly{signature: interest.Signature()}, signed, certificate)) {
			panic("a good Interest was refused")
		}
	}
}

// ndnd keeps no parsed keys, so one signer is as new each time as another would be.
func verifyingNewSigner(wire []byte, key ndn.Signer, algorithm string) func() {
	issuer := newSigner(algorithm, must(enc.NameFromStr("/example/KEY/k")), nil)
	anchor := holding(must(issuer.Public()))
	name := must(enc.NameFromStr("/example/bench/KEY/k/NA/v=1"))
	issued := must(spec.Spec{}.MakeData(name, &ndn.DataConfig{}, enc.Wire{must(key.Public())}, issuer)).Wire.Join()
	verified := func(wire []byte, by ndn.Data) ndn.Data {
		data, signed, err := readData(wire)
		if err != nil || !must(signer.ValidateData(data, signed, by)) {
			panic("a good packet was refused")
		}
		return data
	}
	return func() { verified(wire, verified(issued, anchor)) }
}

// ValidateData parses the key for every packet. Only for RSA does ndnd export a way around that.
func fastestCheck(publicKey []byte) func(ndn.Data, enc.Wire) bool {
	if key, ok := must(x509.ParsePKIXPublicKey(publicKey)).(*rsa.PublicKey); ok {
		return func(data ndn.Data, signed enc.Wire) bool { return signer.ValidateRsa(signed, data.Signature(), key) }
	}
	certificate := holding(publicKey)
	return func(data ndn.Data, signed enc.Wire) bool { return must(signer.ValidateData(data, signed, certificate)) }
}

func runBench(in struct {
	benchJob
	Count int
}) (fields, error) {
	if prepared[in.benchJob] == nil {
		prepared[in.benchJob] = prepare(in.benchJob)
	}
	job, start := prepared[in.benchJob], time.Now()
	for range in.Count {
		job()
	}
	return fields{"milliseconds": time.Since(start).Seconds() * 1000}, nil
}
