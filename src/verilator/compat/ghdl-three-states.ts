// For GHDL 2.0 to 6.0, which give each step of an expression a net of its own.
import { InputError } from '../../support/errors.js';

const NAME_OR_LITERAL = /\\\S+ |\d+'b\w+|\w+/g;

/** Verilator does not pass a Z from one `assign` to the next, so each net gets the whole expression. */
export function inlineThreeStates(module: string, name: string): string {
  const definition = /^( {2}(?:assign|localparam(?: \[.*?\])?) (\\\S+ |\w+) = )(.*?);/gm;
  const sources = new Map([...module.matchAll(definition)].map(([, , net, source]) => [net, source]));
  const floating = new Set(module.match(/\d+'b\w*Z\w*/gi));
  const mayFloat = (code: string): boolean => (code.match(NAME_OR_LITERAL) ?? []).some((word) => floating.has(word));
  const ports = new Set([...module.matchAll(/^ +\(?inout .*?(\\\S+ |\w+)[,)]/gm)].map(([, port]) => port));
  for (let known = 0; known < floating.size; ) {
    known = floating.size;
    // Reading an inout gives the level of its line.
    for (const [net, source] of sources) if (!ports.has(net) && mayFloat(source)) floating.add(net);
  }
  if (module.split('\n').some((line) => /^ {4,}.* <?= /.test(line) && mayFloat(line))) {
    throw new InputError(
      `${name}: a 'Z' in a register or a case statement cannot be simulated. Write: pin <= value when enable else 'Z'`,
    );
  }
  const whole = (source: string, above: readonly string[]): string =>
    source.replace(NAME_OR_LITERAL, (net) => {
      const inner = floating.has(net) && !above.includes(net) ? sources.get(net) : undefined;
      return inner === undefined ? net : `(${whole(inner, [...above, net])})`;
    });
  return module.replace(
    definition,
    (_, start: string, net: string, source: string) => `${start}${whole(source, [net])};`,
  );
}
