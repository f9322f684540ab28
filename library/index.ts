// The package's entry for programs. api.d.ts declares and documents each of these.
export { energy, generate, readInstance } from './instances';
export { exact, sample, solve } from './work';
