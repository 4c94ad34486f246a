// Which variables a statement of Verilator's tree assigns.
import { descendants, type TreeNode } from './netlist-tree.js';

const CONTINUOUS = /^(?:contassign|assignw)$/;
const ASSIGNMENT = /^(?:contassign|assignw|assign|assigndly)$/;
const WAIT = /^(?:delay|eventcontrol|wait)$/;

/** The variables on the left of an assignment, as dotted paths. */
export function targetsOf(node?: TreeNode): string[] {
  if (!node) return [];
  const { tag, attributes, children } = node;
  if (tag === 'varref') return [attributes.name ?? ''];
  if (tag === 'varxref') return [[attributes.dotted, attributes.name].filter(Boolean).join('.')];
  if (tag === 'concat') return children.flatMap(targetsOf);
  return tag.endsWith('sel') ? targetsOf(children[0]) : [];
}

/** What an assignment, a function or a task assigns. Blocks are left to the caller, which knows their scopes. */
export function assignedIn(node: TreeNode): string[] {
  const statements = node.tag === 'func' || node.tag === 'task' ? [...descendants(node)] : [node];
  return statements.flatMap(({ tag, children }) => (ASSIGNMENT.test(tag) ? targetsOf(children[1]) : []));
}

function inEvery([first = [], ...others]: readonly string[][]): string[] {
  return first.filter((path) => others.every((other) => other.includes(path)));
}

/** Leaves out what only some branches assign: that is a latch, which can hold a value. */
function assignedOnEveryPath(node: TreeNode): string[] {
  const { tag, children } = node;
  if (ASSIGNMENT.test(tag)) return targetsOf(children[1]);
  if (tag === 'if') return children.length > 2 ? inEvery(children.slice(1).map(assignedOnEveryPath)) : [];
  if (tag === 'case') return inEvery(children.filter((item) => item.tag === 'caseitem').map(assignedOnEveryPath));
  return children.flatMap(assignedOnEveryPath);
}

function isCombinational(block: TreeNode): boolean {
  return [...descendants(block)].every(
    ({ tag, attributes }) => !WAIT.test(tag) && (tag !== 'senitem' || attributes.edgeType?.startsWith('COMBO')),
  );
}

/** What an `assign`, an `always_comb` or an `always @*` drives. */
export function alwaysDriven(node: TreeNode): string[] {
  const drives = CONTINUOUS.test(node.tag) || (node.tag === 'always' && isCombinational(node));
  return drives ? assignedOnEveryPath(node) : [];
}
