/** A wire that repeats another after a delay. */
export interface DelayedWire {
  readonly from: string;
  readonly to: string;
  readonly width: number;
  readonly risePs: number;
  readonly fallPs: number;
}

interface Lane {
  readonly risePs: number;
  readonly fallPs: number;
  bits: bigint;
}

/** A Verilog concatenation, with the first of the parts lowest. */
const packed = (parts: readonly string[]): string => `{${parts.toReversed().join(', ')}}`;

/** The one instance of `ccdbench_net_delays` that delays all of these. */
export function delaysVerilog(wires: readonly DelayedWire[]): string[] {
  if (wires.length === 0) return [];
  const lanes = new Map<string, Lane>();
  let width = 0;
  for (const wire of wires) {
    const [risePs, fallPs] = [Math.max(wire.risePs, 1), Math.max(wire.fallPs, 1)];
    const key = risePs === fallPs ? `${risePs}` : wire.to;
    const lane = lanes.get(key) ?? { risePs, fallPs, bits: 0n };
    lane.bits |= ((1n << BigInt(wire.width)) - 1n) << BigInt(width);
    lanes.set(key, lane);
    width += wire.width;
  }
  const all = [...lanes.values()];
  const parameters = [
    `.WIDTH(${width})`,
    `.LANES(${all.length})`,
    `.BITS(${packed(all.map(({ bits }) => `${width}'h${bits.toString(16)}`))})`,
    `.RISE_PS(${packed(all.map(({ risePs }) => `32'd${risePs}`))})`,
    `.FALL_PS(${packed(all.map(({ fallPs }) => `32'd${fallPs}`))})`,
  ];
  return [
    `ccdbench_net_delays #(${parameters.join(', ')}) net_delays (`,
    `  .data_i(${packed(wires.map(({ from }) => from))}),`,
    `  .data_o(${packed(wires.map(({ to }) => to))})`,
    ');',
  ];
}
