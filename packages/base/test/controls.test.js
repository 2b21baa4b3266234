import t from "tap";
import { escapeControls } from "@x/base";

await t.test("exactly Unicode's controls, direction controls and line separators are escaped", async (t) => {
  const characters = Array.from({ length: 0x110000 }, (_, code) => String.fromCodePoint(code));
  t.same(
    characters.filter((character) => escapeControls(character) !== character),
    characters.filter((character) => /[\p{Cc}\p{Bidi_Control}\p{Zl}\p{Zp}]/u.test(character)),
  );
});
