import { type NameOf, specialise } from '../../support/specialise.js';
import { type Pin, TrackedPin } from '../pin.js';

/** A value that a pin takes at a position of the clock's cycle. */
export interface Edge {
  readonly pin: Pin;
  readonly value: number;
  readonly position: number;
}

interface Positions {
  timeOf(position: number): number;
}

/** What `pin.expect` does, with its short path written out. */
function expectText({ pin, value, position }: Edge, nameOf: NameOf): string {
  const timePs = `at${position}`;
  const call = `${nameOf(pin)}.expect(${value}, ${timePs});`;
  if (!(pin instanceof TrackedPin && pin.pending && Number.isFinite(value))) return call;
  const [clock, queue, pairs] = [pin.clock, pin.pending, pin.pending.pairs].map(nameOf);
  return `
    end = ${queue}.end;
    if (${timePs} >= ${clock}.now && ${timePs} > ${queue}.latestPs && ${queue}.pairs === ${pairs} && end < ${pairs}.length) {
      ${queue}.latestPs = ${pairs}[end] = ${timePs};
      ${pairs}[end + 1] = ${value};
      ${queue}.end = end + 2;
    } else ${call}`;
}

/** Edges that a model expects in one clock cycle after another. Once they have come often, they are compiled. */
export class EdgeCycle {
  private readonly edges: readonly Edge[];
  private untilCompiled: number;
  private compiled: (() => void) | undefined = undefined;

  constructor(
    edges: readonly Edge[],
    private readonly positions: Positions,
  ) {
    const pin = edges[0]?.pin;
    this.edges = edges.toSorted((one, other) => one.position - other.position);
    this.untilCompiled = pin instanceof TrackedPin ? pin.clock.compileAfter : Number.POSITIVE_INFINITY;
  }

  expect(): void {
    if (this.compiled === undefined) this.expectEach();
    else this.compiled();
  }

  private expectEach(): void {
    const { edges, positions } = this;
    for (const { pin, value, position } of edges) pin.expect(value, positions.timeOf(position));
    if (--this.untilCompiled > 0) return;
    this.compiled = specialise('', (nameOf) => {
      const inUse = [...new Set(edges.map(({ position }) => position))];
      const times = inUse.map((position) => `const at${position} = ${nameOf(positions)}.timeOf(${position});`);
      return ['let end = 0;', ...times, ...edges.map((edge) => expectText(edge, nameOf))].join('\n');
    });
  }
}
