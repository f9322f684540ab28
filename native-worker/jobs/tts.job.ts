import { handle } from '../../core/jobs/job';
import { ttsJob } from '../../core/jobs/tts';
import { TtsTask } from '../tasks/tts-task';

export default handle(ttsJob, (input, checkpoint) => new TtsTask(input, checkpoint));
