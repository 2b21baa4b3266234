package main

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"time"

	enc "github.com/named-data/ndnd/std/encoding"
	"github.com/named-data/ndnd/std/ndn"
	spec "github.com/named-data/ndnd/std/ndn/spec_2022"
	"github.com/named-data/ndnd/std/security"
	"github.com/named-data/ndnd/std/security/signer"
)

func init() {
	register("name.parse", parseName)
	register("name.compare", compareNames)
	register("data.decode", decodeData)
	register("interest.decode", decodeInterest)
	register("certificate.decode", decodeCertificate)
	register("packet.verify", verifyPacket)
	register("data.sign", signData)
}

type wireInput struct{ Wire hexBytes }

func readData(wire []byte) (ndn.Data, enc.Wire, error) {
	return spec.Spec{}.ReadData(enc.NewBufferView(wire))
}

func parseName(in struct{ URI string }) (fields, error) {
	name, err := enc.NameFromStr(in.URI)
	if err != nil {
		return nil, err
	}
	return fields{"wire": hexBytes(name.Bytes()), "canonical": nameURI(name), "uri": name.String()}, nil
}

func compareNames(in struct{ A, B string }) (fields, error) {
	a, errA := enc.NameFromStr(in.A)
	b, errB := enc.NameFromStr(in.B)
	return fields{"order": a.Compare(b), "isPrefix": a.IsPrefix(b)}, errors.Join(errA, errB)
}

func decodeData(in wireInput) (fields, error) {
	data, signed, err := readData(in.Wire)
	if err != nil {
		return nil, err
	}
	output := fields{
		"name":            nameURI(data.Name()),
		"implicitDigest":  hexBytes(data.Name().ToFullName(wireOf(in.Wire)).At(-1).Val),
		"contentType":     data.ContentType().GetOr(0),
		"freshnessPeriod": data.Freshness().GetOr(0).Milliseconds(),
		"content":         hexBytes(data.Content().Join()),
		"signatureType":   data.Signature().SigType(),
		"keyLocator":      nameURI(data.Signature().KeyName()),
		"signedPortion":   hexBytes(signed.Join()),
		"signatureValue":  hexBytes(data.Signature().SigValue()),
	}
	if id, ok := data.FinalBlockID().Get(); ok {
		output["finalBlockId"] = componentURI(id)
	}
	return output, nil
}

func decodeInterest(in wireInput) (fields, error) {
	interest, signed, err := spec.Spec{}.ReadInterest(enc.NewBufferView([]byte(in.Wire)))
	if err != nil {
		return nil, err
	}
	output := fields{
		"name":        nameURI(interest.Name()),
		"canBePrefix": interest.CanBePrefix(),
		"mustBeFresh": interest.MustBeFresh(),
		"lifetime":    interest.Lifetime().GetOr(4 * time.Second).Milliseconds(),
		"hopLimit":    interest.HopLimit(),
	}
	if parameters := interest.AppParam(); parameters != nil {
		output["parameters"] = hexBytes(parameters.Join())
	}
	signature := interest.Signature()
	if signature.SigType() == ndn.SignatureNone {
		return output, nil
	}
	output["signatureType"] = signature.SigType()
	output["keyLocator"] = nameURI(signature.KeyName())
	output["signedPortion"] = hexBytes(signed.Join())
	if at := signature.SigTime(); at != nil {
		output["signatureTime"] = at.UnixMilli()
	}
	if nonce := signature.SigNonce(); nonce != nil {
		output["signatureNonce"] = hexBytes(nonce)
	}
	if number := signature.SigSeqNum(); number != nil {
		output["signatureSeqNum"] = fmt.Sprint(*number)
	}
	return output, nil
}

