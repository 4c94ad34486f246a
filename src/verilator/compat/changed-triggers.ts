// For Verilator 5.006 to 5.032, for speed.
// Several times in each time step, they work out every edge and change that any process waits for, though few signals
// have moved. Here a trigger is worked out only when one of its signals has. A design that waits for anything else,
// such as a named event or a whole array, is left as it is.

const TRIGGERS =
  /^(void \w+___eval_triggers__act\(.*\) \{\n(?: .*\n)*? {4}\/\/ Body\n)([\s\S]*?)(?=^ {4}if \(.*__VactDidInit|^#ifdef|^\})/m;
/** Told that each is seldom true, the compiler lays the tests out so that passing them by takes no jump. */
const IF_TRIGGERED = /^( {4}if )(\([^{};]*?__VnbaTriggered\.(?:at|word)\([^{};]*\)) \{$/gm;
const TRIGGER = /^(\w+(?:->|\.)__VactTriggered)\.(?:at\((\w+)\) = (.*)|set\((\w+), (.*)\))$/;
/** What holds the value that a signal had when the triggers were last worked out. */
const PREVIOUS = /\w+(?:->|\.)__Vtrig(?:rprev|prevexpr)\w+(?:\[\w+\])?/;
/** Of a signal, or of an expression that calls nothing. */
const COPY = new RegExp(`^(${PREVIOUS.source}) = (?!.*(?:\\w\\(|__Vtrig))(.+)$`);
const DELAY_IS_OVER = /\w+(?:->|\.)__VdlySched\.awaitingCurrentTime\(\)/g;
const CAUSE = new RegExp(`${PREVIOUS.source}|${DELAY_IS_OVER.source}`, 'g');
/** A condition is written out again for each of its terms. */
const MOST_TERMS = 32;

interface Trigger {
  readonly vector: string;
  /** Sets it, if its condition holds. */
  readonly update: string;
  /** The condition is false unless one of these previous values differs from its signal, or this delay is over. */
  readonly causes: readonly string[];
}

function triggerOf(statement: string): Trigger | undefined {
  const [, vector, atIndex, atCondition, setIndex, setCondition] = TRIGGER.exec(statement) ?? [];
  if (!vector) return undefined;
  const condition = atCondition ?? setCondition;
  const terms = condition.split('|').map((term) => [...new Set(term.match(CAUSE))]);
  const calls = /\w\(/.test(condition.replace(DELAY_IS_OVER, ''));
  if (calls || terms.length > MOST_TERMS || terms.some((causes) => causes.length !== 1)) return undefined;
  const set = atIndex ? `at(${atIndex}) = 1U` : `set(${setIndex}, 1U)`;
  return { vector, update: `if (${condition}) ${vector}.${set};`, causes: terms.flat() };
}

function rewritten(body: string): string | undefined {
  const statements = body.split(';').map((statement) => statement.replace(/\s+/g, ' ').trim());
  const triggers: Trigger[] = [];
  const signals = new Map<string, string>();
  for (const statement of statements.filter(Boolean)) {
    const [trigger, copy] = [triggerOf(statement), COPY.exec(statement)];
    if (trigger && signals.size === 0) triggers.push(trigger);
    else if (copy && !signals.has(copy[1])) signals.set(copy[1], copy[2]);
    else return undefined;
  }
  const delays = [...new Set(body.match(DELAY_IS_OVER))];
  const used = new Set(triggers.flatMap(({ causes }) => causes));
  const known = [...signals.keys(), ...delays];
  if (used.size === 0 || used.size !== known.length || !known.every((cause) => used.has(cause))) return undefined;
  const updates = (cause: string): string =>
    triggers.flatMap(({ causes, update }) => (causes.includes(cause) ? update : [])).join(' ');
  return [
    `${triggers[0].vector}.clear();`,
    ...[...signals].map(
      ([was, signal]) => `if (VL_UNLIKELY(${was} != (${signal}))) { ${updates(was)} ${was} = ${signal}; }`,
    ),
    ...delays.map((delay) => `if (${delay}) { ${updates(delay)} }`),
  ]
    .map((line) => `    ${line}\n`)
    .join('');
}

export function testOnlyChangedTriggers(code: string): string {
  return code.replace(IF_TRIGGERED, '$1(VL_UNLIKELY$2) {').replace(TRIGGERS, (whole, head: string, body: string) => {
    const faster = rewritten(body);
    return faster === undefined ? whole : head + faster;
  });
}
