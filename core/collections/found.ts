export const FOUND_FILES: readonly unknown[] = [];
