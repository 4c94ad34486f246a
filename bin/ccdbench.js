#!/usr/bin/env node
import { existsSync } from 'node:fs';

const main = new URL('../dist/src/cli/main.js', import.meta.url);

// An install from git has no dist/ if npm skipped the `prepare` script.
if (!existsSync(main)) {
  console.error('ccdbench: compiling itself once, as npm skipped that step of the install');
  try {
    (await import('./compile.js')).compile({ replace: false });
  } catch (error) {
    console.error(`ccdbench: cannot compile itself: ${error.message}`);
    console.error('Install it again with scripts allowed, or from an `npm pack` tarball, which needs no scripts.');
    process.exit(2);
  }
}
await import(main.href);
