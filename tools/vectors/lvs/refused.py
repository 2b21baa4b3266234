"""Schemas and models that must not load. python-ndn has to refuse each one, or the generator stops."""

TEXTS = {
    "a missing colon": '#a "x"',
    "a slash at the end of a name": '#a: "x"/',
    "an open string": '#a: "x',
    "an empty constraint set": "#a: x & {}",
    "a comma at the end of a set": '#a: x & {x: "1",}',
    "constraints after signers": '#k: "k"\n#a: x <= #k & {x: "1"}',
    "a name pattern as a signer": '#a: x <= "k"/x',
    "a function without brackets": "#a: x & {x: $eq}",
    "a hyphen in an identifier": "#a: key-id",
    "a space in a component": '#a: "x y"',
    "half an escape": '#a: "x%4"',
    "a component of type zero": '#a: "0=x"',
    "an unknown type prefix": '#a: "size=3"',
    "a version past 64 bits": '#a: "v=18446744073709551616"',
    "an undefined rule in a name": "#a: #b/x",
    "an undefined signer": "#a: x <= #b",
    "a temporary rule in a name": '#_t: "t"\n#a: #_t/x',
    "a temporary rule as a signer": '#_t: "t"\n#a: "a" <= #_t',
    "a rule that refers to itself": '#a: "x"\n#a: #a/"y"',
    "rules that refer to each other": '#a: "x"/#b\n#b: "y"/#c\n#c: #a',
    "a rule that signs itself": '#a: "x"/y <= #a',
    "rules that sign each other": '#a: "a" <= #b\n#b: "b" <= #c\n#c: "c" <= #a',
    "a signer with the same name pattern": '#a: "x"/y <= #b\n#b: "x"/y',
    "a constraint on an unknown pattern": '#a: x & {y: "1"}',
    "an unknown pattern as an option": "#a: x & {x: y}",
    "a pattern of a rule that is read later": '#data: "d"/x <= #key\n#key: "k"/y & {y: x}',
    "a constraint on a temporary pattern of another rule": '#b: _t\n#a: #b & {_t: "1"}',
    "a temporary pattern as an option": "#a: _t/x & {x: _t}",
    "a temporary pattern as an argument": "#a: _t/x & {x: $eq(_t)}",
    "a function that nobody gave": "#a: x & {x: $unknown()}",
}

# Nodes: 0 the root, 1 /d, 2 /d/x, 3 /k, 4 /k/x.
SOUND = '#data: "d"/x & {x: "1"} <= #key\n#key: "k"/x'

# What to change in the model of SOUND.
DAMAGE = {
    "a later version": lambda m: setattr(m, "version", 0x00012000),
    "a start that is no node": lambda m: setattr(m, "start_id", 9),
    "a node with the wrong id": lambda m: setattr(m.nodes[3], "id", 7),
    "a node with the wrong parent": lambda m: setattr(m.nodes[2], "parent", 3),
    "an edge to no node": lambda m: setattr(m.nodes[1].p_edges[0], "dest", 9),
    "an edge with no value": lambda m: setattr(m.nodes[0].v_edges[0], "value", None),
    "an option of two kinds": lambda m: setattr(m.nodes[1].p_edges[0].cons_sets[0].options[0], "tag", 1),
    "a signer that is no node": lambda m: setattr(m.nodes[2], "sign_cons", [9]),
    "a signing loop": lambda m: setattr(m.nodes[4], "sign_cons", [2]),
    "its last node missing": lambda m: m.nodes.pop(),
}
