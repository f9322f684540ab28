import { listenToSetUp } from '../../core/set-up';
import { listenToCompiling, setNoFlags } from '../kernels/compile';
import { connectToParent, endWith } from './parent';
import { Runner, type AnyHandler } from './runner';

/** Makes this process a worker that does the handlers' jobs for its parent. */
export function serveJobs(handlers: readonly AnyHandler[]): void {
  // A terminal and a cluster signal every process of a job. The parent decides, and collects the results.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => {});
  // Electron would only warn, and leave the parent waiting.
  process.on('unhandledRejection', (reason) => {
    console.error(reason);
    process.exit(1);
  });

  const parent = connectToParent();
  const runner = new Runner(handlers, parent.post);
  listenToSetUp((detail, fraction) => runner.reportSetUp(detail, fraction));
  listenToCompiling(() => runner.reportCompiling());
  let ready: Promise<void> | undefined;
  parent.listen((message) => {
    if (message.type === 'hello') {
      if (!message.setsFlags) setNoFlags();
      ready = endWith(message.parent);
    } else if (message.type === 'start') void runner.start(message, ready);
    else if (message.type === 'tell') runner.tell(message.message);
    else runner.stop();
  });
}
