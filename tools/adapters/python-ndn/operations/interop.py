"""What the interop tests ask for. The answers are random, so there are no vectors for these."""
from pathlib import Path

from ndn.app_support.security_v2 import self_sign
from ndn.client_conf import default_keychain
from ndn.encoding import InterestParam, MetaInfo, make_data, make_interest
from ndn.security import KeychainSqlite3

from keys import new_signer
from notation import name_uri, to_hex


def make_samples(given):
    identity, content = given["identity"], bytes.fromhex(given["content"])
    key_name = f"{identity}/KEY/k"
    signer, public_key = new_signer(given["algorithm"], key_name, bytes.fromhex(given["hmacKey"]))
    return {
        "publicKey": to_hex(public_key),
        "certificate": public_key and to_hex(self_sign(key_name, public_key, signer)[1]),
        "data": to_hex(make_data(f"{identity}/data", MetaInfo(), content, signer)),
        "interest": to_hex(make_interest(f"{identity}/command", InterestParam(nonce=1), content, signer)),
    }


def open_keychain(folder):
    return default_keychain(f"pib-sqlite3:{folder}", f"tpm-file:{Path(folder, 'ndnsec-key-file')}")


def keychain_add(given):
    """Adds an identity with one key, to a key chain that python-ndn creates if it is not there."""
    pib = Path(given["folder"], "pib.db")
    if not pib.exists():
        KeychainSqlite3.initialize(str(pib), "tpm-file")
    keychain = open_keychain(given["folder"])
    keychain.new_identity(given["identity"])
    key = keychain.new_key(given["identity"], given["keyType"], key_size=given["keySize"])
    return {"keyName": name_uri(key.name), "publicKey": to_hex(key.key_bits)}


def keychain_sign(given):
    """Signs with an identity, or without one with the default identity."""
    signer = open_keychain(given["folder"]).get_signer({"identity": given.get("identity")})
    return {"wire": to_hex(make_data(given["name"], MetaInfo(), b"from python-ndn", signer))}


OPERATIONS = {
    "interop.samples": make_samples,
    "interop.keychain.add": keychain_add,
    "interop.keychain.sign": keychain_sign,
}
