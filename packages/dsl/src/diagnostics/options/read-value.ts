// The one test of a value against its option's description, for the generators and the backend alike.
import { nearest } from '../nearest.js';
import { describeValues, showValue } from './format.js';
import type { Complaint, OptionInfo } from './info.js';

type Reading = { value: unknown } | Complaint;

const within = (value: number, { min = -Infinity, max = Infinity }: OptionInfo): boolean =>
  value >= min && value <= max;

function readBigint(value: unknown): bigint | undefined {
  if (typeof value === 'bigint') return value;
  if (Number.isSafeInteger(value)) return BigInt(value as number);
  const match = typeof value === 'string' && /^([+-]?)(\d+|0x[\da-f]+|0b[01]+)$/i.exec(value.replaceAll('_', ''));
  return match ? BigInt(match[2]) * (match[1] === '-' ? -1n : 1n) : undefined;
}

function readList(name: string, info: OptionInfo, items: readonly unknown[]): Reading {
  if (!within(items.length, info)) {
    const [word, bound] = items.length < (info.min ?? 0) ? ['least', info.min] : ['most', info.max];
    return { message: `${name} has ${items.length} items.`, fix: `Give at ${word} ${bound}.` };
  }
  const value: unknown[] = [];
  for (let i = 0; i < items.length; i++) {
    const item = info.item ? readValue(`${name}[${i}]`, info.item, items[i]) : { value: items[i] };
    if ('message' in item) return item;
    value.push(item.value);
  }
  return { value };
}

/** The value as its owner gets it, or what is wrong with it. */
export function readValue(name: string, info: OptionInfo, value: unknown): Reading {
  const verified = (): Reading => info.verify?.(value as never) ?? { value };
  let fix: string | undefined;
  switch (info.kind) {
    case 'integer':
    case 'number':
      if ((info.kind === 'integer' ? Number.isInteger : Number.isFinite)(value) && within(value as number, info)) {
        return { value };
      }
      break;
    case 'bigint': {
      const integer = readBigint(value);
      if (integer !== undefined) return { value: integer };
      if (Number.isInteger(value)) {
        fix = 'A number this large has lost its low digits: write it as a bigint or as text.';
      }
      break;
    }
    case 'list':
      if (Array.isArray(value)) return readList(name, info, value);
      break;
    case 'text':
      if (typeof value === 'string') return verified();
      break;
    case 'data':
      return verified();
    default: {
      const text = typeof value === 'object' && value !== null ? info.textOf?.(value) : undefined;
      if (text !== undefined) return readValue(name, info, text);
      if (info.values?.includes(value as string) || (info.custom && typeof value === 'function')) return { value };
      // A single word is a misspelt name, not free text.
      if (info.text && typeof value === 'string' && !/^[\w:-]*$/.test(value)) return verified();
      const close = typeof value === 'string' ? nearest(value, (info.values ?? []).map(String)) : undefined;
      if (close) fix = `Did you mean ${showValue(info.values?.find((choice) => String(choice) === close))}?`;
    }
  }
  return { message: `${name} is ${showValue(value)}, but must be ${describeValues(info)}.`, fix };
}
