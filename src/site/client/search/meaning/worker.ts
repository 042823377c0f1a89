import {
  openEncoder,
  type ModelParts,
  type Passage,
  type Runtime,
} from '../../../../search/meaning/encoder.ts';
import { answerPassages } from '../../../../search/meaning/messages.ts';

// The first message is the model, and each later one a passage.
onmessage = ({ data }: MessageEvent<[Runtime, ModelParts]>): void => {
  const answer = answerPassages(openEncoder(...data), (reply) => postMessage(reply));
  onmessage = ({ data: passage }: MessageEvent<Passage>): void => answer(passage);
};
