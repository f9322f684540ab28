import { looksLikeJson } from '../../text/json-syntax';
import type { Reader } from '../source';

export const otherJson: Reader = {
  formats: [],
  detect: ({ text }) => looksLikeJson(text),
  read(source) {
    let cause =
      "this JSON is not an instance: it has neither dimod's variable_labels nor bqpjson's variable_ids.";
    if (source.hasJsonKey('subgraphs')) cause = 'this is a collection, not an instance.';
    if (source.hasJsonKey('instances', 'methods')) cause = 'this is an experiment, not an instance.';
    throw source.json().fault([], cause);
  },
};
