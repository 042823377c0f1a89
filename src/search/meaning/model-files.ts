/** Where each part of a model may lie, in its folder or on the hub. The first that is there counts. */
export const MODEL_FILES = {
  tokenizer: ['tokenizer.json'],
  weights: ['onnx/model_quantized.onnx', 'model_quantized.onnx', 'onnx/model.onnx', 'model.onnx'],
  pooling: ['1_Pooling/config.json'],
};

export const NEEDED_FILES = 'tokenizer.json, and onnx/model_quantized.onnx or onnx/model.onnx';

export type Progress = (step: string, done: number, total: number) => void;
