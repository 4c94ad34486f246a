import { readFile } from 'node:fs/promises';

const COMMENT_OR_STRING = /"(?:[^"\\\n]|\\.)*"|\/\/.*|\/\*[\s\S]*?\*\//g;

/** A Verilog file with spaces for its comments and strings, so that the rest keeps its lines and columns. */
export async function codeOf(file: string): Promise<string> {
  const text = await readFile(file, 'latin1').catch(() => '');
  return text.replace(COMMENT_OR_STRING, (skipped) => skipped.replace(/[^\n]/g, ' '));
}

/** The modules and packages that some Verilog defines. */
export function namesDefinedIn(text: string): string[] {
  return [...text.matchAll(/^[ \t]*(?:module|package|interface)\s+(\w+)/gm)].map(([, name]) => name);
}
