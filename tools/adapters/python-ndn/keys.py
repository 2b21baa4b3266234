"""New keys, with python-ndn's signers for them."""
from Cryptodome.PublicKey import ECC, RSA
from ndn.security import DigestSha256Signer, Ed25519Signer, HmacSha256Signer, Sha256WithEcdsaSigner, Sha256WithRsaSigner


def new_signer(algorithm, key_name, hmac_key=None):
    """Returns the signer, and its public key as DER if it has one."""
    if algorithm == "digest":
        return DigestSha256Signer(), None
    if algorithm == "hmac":
        return HmacSha256Signer(key_name, hmac_key), None
    if algorithm == "rsa":
        key, signer_class = RSA.generate(2048), Sha256WithRsaSigner
    else:
        key = ECC.generate(curve=algorithm)
        signer_class = Ed25519Signer if algorithm == "ed25519" else Sha256WithEcdsaSigner
    return signer_class(key_name, key.export_key(format="DER")), key.public_key().export_key(format="DER")
