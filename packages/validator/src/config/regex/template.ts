import { messageOf } from "@x/base";
import { Name } from "@x/packet";
import { invalidRegex, unexpected } from "./errors.js";
import type { Captures } from "./matcher.js";
import { endOfComponent } from "./syntax.js";

/** Group numbers and fixed components. */
export type Template = readonly (number | Name)[];

export function parseTemplate(source: string, groupCount: number): Template {
  const items: (number | Name)[] = [];
  const reference = /\\(\d+)/y;
  for (let at = 0; at < source.length;) {
    const start = (reference.lastIndex = at);
    const [whole, number] = reference.exec(source) ?? [];
    if (whole) {
      if (Number(number) > groupCount) {
        throw invalidRegex(source, `expected \\0 to \\${groupCount}, as the pattern has no group ${number}`);
      }
      items.push(Number(number));
      at += whole.length;
    } else if (source[at] === "<") {
      at = endOfComponent(source, at);
      items.push(fixedPart(source, source.slice(start + 1, at - 1)));
    } else {
      throw unexpected(source, at, "a <component> or a group such as \\1");
    }
  }
  return items;
}

export function expandTemplate(template: Template, captures: Captures): Name {
  const parts: Name[] = [];
  for (const item of template) {
    const part = typeof item === "number" ? captures[item] : item;
    if (part) parts.push(part);
  }
  const first = parts.shift() ?? Name.from([]);
  return parts.length === 0 ? first : first.append(...parts);
}

function fixedPart(source: string, uri: string): Name {
  try {
    return Name.from(uri);
  } catch (cause) {
    throw invalidRegex(source, messageOf(cause), { cause });
  }
}
