import asyncio
from hashlib import sha256

from Cryptodome.PublicKey import ECC, RSA
from ndn import security
from ndn.app_support.security_v2 import parse_certificate
from ndn.encoding import Component, MetaInfo, Name, SignatureType, TypeNumber, make_data, parse_data, parse_interest

from notation import component_uri, key_locator, name_uri, to_hex


def name_parse(given):
    name = Name.from_str(given["uri"])
    return {"wire": to_hex(Name.to_bytes(name)), "canonical": name_uri(name), "uri": Name.to_str(name)}


def name_compare(given):
    # A name is a list of encoded components, and python-ndn leaves their order to Python's own comparison.
    a, b = Name.from_str(given["a"]), Name.from_str(given["b"])
    return {"order": (a > b) - (a < b), "isPrefix": Name.is_prefix(a, b)}


def data_decode(given):
    wire = bytes.fromhex(given["wire"])
    name, meta, content, signature = parse_data(wire)
    info = signature.signature_info
    return {
        "name": name_uri(name),
        "implicitDigest": sha256(wire).hexdigest(),
        "contentType": meta.content_type or 0,
        "freshnessPeriod": meta.freshness_period or 0,
        "finalBlockId": component_uri(meta.final_block_id),
        "content": to_hex(content or b""),
        "signatureType": info and info.signature_type,
        "keyLocator": key_locator(info),
        "signedPortion": b"".join(signature.signature_covered_part).hex(),
        "signatureValue": to_hex(signature.signature_value_buf),
    }


def read_interest(wire):
    """Parses, and checks the parameters digest as python-ndn's NDNApp does."""
    name, fields, parameters, signature = parse_interest(wire)
    if parameters is not None and not asyncio.run(security.params_sha256_checker(name, signature)):
        raise ValueError("params_sha256_checker refuses the Interest")
    return name, fields, parameters, signature


def interest_decode(given):
    name, fields, parameters, signature = read_interest(bytes.fromhex(given["wire"]))
    output = {
        "name": name_uri(name),
        "canBePrefix": bool(fields.can_be_prefix),
        "mustBeFresh": bool(fields.must_be_fresh),
        "lifetime": 4000 if fields.lifetime is None else fields.lifetime,
        "hopLimit": fields.hop_limit,
        "parameters": to_hex(parameters),
    }
    if info := signature.signature_info:
        # python-ndn keeps the nonce as a number, and so forgets its length. It writes eight bytes itself.
        nonce, seq_num = info.signature_nonce, info.signature_seq_num
        output |= {
            "signatureType": info.signature_type,
            "keyLocator": key_locator(info),
            "signatureTime": info.signature_time,
            "signatureNonce": None if nonce is None else f"{nonce:016x}",
            "signatureSeqNum": None if seq_num is None else str(seq_num),
            "signedPortion": b"".join(signature.signature_covered_part).hex(),
        }
    return output


def certificate_decode(given):
    certificate = parse_certificate(bytes.fromhex(given["wire"]))
    info = certificate.signature_info
    entries = info.additional_description.description_entry if info.additional_description else []
    return {
        "name": name_uri(certificate.name),
        "identity": name_uri(certificate.name[:-4]),
        "keyName": name_uri(certificate.name[:-2]),
        "publicKey": to_hex(certificate.content),
        "notBefore": str(info.validity_period.not_before, "ascii"),
        "notAfter": str(info.validity_period.not_after, "ascii"),
        "keyLocator": key_locator(info),
        "description": {str(e.description_key, "utf-8"): str(e.description_value, "utf-8") for e in entries},
    }


def checker_for(public_key):
    """python-ndn has one checker for each kind of key, and the application picks it."""
    try:
        return security.Ed25519Checker if ECC.import_key(public_key).curve == "Ed25519" else security.EccChecker
    except ValueError:
        RSA.import_key(public_key)
        return security.RsaChecker


def packet_verify(given):
    wire = bytes.fromhex(given["wire"])
    is_interest = wire[0] == TypeNumber.INTEREST
    name, _, _, signature = read_interest(wire) if is_interest else parse_data(wire)
    if is_interest and not signature.signature_info:
        raise NotImplementedError("signed Interests of v0.2")
    if "publicKey" in given:
        key = bytes.fromhex(given["publicKey"])
        check = checker_for(key).from_key("/", key)
    elif "hmacKey" in given:
        check = security.HmacChecker.from_key("/", bytes.fromhex(given["hmacKey"]))
    elif signature.signature_info.signature_type == SignatureType.DIGEST_SHA256:
        check = security.sha256_digest_checker
    else:
        # That checker is meant to be combined with others, and lets every other type of signature through.
        return {"valid": False}
    return {"valid": asyncio.run(check(name, signature))}


def data_sign(given):
    if "safeBag" in given:
        raise NotImplementedError("decrypting a SafeBag")
    signer = security.DigestSha256Signer()
    if "hmacKey" in given:
        key = bytes.fromhex(given["hmacKey"])
        key_name = Name.from_str("/localhost/identity/hmac") + [Component.from_bytes(sha256(key).digest())]
        signer = security.HmacSha256Signer(key_name, key)
    meta = MetaInfo(content_type=None, freshness_period=given["freshnessPeriod"] or None)
    return {"wire": to_hex(make_data(given["name"], meta, bytes.fromhex(given["content"]), signer))}


OPERATIONS = {
    "name.parse": name_parse,
    "name.compare": name_compare,
    "data.decode": data_decode,
    "interest.decode": interest_decode,
    "certificate.decode": certificate_decode,
    "packet.verify": packet_verify,
    "data.sign": data_sign,
}
