"""Values as the protocol spells them."""
from urllib.parse import quote

from ndn.encoding import Component


def to_hex(value):
    return None if value is None else bytes(value).hex()


def component_uri(component):
    if component is None:
        return None
    text = quote(bytes(Component.get_value(component)), safe="")
    return f"{Component.get_type(component)}={text}{'' if text.strip('.') else '...'}"


def name_uri(name):
    return None if name is None else "/" + "/".join(map(component_uri, name))


def key_locator(info):
    return name_uri(info.key_locator.name) if info and info.key_locator else None
