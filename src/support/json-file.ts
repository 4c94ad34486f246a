import { z } from 'zod';
import { InputError } from './errors.js';
import { type JsonPath, parseJson, placeIn } from './parse-json.js';
import { didYouMean } from './suggest.js';
import { readTextFile, readTextFileNow } from './text.js';

const MAX_BYTES = 2 ** 20;

interface ReadOptions {
  readonly maxBytes?: number;
  readonly unicodeOnly?: boolean;
}

/** A user's JSON. It keeps its text, so that a mistake found later can still be given its line. */
export class JsonFile {
  constructor(
    readonly name: string,
    readonly content: unknown,
    private readonly text?: string,
  ) {}

  static async read(path: string, { maxBytes = MAX_BYTES, unicodeOnly }: ReadOptions = {}): Promise<JsonFile> {
    const text = await readTextFile(path, maxBytes, { unicodeOnly });
    return new JsonFile(path, parseJson(text, path), text);
  }

  /** For a caller that cannot wait. */
  static readNow(path: string): JsonFile {
    const text = readTextFileNow(path, MAX_BYTES);
    return new JsonFile(path, parseJson(text, path), text);
  }

  /** The error for the value at `path`. The line is that of `at`. */
  refusal(path: JsonPath, problem: string, at = path): InputError {
    const place = this.text === undefined ? '' : placeIn(this.text, at);
    return new InputError([this.name, path.join('.'), problem].filter(Boolean).join(': ') + place);
  }

  /** As much of 'nets.sensor.h1.delay' as the file has. Keys may hold dots themselves. */
  pathOf(dotted: string, content = this.content): JsonPath {
    const keys = typeof content === 'object' && content !== null ? Object.keys(content) : [];
    const key = keys.find((each) => `${dotted}.`.toLowerCase().startsWith(`${each.toLowerCase()}.`));
    if (key === undefined) return [];
    const rest = this.pathOf(dotted.slice(key.length + 1), Object(content)[key] ?? null);
    return [Array.isArray(content) ? Number(key) : key, ...rest];
  }

  /** The content as the schema gives it, or an error for the first mistake. Any file may name its `$schema`. */
  check<Schema extends z.ZodType>(schema: Schema, content = this.content): z.output<Schema> {
    const result = schema.safeParse(withoutSchemaKey(content), { error: plainWords, reportInput: true });
    if (result.success) return result.data;
    const { issues } = result.error;
    // A newer format explains everything else, and a misspelt key explains a missing one.
    const issue =
      issues.find(({ path, input }) => path[0] === 'formatVersion' && input !== undefined) ??
      issues.find(({ code }) => code === 'unrecognized_keys') ??
      issues[0];
    const { path, message, input } = issue;
    if (issue.code === 'unrecognized_keys') throw this.refusal(path, message, [...path, issue.keys[0]]);
    if (issue.code === 'invalid_key') throw this.refusal(path, issue.issues[0].message);
    const names = issue.code === 'invalid_value' ? issue.values.filter((value) => typeof value === 'string') : [];
    const hint = typeof input === 'string' ? didYouMean(input, names) : '';
    throw this.refusal(path, hint ? `${message}.${hint}` : message);
  }
}

function withoutSchemaKey(content: unknown): unknown {
  if (typeof content !== 'object' || content === null || !('$schema' in content)) return content;
  const { $schema: _, ...rest } = content;
  return rest;
}

const KINDS: Readonly<Record<string, string>> = {
  string: 'text, in quotes',
  number: 'a number',
  int: 'a whole number',
  boolean: 'true or false',
  array: 'a list, in [ ]',
  object: 'an object, in { }',
  record: 'an object, in { }',
};

/** For the mistakes that a schema has no words of its own for. */
function plainWords(issue: z.core.$ZodRawIssue): string | undefined {
  switch (issue.code) {
    case 'unrecognized_keys': {
      const known = issue.inst instanceof z.ZodObject ? Object.keys(issue.inst.shape) : [];
      return `there is no key '${issue.keys[0]}'.${didYouMean(issue.keys[0], known) || ` There are ${known.join(', ')}.`}`;
    }
    case 'invalid_value':
      return `give ${issue.values.map((value) => JSON.stringify(value)).join(' or ')}`;
    case 'invalid_type':
      return `${issue.input === undefined ? 'it is missing: ' : ''}give ${KINDS[issue.expected] ?? issue.expected}`;
    default:
      return undefined;
  }
}

/** Reads and checks a user's JSON file. An error names the file, the key and the line. */
export async function readJsonFile<Schema extends z.ZodType>(
  path: string,
  schema: Schema,
  options?: ReadOptions,
): Promise<z.output<Schema>> {
  return (await JsonFile.read(path, options)).check(schema);
}

/** The same for content that has no text, and so no lines. */
export function checkJson<Schema extends z.ZodType>(json: unknown, path: string, schema: Schema): z.output<Schema> {
  return new JsonFile(path, json).check(schema);
}

/** The JSON Schema of what `schema` accepts, for editors. */
export function jsonSchemaOf(title: string, schema: z.ZodType): string {
  const { $schema, properties, ...rest } = z.toJSONSchema(schema, { io: 'input', target: 'draft-7' });
  // VS Code reads `allowComments` from a schema.
  const whole = { $schema, title, allowComments: true, ...rest };
  return `${JSON.stringify({ ...whole, properties: { $schema: { type: 'string' }, ...properties } }, null, 2)}\n`;
}
