import { z } from 'zod';
import { messageOf } from './errors.js';

const LONGEST_VALUE = 64;

export function formatVersion<const Version extends number>(version: Version): z.ZodLiteral<Version> {
  return z.literal(version, {
    error: ({ input }) =>
      Number(input) > version
        ? `format ${input} needs a newer ccdbench; this one reads ${version}`
        : `give the number ${version}`,
  });
}

export function whole(min: number, max: number): z.ZodNumber {
  const error = `give a whole number from ${min} to ${max}`;
  return z.number({ error }).int({ error }).min(min, { error }).max(max, { error });
}

export function between(min: number, max: number): z.ZodNumber {
  const error = `give a number from ${min} to ${max}`;
  return z.number({ error }).min(min, { error }).max(max, { error });
}

/** Text or a number, through one of the project's own readers. */
export function quantity<Value>(example: string, read: (given: string) => Value): z.ZodType<Value, string | number> {
  return z
    .union([z.string().max(LONGEST_VALUE, 'the text is too long'), z.number()], {
      error: `give a value such as "${example}"`,
    })
    .meta({ examples: [example] })
    .transform((given, check) => {
      try {
        return read(String(given));
      } catch (error) {
        check.issues.push({ code: 'custom', message: messageOf(error), input: given });
        return z.NEVER;
      }
    });
}

/** An object that refuses unknown keys. */
export function section<Shape extends z.ZodRawShape>(shape: Shape): z.ZodObject<Shape, z.core.$strict> {
  return z.strictObject(shape, {
    error: ({ code }) =>
      code === 'invalid_type' ? `give an object, with any of ${Object.keys(shape).join(', ')}` : undefined,
  });
}
