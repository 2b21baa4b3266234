/** The same text as editors and shells really save it, by a title for each way. */
export function savedAs(text) {
  const utf16 = (content) => Buffer.from(content, "utf16le");
  return {
    clean: Buffer.from(text),
    CRLF: Buffer.from(text.replaceAll("\n", "\r\n")),
    CR: Buffer.from(text.replaceAll("\n", "\r")),
    "byte-order mark": Buffer.from(`\uFEFF${text}`),
    "UTF-16LE": utf16(`\uFEFF${text.replaceAll("\n", "\r\n")}`),
    "UTF-16BE": utf16(`\uFEFF${text}`).swap16(),
    "UTF-16 without a mark": utf16(text),
    "no final newline": Buffer.from(text.trimEnd()),
    indented: Buffer.from(`\n${text.replace(/^/gm, "\t  ")}\n\n`),
  };
}
