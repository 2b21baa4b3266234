// pnpm loads this when tarballs.js packs.
"use strict";

exports.hooks = {
  // The @x scope is not ours in the public registry. Given a version, npm asks there even for a package whose tarball
  // it is installing too; given a file, it takes that from beside the tarball that needs it.
  beforePacking(manifest) {
    for (const [name, version] of Object.entries(manifest.dependencies ?? {})) {
      if (name.startsWith("@x/")) manifest.dependencies[name] = `file:x-${name.slice(3)}-${version}.tgz`;
    }
    // Neither works without the sources.
    delete manifest.devDependencies;
    delete manifest.scripts;
    return manifest;
  },
};
