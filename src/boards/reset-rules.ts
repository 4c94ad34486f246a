import type { Bench } from '../check/model.js';
import type { DrivenBit } from './net-verilog.js';
import { describeNet, type WiredNet, type Wiring } from './wiring.js';

/** The net's level, given the board's `pins`. Undefined if it depends on more than those. */
function levelOf({ terminals }: Wiring, net: WiredNet, bits: readonly DrivenBit[], pins: bigint): number | undefined {
  const values = new Float64Array(terminals.all.length);
  for (const [index, { terminal, bit }] of bits.entries()) {
    values[terminals.all.indexOf(terminal)] += Number((pins >> BigInt(index)) & 1n) * 2 ** bit;
  }
  if (!net.sources.every((name) => bits.some(({ terminal }) => terminal.name === name))) return undefined;
  const state = { values, literals: [] };
  return (net.buffer?.enable.value(state) === 0 ? net.buffer.idle : net.source).value(state);
}

/** A simulated reset is short, and a real one is not. `levels` are those of a `Start`. */
export function addResetRules(
  bench: Bench,
  wiring: Wiring,
  bits: readonly DrivenBit[],
  levels: () => readonly bigint[],
): void {
  const shared = { source: 'a real reset lasts for milliseconds', evidence: 'assumed', needs: [] } as const;
  const safe = bench.rule({ symbol: 'resetLevel', description: 'Pins rest at harmless levels in reset', ...shared });
  const defined = bench.rule({
    ...shared,
    symbol: 'noReset',
    description: 'The reset gives a level to each pin at which a stray edge does harm',
    source: 'registers start at random in the simulation',
    advice: 'Set it in the reset branch',
    warning: true,
  });
  bench.onStart(() => {
    for (const net of wiring.nets) {
      const { chip, port } = net.receiver;
      const [own, fromZero = own, ...others] = levels().map((pins) => levelOf(wiring, net, bits, pins));
      if (own === undefined) continue;
      const isReset = [fromZero, ...others].every((level) => level === own);
      const [never, effect] = chip?.neverInReset?.[port] ?? [];
      if (never !== undefined) {
        const cause = isReset ? "Check its reset value, and its net's polarity" : 'Its register has no reset';
        safe.require(
          own !== never && fromZero !== never,
          () => `${describeNet(net)} ${effect} while the design is in reset. ${cause}`,
        );
      }
      if (chip?.mustBeReset?.includes(port)) {
        defined.require(
          isReset,
          () => `${describeNet(net)} comes from a register with no reset, so it may start at any level`,
        );
      }
    }
  });
}
