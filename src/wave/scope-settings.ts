import { REAL } from './csv-analog.js';

// biome-ignore format: a table
const KEYS = {
  step: /^(?:sample ?interval|xinc(?:rement)?|tinc|increment|delta ?t)$/,
  rate: /^sampl(?:e|ing) ?(?:rate|frequency)/,
  start: /^(?:xorg|xorigin|t0|start)$/,
  timeUnit: /^(?:horizontal units?|xunits?)$/,
  units: /^(?:vertical units?|yunits?)$/,
  names: /^(?:source|channel|channel data|channel name)$/,
  labels: /^label$/,
  scales: /^vertical (?:scale|offset)$/,
  segments: /^segments$/,
  length: /^(?:record length|points|number of data points)$/,
} as const;

/** The rows of `name, value...` that oscilloscopes write above their samples, or beside them. */
export class ScopeSettings {
  readonly #values = new Map<string, readonly string[]>();

  constructor(rows: readonly (readonly string[])[]) {
    for (const [name = '', ...values] of rows) {
      const plain = name.toLowerCase().replace(/^#\s*|[\s:=]+$/g, '');
      const key = Object.entries(KEYS).find(([, pattern]) => pattern.test(plain))?.[0];
      if (key) this.#values.set(key, values);
    }
  }

  get isEmpty(): boolean {
    return this.#values.size === 0;
  }

  /** Counted from the row's second cell. Siglent puts the channel before each value: `CH1:V`. */
  text(key: keyof typeof KEYS, index = 0): string | undefined {
    return this.#values.get(key)?.[index]?.replace(/^\w+:\s*/, '') || undefined;
  }

  number(key: keyof typeof KEYS): number | undefined {
    const text = this.text(key)?.replace(/\s*(?:s|hz|sa\/s)$/i, '') ?? '';
    return REAL.test(text) ? Number(text.replace(',', '.')) : undefined;
  }

  /** In seconds. */
  get step(): number | undefined {
    const step = this.number('step') ?? 1 / (this.number('rate') ?? 0);
    return step > 0 && Number.isFinite(step) ? step : undefined;
  }

  channel(index: number): string | undefined {
    const prefixed = (this.#values.get('scales') ?? this.#values.get('units'))?.join(' ').match(/\w+(?=:)/g);
    return this.text('names', index) ?? prefixed?.[index];
  }
}
