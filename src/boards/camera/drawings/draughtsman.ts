import { DIRECT, type Path } from '../../../check/corners/path.js';
import { reachOf } from '../../../check/corners/reach.js';
import type { RuleSummary } from '../../../check/result.js';
import type { BoardDelays } from '../../../plan/delays.js';
import type { DrawnEdge, DrawnSpan, DrawnTrace } from '../../../report/timing.js';
import type { Wiring } from '../../wiring.js';
import type { Changes, LineSnapshot } from './line-snapshot.js';

/** What a run leaves for its drawings. */
export interface Material {
  readonly snapshot: LineSnapshot;
  readonly wiring: Wiring;
  readonly delays: BoardDelays;
  readonly rules: readonly RuleSummary[];
}

export const worstOf = ({ rules }: Material, name: string): RuleSummary['worst'] =>
  rules.find(({ rule }) => rule === name)?.worst;

/** Turns a part of a snapshot into the parts of a drawing. It takes the run's times, and gives them from `zeroPs`. */
export class Draughtsman {
  constructor(
    private readonly material: Material,
    readonly view: { readonly zeroPs: number; readonly fromPs: number; readonly toPs: number },
    /** Ranges are drawn against an edge on this path, since what all edges share moves none against another. */
    private readonly reference: Path = DIRECT,
  ) {}

  get frame(): { zeroPs: number; fromPs: number; toPs: number } {
    const { zeroPs, fromPs, toPs } = this.view;
    return { zeroPs, fromPs: this.shown(fromPs), toPs: this.shown(toPs) };
  }

  shown(timePs: number): number {
    return Math.round(timePs - this.view.zeroPs);
  }

  edge(atPs: number, path: Path): DrawnEdge {
    const { leastPs, mostPs } = reachOf(this.reference, path);
    const timePs = this.shown(atPs);
    return { timePs, earliestPs: timePs + leastPs, latestPs: timePs + mostPs };
  }

  trace(name: string, kind: DrawnTrace['kind'], changes: Changes, pathOf: (level: number) => Path): DrawnTrace {
    const { fromPs, toPs } = this.view;
    const start = (changes.findLast(([timePs]) => timePs <= fromPs) ?? changes[0])[1];
    const inside = changes.slice(1).filter(([timePs]) => timePs > fromPs && timePs <= toPs);
    return {
      name,
      kind,
      start,
      edges: inside.map(([timePs, level]) => ({ ...this.edge(timePs, pathOf(level)), level })),
    };
  }

  /** Nothing for a pin that the chip lacks. */
  clock(pin: string): DrawnTrace[] {
    const { snapshot, delays, wiring } = this.material;
    const changes = snapshot.pins[pin];
    if (!changes?.length) return [];
    const { rise, fall } = delays.pathsAt(pin);
    const trace = this.trace(pin.split('.')[1].toUpperCase(), 'clock', changes, (level) => (level ? rise : fall));
    return [{ ...trace, from: wiring.nets.find(({ to }) => to === pin)?.from }];
  }

  /** With the figures that the rule found, so that the drawing and the table of rules agree. */
  span(rule: string, label: string, fromPs: number | undefined, toPs: number | undefined): DrawnSpan[] {
    const worst = worstOf(this.material, rule);
    if (!worst || fromPs === undefined || toPs === undefined) return [];
    const { measured: worstPs, margin: marginPs, corner } = worst;
    const status = marginPs < 0 ? 'fail' : 'pass';
    return [{ rule, label, fromPs: this.shown(fromPs), toPs: this.shown(toPs), worstPs, marginPs, status, corner }];
  }
}
