/**
 * FNV-1a over UTF-16 code units, as eight hexadecimal digits. Each step is a bijection, so a change of one
 * character is always caught, and any other accident but once in 2^32 times. It is no defence against forgery.
 */
export function checksumOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(16).padStart(8, '0');
}
