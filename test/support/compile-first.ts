import { compile } from '../../bin/compile.js';

/** Tests run the compiled command, as users do. It also starts far faster than the sources. */
export function setup() {
  compile({ replace: true });
}
