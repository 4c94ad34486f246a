import { loadTarget } from '../../tb/registry.js';
import type { Fault } from './faults.js';
import { filesUnder, readSources } from './groups.js';
import { type Breakdown, Runner } from './runner.js';

interface ScenarioName {
  readonly target: string;
  readonly scenario: string;
}

export interface Outcome {
  readonly key: string;
  /** The first scenario that failed. A survivor has none. */
  readonly caughtBy?: string;
  readonly breakdown?: Breakdown;
}

interface Campaign {
  /** A folder from `plant`, and the faults that it was given. */
  readonly rtl: string;
  readonly faults: readonly Fault[];
  readonly scenarios: readonly ScenarioName[];
  /** Outcomes that stand without a new trial. */
  readonly settled?: readonly Outcome[];
  /** A run that takes this many times its usual CPU time, and some more, has hung. */
  readonly hangFactor?: number;
  onOutcome?(outcome: Outcome, fault: Fault): void;
}

interface Trial extends ScenarioName {
  readonly cpuMs: number;
  readonly files: ReadonlySet<string>;
  readonly history: { readonly file: string; readonly caught: boolean }[];
}

const HANG_FACTOR = 10;
const COLD_START_MS = 300;
/** What a scenario did with faults in the same file says more than what it did with others. */
const SAME_FILE_WEIGHT = 5;

export async function scenariosOf(targets: readonly string[]): Promise<ScenarioName[]> {
  const loaded = await Promise.all(targets.map(loadTarget));
  return loaded.flatMap(({ name: target, scenarios }) => scenarios.map(({ name }) => ({ target, scenario: name })));
}

/** Builds every design, and shows that each scenario passes while no fault is on. */
async function passUnmutated(runner: Runner, { rtl, scenarios }: Campaign): Promise<Trial[]> {
  const trials: Trial[] = [];
  for (const name of scenarios) {
    const reply = await runner.run({ ...name, rtl, mutant: 0 });
    if (typeof reply === 'string' || reply.failure) {
      const failure = typeof reply === 'string' ? reply : reply.failure;
      throw new Error(`${name.target} ${name.scenario} fails with no fault switched on:\n${failure}`);
    }
    const files = filesUnder(reply.top, await readSources(rtl, reply.fileLists));
    trials.push({ ...name, cpuMs: reply.cpuMs, files, history: [] });
  }
  return trials;
}

/** Catches to expect for each millisecond. */
function promise({ history, cpuMs }: Trial, fault: Fault): number {
  let [catches, tries] = [1, 2];
  for (const { file, caught } of history) {
    const weight = file === fault.file ? SAME_FILE_WEIGHT : 1;
    tries += weight;
    if (caught) catches += weight;
  }
  return catches / tries / cpuMs;
}

async function tryFault(runner: Runner, trials: readonly Trial[], campaign: Campaign, fault: Fault): Promise<Outcome> {
  const { key, file } = fault;
  const mutant = campaign.faults.indexOf(fault) + 1;
  const ordered = trials
    .filter(({ files }) => files.has(file))
    .sort((one, other) => promise(other, fault) - promise(one, fault));
  for (const { target, scenario, cpuMs, history } of ordered) {
    const cpuLimitMs = (campaign.hangFactor ?? HANG_FACTOR) * (cpuMs + COLD_START_MS);
    const reply = await runner.run({ target, scenario, rtl: campaign.rtl, mutant, cpuLimitMs });
    const breakdown = typeof reply === 'string' ? reply : undefined;
    const caught = typeof reply === 'string' || reply.failure !== undefined;
    history.push({ file, caught });
    if (caught) return { key, caughtBy: `${target} ${scenario}`, breakdown };
  }
  return { key };
}

/** Switches each fault on in turn, and runs scenarios until one fails. */
export async function runCampaign(campaign: Campaign): Promise<Outcome[]> {
  const runner = new Runner();
  try {
    const trials = await passUnmutated(runner, campaign);
    const outcomes: Outcome[] = [];
    for (const fault of campaign.faults) {
      const settled = campaign.settled?.find(({ key }) => key === fault.key);
      const outcome = settled ?? (await tryFault(runner, trials, campaign, fault));
      if (!settled) campaign.onOutcome?.(outcome, fault);
      outcomes.push(outcome);
    }
    return outcomes;
  } finally {
    runner.close();
  }
}
