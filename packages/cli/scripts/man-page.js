// Writes dist/xsec.1, the man page that package.json names.
import { writeFileSync } from "node:fs";
import { GROUPS } from "../dist/command-list.js";
import { manPage } from "../dist/man-page.js";

writeFileSync(new URL("../dist/xsec.1", import.meta.url), await manPage(GROUPS));
