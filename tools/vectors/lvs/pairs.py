"""Makes pairs of names for a model: ones that follow its signing relations, and near misses of those."""

import random

from ndn.encoding import Component

WORDS = ["ann", "bob", "x", "y", "1", "v=3", "seg=2", "32=w", "300=z", "a%20b", "params-sha256=" + "5a" * 32]
DIGEST = bytes(Component.from_str("sha256digest=" + "c3" * 32))


def make_pairs(model, seed, count):
    maker = PairMaker(model, seed)
    pairs = {}
    for _ in range(100 * count):
        pairs[tuple(uri(name) for name in maker.pair())] = None
        if len(pairs) == count:
            return [list(pair) for pair in pairs]
    raise ValueError(f"{seed} does not yield {count} different pairs")


def uri(name):
    # python-ndn leaves out the three periods that stand for an empty value.
    return "".join(f"/{Component.to_str(c)}" if Component.get_value(c) else f"/{Component.get_type(c)}=..." for c in name)


class PairMaker:
    def __init__(self, model, seed):
        self.model = model
        self.random = random.Random(seed)
        self.signed = [node for node in model.nodes if node.sign_cons]
        self.ends = [node.id for node in model.nodes if node.rule_name]
        self.words = [bytes(Component.from_str(word)) for word in WORDS]
        edges = [edge for node in model.nodes for edge in node.p_edges]
        options = [option for edge in edges for term in edge.cons_sets for option in term.options]
        given = [edge.value for node in model.nodes for edge in node.v_edges] + [o.value for o in options if o.value]
        self.given = sorted({bytes(value) for value in given})

    def pair(self):
        node = self.random.choice(self.signed)
        bindings = {}
        name = self.name_of(node.id, bindings)
        signer = self.name_of(self.random.choice(node.sign_cons), bindings)
        kind = self.random.randrange(20)
        if kind < 2:
            signer = self.name_of(self.random.choice(node.sign_cons), {})
        elif kind < 4:
            signer = self.name_of(self.random.choice(self.ends), bindings)
        elif kind == 4:
            name = self.name_of(self.random.choice(self.ends), bindings)
        elif kind == 5:
            name, signer = signer, name
        elif kind < 11:
            self.disturb(self.random.choice([name, signer]))
        elif kind == 11:
            self.random.choice([name, signer]).append(DIGEST)
        return name, signer

    def disturb(self, name):
        at = self.random.randrange(len(name))
        kind = self.random.randrange(6)
        if kind == 0 and len(name) > 1:
            del name[at]
        elif kind == 1:
            name.append(self.any_value())
        elif kind == 2:
            name[at] = bytes(Component.from_bytes(Component.get_value(name[at]) or b"w", 33))
        else:
            name[at] = self.any_value()

    def name_of(self, node_id, bindings):
        node = self.model.nodes[node_id]
        if node.parent is None:
            return []
        name = self.name_of(node.parent, bindings)
        parent = self.model.nodes[node.parent]
        for edge in parent.v_edges:
            if edge.dest == node_id:
                return name + [bytes(edge.value)]
        edge = next(edge for edge in parent.p_edges if edge.dest == node_id)
        value = self.value_for(edge, bindings)
        return name + [bindings.setdefault(edge.tag, value) if edge.tag <= self.model.named_pattern_cnt else value]

    def value_for(self, edge, bindings):
        if not edge.cons_sets or self.random.random() < 0.1:
            return self.random.choice(self.words[: self.random.choice([2, len(self.words)])])
        option = self.random.choice(self.random.choice(edge.cons_sets).options)
        operand = self.random.choice(option.fn.args) if option.fn and option.fn.args else option
        value = bytes(operand.value) if operand.value else bindings.get(operand.tag) or self.any_value()
        if not option.fn or option.fn.fn_id == "$eq":
            return value
        kind = Component.get_type(value)
        longer = bytes(32) if kind == Component.TYPE_PARAMETERS_SHA256 else bytes(Component.get_value(value)) + b"7"
        return bytes(Component.from_bytes(longer, kind))

    def any_value(self):
        return self.random.choice(self.random.choice([self.words, self.given]))