// ndnd has no certificate type. These are the checks that a certificate meets on its way into a key chain.
func decodeCertificate(in wireInput) (fields, error) {
	if _, certificates, err := security.DecodeFile(in.Wire); len(certificates) == 0 {
		return nil, errors.Join(err, errors.New("DecodeFile found no certificate"))
	}
	data, _, errData := readData(in.Wire)
	keyName, errKey := security.GetKeyNameFromCertName(data.Name())
	identity, errIdentity := security.GetIdentityFromCertName(data.Name())
	if err := errors.Join(errData, errKey, errIdentity); err != nil {
		return nil, err
	}
	description := map[string]string{}
	if info := data.(*spec.Data).SignatureInfo; info != nil && info.AdditionalDescription != nil {
		for _, entry := range info.AdditionalDescription.DescriptionEntries {
			description[entry.DescriptionKey] = entry.DescriptionValue
		}
	}
	notBefore, notAfter := data.Signature().Validity()
	return fields{
		"name":        nameURI(data.Name()),
		"identity":    nameURI(identity),
		"keyName":     nameURI(keyName),
		"publicKey":   hexBytes(data.Content().Join()),
		"notBefore":   notBefore.GetOr(time.Time{}).Format(spec.TimeFmt),
		"notAfter":    notAfter.GetOr(time.Time{}).Format(spec.TimeFmt),
		"keyLocator":  nameURI(data.Signature().KeyName()),
		"description": description,
	}, nil
}

// signedOnly hands an Interest's signature to ValidateData, the only exported way to ECDSA and Ed25519.
type signedOnly struct {
	ndn.Data
	signature ndn.Signature
}

func (s signedOnly) Signature() ndn.Signature { return s.signature }

func verifyPacket(in struct{ Wire, PublicKey, HmacKey hexBytes }) (fields, error) {
	packet, context, err := spec.ReadPacket(enc.NewBufferView([]byte(in.Wire)))
	if err != nil {
		return nil, err
	}
	var signature ndn.Signature
	var signed enc.Wire
	switch {
	case packet.Data != nil:
		signature, signed = packet.Data, context.Data_context.SigCovered()
	case packet.Interest != nil && packet.Interest.SignatureInfo != nil:
		signature, signed = packet.Interest, context.Interest_context.SigCovered()
	default:
		return nil, errUnsupported // A signed Interest of v0.2.
	}

	switch {
	case in.PublicKey != nil:
		// The error says why the key does not fit, and comes with false.
		valid, _ := signer.ValidateData(signedOnly{signature: signature}, signed, holding(in.PublicKey))
		return fields{"valid": valid}, nil
	case in.HmacKey != nil:
		return fields{"valid": signer.ValidateHmac(signed, signature, in.HmacKey)}, nil
	default:
		return fields{"valid": signer.ValidateSha256(signed, signature)}, nil
	}
}

// holding is as much of a certificate as ValidateData reads.
func holding(publicKey []byte) ndn.Data {
	return &spec.Data{ContentV: enc.Wire{publicKey}}
}

// ndnd's HMAC signer writes no KeyLocator of its own.
func hmacSigner(key []byte, keyName enc.Name) ndn.Signer {
	return &signer.ContextSigner{Signer: signer.NewHmacSigner(key), KeyLocatorName: keyName}
}

func signData(in struct {
	Name                      string
	FreshnessPeriod           int64
	Content, SafeBag, HmacKey hexBytes
}) (fields, error) {
	if in.SafeBag != nil {
		return nil, errUnsupported
	}
	name, err := enc.NameFromStr(in.Name)
	if err != nil {
		return nil, err
	}
	key := signer.NewSha256Signer()
	if in.HmacKey != nil {
		prefix, _ := enc.NameFromStr("/localhost/identity/hmac")
		digest := sha256.Sum256(in.HmacKey)
		key = hmacSigner(in.HmacKey, prefix.Append(enc.NewGenericBytesComponent(digest[:])))
	}
	config := &ndn.DataConfig{}
	if in.FreshnessPeriod > 0 {
		config.Freshness.Set(time.Duration(in.FreshnessPeriod) * time.Millisecond)
	}
	data, err := spec.Spec{}.MakeData(name, config, wireOf(in.Content), key)
	if err != nil {
		return nil, err
	}
	return fields{"wire": hexBytes(data.Wire.Join())}, nil
}
