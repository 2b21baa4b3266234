"""Light VerSec. tools/vectors/lvs/ takes the answers of its vectors from here."""
import re

from ndn.app_support.light_versec import DEFAULT_USER_FNS, Checker, compile_lvs
from ndn.encoding import Component


def starts_with(component, args):
    value = bytes(Component.get_value(component))
    return any(arg is not None and value.startswith(bytes(Component.get_value(arg))) for arg in args)


FUNCTIONS = {**DEFAULT_USER_FNS, "$starts_with": starts_with}


def read_name(uri):
    # python-ndn does not know that a component of only periods is written with three more.
    return [bytes(Component.from_str(re.sub(r"^(\d+=)?\.{3}(\.*)$", r"\1\2", part))) for part in uri.split("/")[1:]]


def check(given):
    if "schema" in given:
        checker = Checker(compile_lvs(given["schema"]), FUNCTIONS)
    else:
        checker = Checker.load(bytes.fromhex(given["model"]), FUNCTIONS)
    if not checker.validate_user_fns():
        raise ValueError("a user function is missing")
    return {"allowed": [checker.check(read_name(name), read_name(signer)) for name, signer in given["pairs"]]}


OPERATIONS = {"lvs.check": check}
