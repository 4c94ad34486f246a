import { packagePath } from '../../src/support/package-root.js';
import { type BuildOptions, build } from '../../src/testbench/build.js';

export const fixture = (name: string) => packagePath('test/testbench/fixtures', name);

// Each set of options is one build, so the tests share these.
export const OPTIONS = {
  ports: {
    top: 'ports',
    sources: [fixture('ports.sv')],
    parameters: { WIDTH: 12, NAME: 'a b', GAIN: 2.5 },
    expose: ['ram.table_q', 'ram.wide_q', 'ram.big_q', 'ram.count_q', 'lane[1].ram.count_q'],
    observe: ['ram.doubled'],
    pullUps: ['sda'],
    waves: 'vcd',
    waveScopes: ['', 'slave'],
    warnings: 'hide',
  },
  insides: {
    top: 'insides',
    sources: [fixture('insides.sv')],
    parameters: { PERIOD: 10, DEPTH: '8', MODE: '1', LIMIT: '0x10', 'out.WIDTH': 16 },
    expose: ['fault', 'decoded', 'latched', 'lanes[*].lane.*', 'sender.data'],
    observe: ['**.pha*'],
    forceable: ['fault', 'both', 'ticks', 'phase', 'lanes[1].lane.count'],
    pullUps: ['alert_n'],
    warnings: 'hide',
  },
  buses: { top: 'buses', sources: [fixture('buses.sv')], pullUps: ['scl', 'sda'], warnings: 'hide' },
  behaviour: { top: 'behaviour', sources: [fixture('behaviour.sv')], waves: 'vcd', waveDepth: 1, warnings: 'hide' },
  divided: { top: 'divided', sources: [fixture('divided.v')], waves: 'vcd' },
  fifo: { top: 'two_clock_fifo', sources: [fixture('two_clock_fifo.v')] },
} satisfies Record<string, BuildOptions>;

export const designOf = (name: keyof typeof OPTIONS) => build(OPTIONS[name]);
