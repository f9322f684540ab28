import { InputError } from '../errors';

/** The error for a fault in a file, at a line counted from 1 where there is one. */
export function faultIn(fileName: string, line: number | undefined, cause: string): InputError {
  return new InputError(`${fileName}${line === undefined ? '' : `, line ${line}`}: ${cause}`);
}

/** A piece of the user's text for a message: short, in quotes, and with nothing that moves a cursor. */
export function quoted(text: string): string {
  return `"${text.slice(0, 40).replace(/\p{C}/gu, '?')}${text.length > 40 ? '…' : ''}"`;
}

/** `1 spin`, `2,048 spins`. */
export function counted(count: number, noun: string): string {
  return `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;
}
