"""The jobs of tools/bench/peers.js. Keys and packets are made once, outside the time that is reported."""
from functools import cache
from itertools import count
from time import perf_counter

from Cryptodome.PublicKey import ECC, RSA
from ndn.encoding import Component, MetaInfo, Name, make_data, parse_data
from ndn.security import verify_ecdsa, verify_rsa

from keys import new_signer

POOL_SIZE = 256


@cache
def prepare(action, algorithm):
    signer, public_key = new_signer(algorithm, Name.from_str("/example/bench/KEY/k"))
    prefix, content, numbers = Name.from_str("/example/bench/data"), bytes(1024), count()

    def sign():
        return make_data(prefix + [Component.from_sequence_num(next(numbers))], MetaInfo(), content, signer)

    if action == "sign":
        return sign
    pool = [bytes(sign()) for _ in range(POOL_SIZE)]

    def decode():
        return parse_data(pool[next(numbers) % POOL_SIZE])

    if action == "decode":
        return decode
    # The checker classes parse the key for every packet. These functions are python-ndn's fastest way.
    key_class, check = (RSA, verify_rsa) if algorithm == "rsa" else (ECC, verify_ecdsa)
    key = key_class.import_key(public_key)

    def verify():
        if not check(key, decode()[3]):
            raise ValueError("a good signature was refused")

    return verify


def run(given):
    job = prepare(given["action"], given["algorithm"])
    start = perf_counter()
    for _ in range(given["count"]):
        job()
    return {"milliseconds": (perf_counter() - start) * 1000}


OPERATIONS = {"bench.run": run}
