/** Whether every field within `part` holds an allowed value. If not, the first that does not gets the focus. */
export function allValid(part: Element | undefined): boolean {
  const fields = [...(part?.querySelectorAll('input') ?? [])];
  const faulty = fields.find((field) => !field.checkValidity());
  faulty?.focus();
  return !faulty;
}
