/** Whether `text` holds every word of the query, in any case and order. */
export function isFound(query: string, text: string): boolean {
  const within = text.toLowerCase();
  return query
    .toLowerCase()
    .split(/\s+/)
    .every((word) => within.includes(word));
}
