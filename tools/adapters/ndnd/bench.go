package main

import (
	"crypto/rsa"
	"crypto/x509"
	"time"

	enc "github.com/named-data/ndnd/std/encoding"
	"github.com/named-data/ndnd/std/ndn"
	spec "github.com/named-data/ndnd/std/ndn/spec_2022"
	"github.com/named-data/ndnd/std/security/signer"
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
	if job.Action == "sign" {
		return func() { sign() }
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
