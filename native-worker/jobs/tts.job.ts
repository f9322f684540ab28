import { handle } from '../../core/jobs/job';
import { ttsJob } from '../../core/jobs/tts';
import { TtsTask } from '../methods/tts-task';

export default handle(ttsJob, (input, checkpoint) => new TtsTask(input, checkpoint));
