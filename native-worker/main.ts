import type { AnyHandler } from './runner/runner';
import { serveJobs } from './runner/serve';

serveJobs(Object.values(import.meta.glob<AnyHandler>('./jobs/*.job.ts', { eager: true, import: 'default' })));
